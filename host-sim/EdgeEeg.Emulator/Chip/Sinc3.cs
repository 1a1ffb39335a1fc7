namespace EdgeEeg.Emulator.Chip;

/// <summary>What the decimation filter makes of an edge halfway through a conversion (§9.3.2.1.1).</summary>
internal static class Sinc3
{
    /// <summary>The fourth frame after a step is good (§9.4.1.1).</summary>
    public const int UnsettledFrames = 3;

    /// <summary>How much of a step shows in a frame. The frame in which it falls has the age 0.</summary>
    public static float Step(long age) => age switch
    {
        0 => 1 / 48f,
        1 => 1 / 2f,
        2 => 47 / 48f,
        _ => 1,
    };

    /// <summary>One frame of a square wave of ±1 whose half period is two frames or more.</summary>
    public static float SquareWave(long frame, int halfPeriod)
    {
        var (halves, age) = Math.DivRem(frame, halfPeriod);
        float level = 1 + (2 * (Step(age) - Step(age + halfPeriod)));
        return halves % 2 == 0 ? level : -level;
    }
}
