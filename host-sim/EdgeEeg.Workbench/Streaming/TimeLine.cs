namespace EdgeEeg.Workbench.Streaming;

/// <summary>Gives the frames of one boot of a device their times on the outlets' clock.</summary>
/// <remarks>
/// The board stamps frames by its crystal, so their times follow the chips' true rate. That leaves the offset between
/// two crystals. A reply can only arrive late, so the one that seems to have taken least time tells it best.
/// </remarks>
internal sealed class TimeLine
{
    // Two crystals are at most 100 parts in a million apart, so an old measurement of the offset loses that much.
    private const double CrystalTolerance = 100e-6;

    // A better offset is taken up over many frames, at a hundredth of a frame each, unless it is far off.
    private const double MostSlewSeconds = 40e-6, LeastStepSeconds = 0.1;

    // A reply cannot be older than its request. If it seems so by this much, one of the clocks has stood still.
    private const double ImpossibleSeconds = 0.5;

    // Across a longer gap the chips may have started anew, out of step.
    private const int LongestBridgedFrames = 250;

    // The time of every 25th frame is kept for five minutes, for results, which come later than their frames.
    private const int FramesPerMark = 25, MostMarks = 3000;

    private readonly List<(long Frame, double Seconds)> _marks = [];
    private (long Frame, double Seconds) _anchor;
    private (long Frame, double Seconds)? _latest;
    private double _bestOffset = double.PositiveInfinity;
    private double _offset;
    private double _observedAt;

    public double PeriodSeconds { get; private set; }

    /// <summary>By how much the latest <see cref="Stamp"/> had to step the clock; usually 0.</summary>
    public double StepSeconds { get; private set; }

    public void Observe(FrameBatch batch)
    {
        double aged = _bestOffset + (CrystalTolerance * Math.Abs(batch.BoardSeconds - _observedAt));
        double atMost = batch.Received - batch.BoardSeconds, atLeast = batch.Sent - batch.BoardSeconds;
        _bestOffset = atLeast > aged + ImpossibleSeconds ? atMost : Math.Min(aged, atMost);
        (_observedAt, _anchor, PeriodSeconds) = (batch.BoardSeconds, batch.Stamp, batch.PeriodSeconds);
    }

    /// <summary>The time of the next frame that was received, of the batch observed last.</summary>
    public double Stamp(long frame)
    {
        double onBoard = _anchor.Seconds - ((_anchor.Frame - frame) * PeriodSeconds);
        if (_latest is { } latest && frame - latest.Frame <= LongestBridgedFrames && frame <= _anchor.Frame)
        {
            onBoard = Interpolate(latest, _anchor, frame);
        }

        double error = _bestOffset - _offset;
        bool steps = _latest == null || Math.Abs(error) >= LeastStepSeconds;
        StepSeconds = steps && _latest != null ? error : 0;
        _offset += steps ? error : Math.Clamp(error, -MostSlewSeconds, MostSlewSeconds);
        _latest = (frame, onBoard);
        if (_marks.Count == 0 || frame - _marks[^1].Frame >= FramesPerMark)
        {
            _marks.RemoveRange(0, _marks.Count < 2 * MostMarks ? 0 : MostMarks);
            _marks.Add((frame, onBoard + _offset));
        }

        return onBoard + _offset;
    }

    /// <summary>The time of any frame, also of one that never came, in line with the stamps that were given.</summary>
    public double TimeOf(double frame)
    {
        if (_marks.Count == 0)
        {
            return _anchor.Seconds + _bestOffset + ((frame - _anchor.Frame) * PeriodSeconds);
        }

        int before = _marks.FindLastIndex(mark => mark.Frame <= frame);
        (long Frame, double Seconds) nearest = _marks[Math.Max(before, 0)];
        return before >= 0 && before + 1 < _marks.Count
            ? Interpolate(nearest, _marks[before + 1], frame)
            : nearest.Seconds + ((frame - nearest.Frame) * PeriodSeconds);
    }

    private static double Interpolate(
        (long Frame, double Seconds) from, (long Frame, double Seconds) to, double frame) =>
        from.Seconds + ((to.Seconds - from.Seconds) * (frame - from.Frame) / (to.Frame - from.Frame));
}
