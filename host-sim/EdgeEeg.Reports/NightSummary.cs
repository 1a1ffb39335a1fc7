using EdgeEeg.Core.Sleep;
using EdgeEeg.Reports.Sleep;

namespace EdgeEeg.Reports;

/// <summary>The figures of a night, as the terminal, summary.json and the report all give them.</summary>
/// <param name="Epochs">The whole epochs.</param>
/// <param name="Sleep">From the stages in use, between the bounds.</param>
/// <param name="Derivations">What the stager read, the most used first.</param>
/// <param name="Channels">The connected channels, in the order of the inputs.</param>
/// <param name="Totals">The driver's counts.</param>
/// <param name="Comparison">Null without a scorer.</param>
public sealed record NightSummary(
    int Epochs,
    SleepStatistics Sleep,
    IReadOnlyList<DerivationUse> Derivations,
    IReadOnlyList<ChannelSummary> Channels,
    AcquisitionTotals Totals,
    ScorerComparison? Comparison) : RunSummary(Channels, Totals)
{
    /// <summary>The stages in use, one for each epoch.</summary>
    public IReadOnlyList<SleepStage> Stages { get; init; } = [];

    /// <summary>Whose they are, and whose those that were compared with.</summary>
    public required StageSources Sources { get; init; }

    /// <summary>The epochs from lights off to lights on.</summary>
    public (int First, int Count) InBed { get; init; }

    /// <summary>Null if there was no sleep.</summary>
    public SleepCourse? Course { get; init; }

    /// <summary>In µV², for each of <see cref="Collecting.SleepBands.All"/>; null without N2 or N3.</summary>
    public IReadOnlyList<double>? NremBandPowers { get; init; }

    /// <summary>Null where no epoch has evidence.</summary>
    public WaveSummary? Waves { get; init; }
}

public sealed record DerivationUse(string Name, int Epochs);

/// <param name="Live">The stages decided as each epoch ended, against the scorer's.</param>
/// <param name="Final">The revised stages against the scorer's.</param>
/// <param name="ScorerSleep">From the scorer's stages over the same epochs as the device's.</param>
public sealed record ScorerComparison(Agreement Live, Agreement Final, SleepStatistics ScorerSleep)
{
    public SleepCourse? ScorerCourse { get; init; }
}
