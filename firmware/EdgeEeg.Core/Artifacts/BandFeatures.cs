using EdgeEeg.Signal;

namespace EdgeEeg.Core.Artifacts;

/// <summary>
/// Describes 1.5 s of the input most like eye activity, of that most like muscle, and of the forehead.
/// </summary>
/// <remarks>
/// Every feature is the base-2 logarithm of an amplitude, in Q16, so a gain adds the same to all. None tells the
/// polarity or names an electrode. Without a forehead, the input most like eye activity stands in for it.
/// </remarks>
internal sealed class BandFeatures(BandMeter meter)
{
    public const string Name = "artifacts-bands-1";
    public const int Count = 20;

    /// <summary>Where the last tick's slow swing and fast power are among the features.</summary>
    public const int SlowSwing = 0, FastPower = 6;

    private const int Inputs = Montage.Count;

    /// <summary>How strongly the eyes reach each input, from the forehead to the back of the head.</summary>
    private readonly int[] _eyeWeights = [4, 4, 3, 3, 4, 4, 2, 2, 2, 2, 1, 1, 1, 1, 1, 1];

    /// <summary>The mean of each input's slow swing in the last tick and in the one before.</summary>
    public int[] Swings { get; } = new int[Inputs];

    /// <summary>Each input's fast energy in the same two ticks.</summary>
    public long[] Energies { get; } = new long[Inputs];

    /// <summary>The widest of the <see cref="Swings"/> behind the frontal inputs; zero without any.</summary>
    public int SwingBehind { get; private set; }

    /// <summary>The slow swing of <see cref="EyeInput"/> in the last tick alone.</summary>
    public int SwingNow { get; private set; }

    public int EyeInput { get; private set; }

    public int MuscleInput { get; private set; }

    /// <summary>Chooses among the inputs, of which there must be one, and writes <see cref="Count"/> values.</summary>
    public void Compute(int inputs, int[] values)
    {
        BandLevels now = meter.Ago(0), last = meter.Ago(1);
        Choose(inputs, now, last);
        int eye = EyeInput, muscle = MuscleInput, lowest = int.MaxValue, highest = int.MinValue;
        bool forehead = meter.HasForehead(inputs);
        for (int ago = 0; ago < 3; ago++)
        {
            BandLevels levels = meter.Ago(ago);
            int[] slow = levels.Slow, steep = levels.Steep;
            int low = slow[eye], high = slow[Inputs + eye];
            lowest = low < lowest ? low : lowest;
            highest = high > highest ? high : highest;
            values[SlowSwing + ago] = Log2(high - low);
            values[3 + ago] = Log2(steep[Inputs + eye] - steep[eye]);
            values[FastPower + ago] = Log2(levels.Energies[muscle]) >> 1;
            if (ago < 2)
            {
                int[] fast = levels.Fast;
                values[9 + ago] = Log2(fast[Inputs + muscle] - fast[muscle]);
                values[11 + ago] = Log2(levels.Energies[Inputs + eye]) >> 1;
                values[16 + ago] = forehead ? Log2(levels.ForeheadSlow) : values[SlowSwing + ago];
                values[18 + ago] = forehead ? Log2(levels.ForeheadSteep) : values[3 + ago];
            }
        }

        values[13] = Log2(highest - lowest);
        values[14] = Log2(last.Energies[eye]) >> 1;
        values[15] = Log2(last.Energies[Inputs + muscle]) >> 1;
    }

    /// <summary>Straight between powers of two, so up to 0.09 too low, at a tenth of the exact one's cost.</summary>
    private static int Log2(long value)
    {
        int whole = value >> 32 > 0 ? 32 : 0;
        for (int step = 16; step > 0; step >>= 1)
        {
            whole += value >> (whole + step) > 0 ? step : 0;
        }

        return (whole << 16) + ((int)((value << (62 - whole)) >> 46) & 0xFFFF);
    }

    private void Choose(int inputs, BandLevels now, BandLevels last)
    {
        int[] slow = now.Slow, slowBefore = last.Slow, swings = Swings, weights = _eyeWeights;
        long[] fast = now.Energies, fastBefore = last.Energies, energies = Energies;
        long widest = -1, strongest = -1;
        int eye = 0, muscle = 0, behind = 0;
        for (int input = 0; inputs != 0; input++, inputs >>= 1)
        {
            if ((inputs & 1) == 0)
            {
                continue;
            }

            int swing = ((slow[Inputs + input] - slow[input]) >> 1)
                + ((slowBefore[Inputs + input] - slowBefore[input]) >> 1);
            long weighted = (long)swing * weights[input], energy = fast[input] + fastBefore[input];
            swings[input] = swing;
            energies[input] = energy;
            if (weighted > widest)
            {
                widest = weighted;
                eye = input;
            }

            if (input >= Montage.T3 && swing > behind)
            {
                behind = swing;
            }

            if (energy > strongest)
            {
                strongest = energy;
                muscle = input;
            }
        }

        SwingBehind = behind;
        SwingNow = slow[Inputs + eye] - slow[eye];
        EyeInput = eye;
        MuscleInput = muscle;
    }
}
