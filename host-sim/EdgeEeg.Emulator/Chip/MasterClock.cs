namespace EdgeEeg.Emulator.Chip;

/// <summary>The chips' 2.048 MHz oscillator. Every time in the emulator is in nanoseconds from power-on.</summary>
/// <param name="error">How much too fast it runs, as a fraction.</param>
internal sealed class MasterClock(double error)
{
    public const long Microsecond = 1000;
    public const long Millisecond = 1000 * Microsecond;
    public const long Second = 1000 * Millisecond;

    /// <summary>Later than any run, with room to add to it.</summary>
    public const long Never = long.MaxValue / 2;

    public const long LongAgo = -Never;

    /// <summary>The decode time, the chip-select hold, and the update before a frame (§7.6, §9.4.1.1).</summary>
    public long FourCycles { get; } = Duration(4, error);

    /// <summary>The shortest reset pulse and the shortest time deselected (§7.6).</summary>
    public long TwoCycles { get; } = Duration(2, error);

    /// <summary>One conversion at 250 SPS.</summary>
    public long SlowestPeriod { get; } = Duration(8192, error);

    public long Cycles(int count) => Duration(count, error);

    private static long Duration(int cycles, double error) =>
        (long)Math.Round(cycles * (double)Second / (2_048_000 * (1 + error)));
}
