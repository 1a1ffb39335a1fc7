using EdgeEeg.Ads1299;
using EdgeEeg.Emulator;
using EdgeEeg.Emulator.Board;
using EdgeEeg.Signal;
using EdgeEeg.Workbench.Feed;

namespace EdgeEeg.Workbench.Replay;

/// <summary>The firmware's driver on an emulated board.</summary>
internal sealed class EmulatedFrontEnd
{
    private const int BatchFrames = 125;

    public EmulatedFrontEnd(IElectrodeSource electrodes, BoardProfile profile, BoardOptions? options = null)
    {
        Board = new EmulatedBoard(profile, electrodes, options);
        var chips = new Ads1299Chips(Board, Board, Board, profile);
        var capture = new PolledCapture(chips, Board, Board, profile.DataReadyPin, FrameClock, BatchFrames + 2);
        Acquirer = new Acquirer(chips, capture, Board, FrameClock, new FrameKernels(), BatchFrames);
    }

    public EmulatedBoard Board { get; }

    public FrameClock FrameClock { get; } = new();

    public Acquirer Acquirer { get; }

    /// <summary>Runs the started driver until this many frames have been due, or it has given up.</summary>
    public void RunUntil(long frames, ISampleSink sink)
    {
        while (FrameClock.Count < frames && Acquirer.State != AcquisitionState.Failed)
        {
            Acquirer.Step(sink, (int)Math.Min(frames - FrameClock.Count, BatchFrames));
        }
    }

    /// <summary>
    /// Lets frames go by unread, as a stalled firmware would. The driver must find that out by itself.
    /// </summary>
    public void Stall(long frames)
    {
        // Until just before the next frame that is to be read, when it is too late for the one before.
        long end = FrameClock.Stamp + (long)((frames + 0.85) * FrameClock.Period / 65536);
        while (Board.Microseconds < end)
        {
            Board.Delay((int)Math.Min(end - Board.Microseconds, int.MaxValue));
        }
    }

    /// <summary>Plays a recording. While its recorder was not running, nothing is read.</summary>
    public void Play(long frames, IEnumerable<Gap> gaps, ISampleSink sink)
    {
        foreach (Gap gap in gaps.Where(gap => gap.FirstFrame > 0 && gap.FirstFrame + gap.Frames < frames))
        {
            RunUntil(gap.FirstFrame, sink);
            Stall(gap.FirstFrame + gap.Frames - FrameClock.Count);
            Acquirer.Step(sink, 1);
        }

        RunUntil(frames, sink);
    }
}
