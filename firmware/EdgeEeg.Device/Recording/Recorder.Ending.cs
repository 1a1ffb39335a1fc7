using EdgeEeg.Device.Ports;

namespace EdgeEeg.Device.Recording;

// The stop, and what may wait beyond it: the end of a file whose card was away, held markers, and dates.
public sealed partial class Recorder
{
    /// <summary>Whether the card still shows as under way a recording that has been stopped.</summary>
    public bool IsYetToFinish { get; private set; }

    /// <summary>Writes all that is left, and ends the file. Finish the analyses first.</summary>
    public void Stop()
    {
        _saver.UnsavedFrames += IsRecording && !_saver.IsWriting ? _filled : 0;
        WriteLastRecords();
        IsRecording = false;
        IsYetToFinish = true;
        _files.EndRecording();
        Tend();
        Publish();
    }

    // The last record is padded, and more follow until every annotation has found room.
    private void WriteLastRecords()
    {
        long frames = Frames;
        bool hasContent = frames > 0 || _annotations.HeldMarkers > 0;
        for (bool more = hasContent; more && _saver.IsWriting; more = !_annotations.AreWritten)
        {
            if (_filled < Bdf.RecordFrames)
            {
                _annotations.Gap(Frames * FrameMilliseconds, (Bdf.RecordFrames - _filled) * FrameMilliseconds);
            }

            EndRecord(frames * FrameMilliseconds);
            Blank();
        }

        Commit();
        _recordFrame = frames;
        _filled = 0;
        _saver.IsWriting = false;
    }

    private bool HasWorkAfterStop() => IsYetToFinish || _annotations.HeldMarkers > 0 || _files.HasDatesToWrite;

    private void Tend()
    {
        if (!IsRecording && _annotations.HeldMarkers > 0)
        {
            // They get a part of their own, which holds no signal.
            _card.Reset();
            IsYetToFinish = true;
            BeginRecord();
            WriteLastRecords();
        }

        try
        {
            _card.NoteTry();
            if (IsYetToFinish && !LeavesCardAlone)
            {
                _files.Finish();
                IsYetToFinish = false;
                if (_annotations.HeldMarkers == 0)
                {
                    _card.Reset();
                }
            }

            Commit();
            _files.WriteDates();
        }
        catch (CardException failure)
        {
            _saver.Fail(failure.Fault);
        }
    }
}
