using EdgeEeg.Ads1299;

namespace EdgeEeg.Device.Recording;

/// <summary>
/// The date and time of day. The board has no clock that outlasts its power, so someone must set this one.
/// </summary>
/// <remarks>Times are local, as EDF has them, and count from the start of 1970.</remarks>
public sealed class WallClock(IClock clock)
{
    // 1985 to 2084: the years that EDF's two digits stand for.
    private const long EarliestMilliseconds = 473_385_600_000, EndMilliseconds = 3_629_145_600_000;

    private long _millisecondsAtBoot;

    public bool IsSet => TimesSet > 0;

    /// <summary>Whether a time server set it last, which does not know the local offset.</summary>
    public bool IsFromServer { get; set; }

    public int TimesSet { get; private set; }

    public long Milliseconds => At(clock.Microseconds);

    /// <returns>False for a time outside the years 1985 to 2084, which is ignored.</returns>
    public bool Set(long localMilliseconds)
    {
        if (localMilliseconds is < EarliestMilliseconds or >= EndMilliseconds)
        {
            return false;
        }

        _millisecondsAtBoot = localMilliseconds - (clock.Microseconds / 1000);
        TimesSet++;
        return true;
    }

    /// <summary>The time, in milliseconds, at which the board's clock gave this stamp.</summary>
    public long At(long stamp) => _millisecondsAtBoot + (stamp / 1000);
}
