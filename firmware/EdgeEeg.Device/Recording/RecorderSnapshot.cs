using EdgeEeg.Device.Ports;

namespace EdgeEeg.Device.Recording;

/// <summary>What other threads may know of the <see cref="Recorder"/>. It is never seen half changed.</summary>
/// <remarks>
/// A new one is made when a recording, a file or a fault begins or ends. Between those only the counts move, each in
/// one piece, so that a step allocates nothing.
/// </remarks>
internal sealed class RecorderSnapshot(bool isRecording, string? fileName, CardFault fault, int waitingMarkers)
{
    public bool IsRecording => isRecording;

    public string? FileName => fileName;

    public CardFault Fault => fault;

    /// <summary>Markers that were accepted, and that a card fault has kept out of the files so far.</summary>
    public int WaitingMarkers => waitingMarkers;

    public long Milliseconds { get; set; }

    public long LostFrames { get; set; }

    public long UnsavedFrames { get; set; }
}
