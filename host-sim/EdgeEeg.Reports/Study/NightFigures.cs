using EdgeEeg.Core.Events;
using EdgeEeg.Core.Sleep;
using EdgeEeg.Reports.Collecting;

namespace EdgeEeg.Reports.Study;

/// <summary>The cells of nights.csv that only sleep mode fills.</summary>
internal sealed class NightFigures(NightSummary night)
{
    /// <summary>Those that stand before the message.</summary>
    public static readonly Column[] StatisticsColumns =
    [
        new("total_sleep_min", 1, night => Units.Minutes(night.Sleep.SleepSeconds)),
        new("efficiency_percent", 1, night => night.Sleep.EfficiencyPercent()),
        new("sleep_latency_min", 1, night => Units.Minutes(night.Sleep.SleepLatencySeconds)),
        new("wake_after_onset_min", 1, night => Units.Minutes(night.Sleep.WakeAfterOnsetSeconds)),
        new("rem_latency_min", 1, night => Units.Minutes(night.Sleep.RemLatencySeconds)),
        Minutes("w_min", SleepStage.Wake),
        Minutes("n1_min", SleepStage.N1),
        Minutes("n2_min", SleepStage.N2),
        Minutes("n3_min", SleepStage.N3),
        Minutes("r_min", SleepStage.Rem),
        Minutes("unstaged_min", SleepStage.Unknown),
        new("kappa_live", 3, night => night.Comparison?.Live.KappaValue()),
        new("kappa_final", 3, night => night.Comparison?.Final.KappaValue()),
    ];

    public static readonly Column[] SignalColumns =
    [
        DensityInN2("spindles_n2_per_min", EventKinds.Spindle),
        DensityInN2("k_complexes_n2_per_min", EventKinds.KComplex),
        .. SleepBands.All.Select(
            (band, index) => new Column($"{band.Name}_nrem_uv2", 3, night => night.NremBandPowers?[index])),
    ];

    public double?[] Statistics { get; } = Array.ConvertAll(StatisticsColumns, column => column.Value(night));

    public double?[] Signal { get; } = Array.ConvertAll(SignalColumns, column => column.Value(night));

    /// <summary>What the stager read most, and so what the band powers are of.</summary>
    public string Derivation { get; } = night.Derivations is [var first, ..] ? first.Name : "";

    /// <summary>Whose stages the figures are from; null for the device's.</summary>
    public string? StagesBy { get; } =
        night.Sources is { IsPersons: true, Given: { } given } ? given.Scorer ?? given.Hypnogram.Name : null;

    private static Column Minutes(string name, SleepStage stage) =>
        new(name, 1, night => Units.Minutes(night.Sleep.SecondsIn(stage)));

    private static Column DensityInN2(string name, EventKind wave) => new(name, 3, night =>
        night.Waves?.Stages.FirstOrDefault(waves => waves.Stage is SleepStage.N2 or SleepStage.S2)?.PerMinute(wave));

    public sealed record Column(string Name, byte Decimals, Func<NightSummary, double?> Value);
}
