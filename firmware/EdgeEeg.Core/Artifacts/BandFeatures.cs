using EdgeEeg.Core.Analysis;
using EdgeEeg.Signal;
using EdgeEeg.Signal.Dsp;
using EdgeEeg.Signal.Kernels;

namespace EdgeEeg.Core.Artifacts;

/// <summary>
/// Describes 1.5 s of the column most like eye activity, of that most like muscle, and of the forehead.
/// </summary>
/// <remarks>
/// Every feature is the base-2 logarithm of an amplitude, in Q16, so a gain adds the same to all. None tells the
/// polarity or names an electrode. Without a forehead, the column most like eye activity stands in for it. The last
/// features are the person's quiet levels, against which the network learns to measure the others.
/// </remarks>
[Experimental("EDGEEEG001")]
public sealed class BandFeatures(IKernels kernels, BandMeter meter, ChannelOrder order)
{
    public const string Name = "artifacts-bands-2";
    public const int Count = PlainCount + QuietCount;

    /// <summary>The first features alone, without the person's quiet levels. Older models read these.</summary>
    public const string PlainName = "artifacts-bands-1";

    public const int PlainCount = 20;

    /// <summary>Where the last tick's slow swing and fast power are among the features.</summary>
    public const int SlowSwing = 0, FastPower = 6;

    /// <summary>
    /// Where the other features are. Each is followed by that of one tick ago; the first also of two.
    /// </summary>
    private const int SteepSwing = 3, FastSwing = 9, RhythmPower = 11, ForeheadSlow = 16, ForeheadSteep = 18;

    /// <summary>
    /// Features that stand alone: the swing of all 1.5 s, and each leader's power in the other's band.
    /// </summary>
    private const int WholeSwing = 13, EyeFastPower = 14, MuscleRhythmPower = 15;

    private const int QuietCount = 6;

    /// <summary>Where the quiet level of <see cref="FastPower"/> is.</summary>
    private const int QuietFastPower = PlainCount + 2;

    /// <summary>A quiet level starts as the mean of so many ticks.</summary>
    private const int FirstTicks = 4 * Tick.PerSecond;

    /// <summary>
    /// Then it falls with a time constant of 8 s, but takes two minutes to double, so artifacts hardly lift it.
    /// </summary>
    private const int QuietFallShift = 4, QuietRiseShift = 8;

    /// <summary>The features that have a quiet level. Those follow the plain features, in this order.</summary>
    private readonly int[] _followed = [SlowSwing, SteepSwing, FastPower, RhythmPower, ForeheadSlow, ForeheadSteep];

    /// <summary>The features that are measured as energies, whose logarithm is twice an amplitude's.</summary>
    private readonly int[] _squared =
        [FastPower, FastPower + 1, FastPower + 2, RhythmPower, RhythmPower + 1, EyeFastPower, MuscleRhythmPower];

    private readonly long[] _sizes = new long[PlainCount];
    private readonly int[] _quiet = new int[QuietCount];
    private readonly int _width = order.EegCount;
    private readonly int _behindFrontal = order.Regions.BehindFrontal;

    /// <summary>How strongly the eyes reach each column, from the forehead to the back of the head.</summary>
    private readonly int[] _eyeWeights = EyeWeights(order);

    private int _ticksSeen;

    /// <summary>The mean of each column's slow swing in the last tick and in the one before.</summary>
    public readonly int[] Swings = new int[order.EegCount];

    /// <summary>Each column's fast energy in the same two ticks.</summary>
    public readonly long[] Energies = new long[order.EegCount];

    /// <summary>The widest of the <see cref="Swings"/> behind the frontal columns; zero without any.</summary>
    public int SwingBehind;

    /// <summary>The slow swing of <see cref="EyeColumn"/> in the last tick alone.</summary>
    public int SwingNow;

    public int EyeColumn;

    public int MuscleColumn;

    /// <summary>Chooses among the columns, of which there must be one, and writes <see cref="Count"/> values.</summary>
    public void Compute(int columns, int[] values)
    {
        BandLevels now = meter.Ago(0), last = meter.Ago(1);
        Choose(columns, now, last);
        int width = _width, eye = EyeColumn, muscle = MuscleColumn, lowest = int.MaxValue, highest = int.MinValue;
        bool forehead = meter.HasForehead(columns);
        long[] sizes = _sizes;
        for (int ago = 0; ago < 3; ago++)
        {
            BandLevels levels = ago == 0 ? now : ago == 1 ? last : meter.Ago(ago);
            int[] slow = levels.Slow, steep = levels.Steep;
            int low = slow[eye], high = slow[width + eye], steepSwing = steep[width + eye] - steep[eye];
            lowest = low < lowest ? low : lowest;
            highest = high > highest ? high : highest;
            sizes[SlowSwing + ago] = high - low;
            sizes[SteepSwing + ago] = steepSwing;
            sizes[FastPower + ago] = levels.Energies[muscle];
            if (ago < 2)
            {
                int[] fast = levels.Fast;
                sizes[FastSwing + ago] = fast[width + muscle] - fast[muscle];
                sizes[RhythmPower + ago] = levels.Energies[width + eye];
                sizes[ForeheadSlow + ago] = forehead ? levels.ForeheadSlow : high - low;
                sizes[ForeheadSteep + ago] = forehead ? levels.ForeheadSteep : steepSwing;
            }
        }

        sizes[WholeSwing] = highest - lowest;
        sizes[EyeFastPower] = last.Energies[eye];
        sizes[MuscleRhythmPower] = last.Energies[width + muscle];

        // The models were trained on logarithms that are straight between powers of two.
        kernels.Logarithms(sizes, PlainCount, bow: 0, values);
        foreach (int feature in _squared)
        {
            values[feature] = values[feature] >> 1;
        }

        FollowQuietLevels(values);
    }

    /// <summary>Whether a feature measures the band above 30 Hz, which amplifiers pass very differently.</summary>
    public static bool IsFast(int feature) =>
        feature is (>= FastPower and < RhythmPower) or EyeFastPower or QuietFastPower;

    private static int[] EyeWeights(ChannelOrder order)
    {
        ScalpRegions regions = order.Regions;
        int[] weights = new int[order.EegCount];
        for (int column = 0; column < weights.Length; column++)
        {
            weights[column] = ChannelMask.Contains(regions.Periocular, column) ? 4
                : ChannelMask.Contains(regions.MidFrontal, column) ? 3
                : ChannelMask.Contains(regions.Posterior | regions.Occipital, column) ? 1
                : 2;
        }

        return weights;
    }

    private void FollowQuietLevels(int[] values)
    {
        int[] quiet = _quiet, followed = _followed;
        bool starting = _ticksSeen < FirstTicks;
        _ticksSeen += starting ? 1 : 0;
        for (int at = 0; at < QuietCount; at++)
        {
            int level = quiet[at], gap = values[followed[at]] - level;
            int step = starting ? gap / _ticksSeen
                : gap < 0 ? gap >> QuietFallShift
                : (gap < FixedPoint.One ? gap : FixedPoint.One) >> QuietRiseShift;
            values[PlainCount + at] = quiet[at] = level + step;
        }
    }

    private void Choose(int columns, BandLevels now, BandLevels last)
    {
        int[] slow = now.Slow, slowBefore = last.Slow, swings = Swings, weights = _eyeWeights;
        long[] fast = now.Energies, fastBefore = last.Energies, energies = Energies;
        long widest = -1, strongest = -1;
        int width = _width, behindFrontal = _behindFrontal, eye = 0, muscle = 0, behind = 0;
        for (int column = 0; columns != 0; column++, columns >>= 1)
        {
            if ((columns & 1) == 0)
            {
                continue;
            }

            int swing = ((slow[width + column] - slow[column]) >> 1)
                + ((slowBefore[width + column] - slowBefore[column]) >> 1);
            long weighted = (long)swing * weights[column], energy = fast[column] + fastBefore[column];
            swings[column] = swing;
            energies[column] = energy;
            if (weighted > widest)
            {
                widest = weighted;
                eye = column;
            }

            if (swing > behind && ((behindFrontal >> column) & 1) != 0)
            {
                behind = swing;
            }

            if (energy > strongest)
            {
                strongest = energy;
                muscle = column;
            }
        }

        SwingBehind = behind;
        SwingNow = slow[width + eye] - slow[eye];
        EyeColumn = eye;
        MuscleColumn = muscle;
    }
}
