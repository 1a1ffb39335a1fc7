using EdgeEeg.Signal;

namespace EdgeEeg.Ads1299;

/// <summary>
/// Numbers the frames by their time stamps, since the chips do not, and measures the chips' true rate.
/// </summary>
/// <remarks>Only this class sets its fields. They are no properties since to the interpreter those are calls.</remarks>
[Experimental("EDGEEEG001")]
public sealed class FrameClock
{
    private const long NominalPeriod = (1_000_000L / Samples.RateHz) << 16;

    // The chips' oscillator may be 2.5 % off, and drifts with temperature (datasheet 7.5).
    private const long Tolerance = NominalPeriod * 3 / 100;
    private const int ShortestMeasurement = 50;
    private const int LongestMeasurement = 60 * Samples.RateHz;

    /// <summary>The time between frames in Q16 microseconds, over the last minute or two.</summary>
    public long Period = NominalPeriod;

    private long _fromStamp;
    private long _fromCount;
    private long _nextFromStamp;
    private long _nextFromCount;
    private long _countAtStamp;
    private bool _anchored;
    private int _measuredOver = ShortestMeasurement;

    /// <summary>The frames that have been due, received or lost.</summary>
    public long Count;

    /// <summary>When the last frame that was received fell due, in the board's microseconds.</summary>
    public long Stamp;

    /// <summary>Counts, and returns, the frames that must have been lost before one with this stamp.</summary>
    public long LoseUntil(long stamp)
    {
        long due = _countAtStamp + ((((stamp - Stamp) << 16) + (Period / 2)) / Period) - 1, lost = due - Count;
        if (lost <= 0 || _countAtStamp == 0)
        {
            return 0;
        }

        Count = due;
        return lost;
    }

    /// <summary>Counts frames that follow each other without a gap.</summary>
    public void Receive(int frames, long firstStamp, long lastStamp)
    {
        if (!_anchored)
        {
            _anchored = true;
            _fromStamp = _nextFromStamp = firstStamp;
            _fromCount = _nextFromCount = Count + 1;
        }

        Count += frames;
        _countAtStamp = Count;
        Stamp = lastStamp;
        long span = Count - _fromCount;
        if (span >= _measuredOver)
        {
            long period = ((Stamp - _fromStamp) << 16) / span;
            Period = period > NominalPeriod + Tolerance || period < NominalPeriod - Tolerance ? Period : period;
            _measuredOver = span < LongestMeasurement ? (int)span : LongestMeasurement;
        }

        if (Count - _nextFromCount >= LongestMeasurement)
        {
            _fromStamp = _nextFromStamp;
            _fromCount = _nextFromCount;
            _nextFromStamp = Stamp;
            _nextFromCount = Count;
        }
    }

    /// <summary>The chips were restarted, so later frames are out of step with earlier ones.</summary>
    public void LoseStep() => _anchored = false;
}
