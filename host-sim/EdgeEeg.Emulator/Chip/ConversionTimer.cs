namespace EdgeEeg.Emulator.Chip;

/// <summary>When conversions end, and what DRDY shows (§9.4.1, §9.4.4.1, §9.4.5, §9.4.6).</summary>
internal sealed class ConversionTimer(MasterClock clock)
{
    private long _final = MasterClock.Never;
    private bool _unread;

    /// <summary>When DRDY next falls.</summary>
    public long Next { get; private set; } = MasterClock.Never;

    public long Latest { get; private set; } = MasterClock.LongAgo;

    public long Period { get; private set; } = clock.SlowestPeriod;

    /// <summary>A stop has come, and the conversion under way is finishing.</summary>
    public bool IsStopping { get; private set; }

    public bool IsRunning => Next != MasterClock.Never && !IsStopping;

    /// <summary>From here until <see cref="Next"/> the chip replaces its frame, and DRDY is high.</summary>
    public long UpdateBegins => Next - clock.FourCycles;

    public bool DataReady(long now) => _unread && now < UpdateBegins;

    public void ClearDataReady() => _unread = false;

    /// <summary>The first frame comes once the filter has settled: four periods and nine cycles (Table 7).</summary>
    public void Start(long now, int dataRateCode, bool singleShot)
    {
        int cycles = 128 << dataRateCode;
        Period = clock.Cycles(cycles);
        Next = now + clock.Cycles((4 * cycles) + 9);
        _final = singleShot ? Next : MasterClock.Never;
        IsStopping = false;
        _unread = false;
    }

    /// <summary>A stop less than 16 cycles before DRDY is too late to prevent one more conversion (Table 8).</summary>
    public void Stop(long now)
    {
        if (IsRunning)
        {
            _final = Math.Min(_final, Next - now < clock.Cycles(16) ? Next + Period : Next);
            IsStopping = true;
        }
    }

    public void Abort()
    {
        Next = MasterClock.Never;
        _unread = false;
    }

    /// <summary>Ends all the conversions due by now, of which there must be one, and returns their number.</summary>
    public long Complete(long now)
    {
        long late = Math.Min(now, _final) - Next;
        long missed = late < Period ? 0 : late / Period;
        Latest = Next + (missed * Period);
        Next = Latest == _final ? MasterClock.Never : Latest + Period;
        _unread = true;
        return missed + 1;
    }
}
