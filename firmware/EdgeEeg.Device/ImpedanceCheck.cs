using EdgeEeg.Ads1299;
using EdgeEeg.Signal;

namespace EdgeEeg.Device;

/// <summary>One measurement of all electrodes, and what the last one found.</summary>
public sealed class ImpedanceCheck(IBoard board, BoardProfile profile)
{
    private const long LongestMicroseconds = 10_000_000;

    private readonly int[] _ohms = new int[profile.Layout.Count];
    private long _giveUpAt;

    /// <summary>Takes the frames while a check runs. It is made for each, to leave its memory to a recording.</summary>
    public ImpedanceMeter? Meter { get; private set; }

    /// <summary>When the last check ended, by the board's clock; negative before the first.</summary>
    public long Stamp { get; private set; } = -1;

    /// <summary>Whether any check since the boot has given a result.</summary>
    public bool WasEverDone { get; private set; }

    /// <summary>Negative for an electrode that was off or could not be measured.</summary>
    public int Ohms(int channel) =>
        Stamp < 0 || _ohms[channel] is ImpedanceMeter.Off or ImpedanceMeter.Unknown ? -1 : _ohms[channel];

    public ImpedanceMeter Begin()
    {
        Meter = new ImpedanceMeter(board.Kernels, profile);
        _giveUpAt = board.Clock.Microseconds + LongestMicroseconds;
        board.Acquirer.InjectCurrent(true);
        return Meter;
    }

    /// <returns>Whether the check has just ended.</returns>
    public bool Poll(long now)
    {
        ImpedanceMeter? meter = Meter;
        if (meter == null || (meter.Readings == 0 && now < _giveUpAt))
        {
            return false;
        }

        for (int channel = 0; channel < _ohms.Length; channel++)
        {
            _ohms[channel] = meter.Ohms(channel);
        }

        Stamp = meter.Readings == 0 ? -1 : now;
        WasEverDone |= Stamp >= 0;
        End();
        return true;
    }

    public void End()
    {
        if (Meter != null)
        {
            board.Acquirer.InjectCurrent(false);
            Meter = null;
        }
    }
}
