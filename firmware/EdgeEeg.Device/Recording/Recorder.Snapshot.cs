using EdgeEeg.Device.Ports;

namespace EdgeEeg.Device.Recording;

// What other threads see. These are parts of one class since each object costs a board heap, and each call time.
public sealed partial class Recorder
{
    public RecorderSnapshot Snapshot { get; private set; } = new(false, null, CardFault.None, 0);

    private void Publish()
    {
        RecorderSnapshot snapshot = Snapshot;
        int waitingMarkers = _saver.IsWriting ? 0 : _annotations.HeldMarkers;
        CardFault fault = _card.Fault;
        if (snapshot.IsRecording != IsRecording || (object?)snapshot.FileName != FileName || snapshot.Fault != fault
            || snapshot.WaitingMarkers != waitingMarkers)
        {
            snapshot = new RecorderSnapshot(IsRecording, FileName, fault, waitingMarkers);
        }

        snapshot.Milliseconds = _time.TrueMilliseconds((_recordFrame + _filled) * FrameMilliseconds);
        snapshot.LostFrames = LostFrames;
        snapshot.UnsavedFrames = _saver.UnsavedFrames;
        Snapshot = snapshot;
    }
}
