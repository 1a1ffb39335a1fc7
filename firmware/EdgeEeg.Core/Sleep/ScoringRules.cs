using EdgeEeg.Signal.Dsp;
using EdgeEeg.Signal.Inference;

namespace EdgeEeg.Core.Sleep;

/// <summary>
/// Rules that scorers follow, as points added to the network's scores. Shares are Q16, points Q10.
/// </summary>
/// <remarks>
/// The network learnt from Fpz-Cz, which shows little of the alpha rhythm and gives slow waves another size. Where the
/// electrodes are those that the manuals speak of, the rules for wake and N3 put that right.
/// </remarks>
internal static class ScoringRules
{
    private const int Point = 1 << Network.FractionBits;
    private const int EnoughSleep = 40;

    /// <summary>Alpha in half of an epoch is wake.</summary>
    public static int ForWake(int alphaShare) => Ramp(alphaShare, FixedPoint.One / 2, 8 * Point);

    /// <summary>
    /// Slow waves in a fifth of an epoch are N3. Their 75 µV depends on the gain, so this only settles doubt.
    /// </summary>
    public static int ForN3(int slowWaveShare) => Ramp(slowWaveShare, FixedPoint.One / 5, 2 * Point);

    /// <summary>
    /// R seldom comes straight from wake, and one derivation shows quiet wake much like it. So R loses up to three
    /// points, until there have been ten minutes of sleep.
    /// </summary>
    public static int AgainstRem(int recentSleep) =>
        recentSleep < EnoughSleep ? (EnoughSleep - recentSleep) * 3 * Point / EnoughSleep : 0;

    /// <summary>Counts recent sleep: 2 for an epoch of N2, N3 or R, and -1 for one of wake.</summary>
    public static int RecentSleep(int before, SleepStage stage) => FixedPoint.Clamp(
        before + (stage == SleepStage.Wake ? -1 : stage == SleepStage.N1 ? 0 : 2), 0, 2 * EnoughSleep);

    /// <summary>Nothing up to half of the rule's share, and all of the points from that share on.</summary>
    private static int Ramp(int share, int rule, int points) =>
        FixedPoint.Clamp((2 * share) - rule, 0, rule) * points / rule;
}
