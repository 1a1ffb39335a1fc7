using EdgeEeg.Core.Analysis;
using EdgeEeg.Core.Events;
using EdgeEeg.Core.Sleep;
using EdgeEeg.Core.Waves;
using EdgeEeg.Reports.Collecting;

namespace EdgeEeg.Reports;

/// <summary>The night's waves, from each epoch's evidence.</summary>
/// <param name="Channels">Those that the evidence was read from, the most used first.</param>
/// <param name="Stages">The stages in use in which there was any.</param>
public sealed record WaveSummary(IReadOnlyList<string> Channels, IReadOnlyList<StageWaves> Stages)
{
    public static readonly EventKind[] Types = EventKinds.EpochWaves;

    /// <summary>Null where no epoch has evidence, as in the stock profile.</summary>
    public static WaveSummary? Of(Hypnogram hypnogram, IEnumerable<int> epochs, Func<int, SleepStage> stageAt)
    {
        ILookup<SleepStage, Evidence> byStage = epochs
            .Where(epoch => hypnogram[epoch].Evidence != null && stageAt(epoch) != SleepStage.Unknown)
            .ToLookup(stageAt, epoch => hypnogram[epoch].Evidence!);
        return byStage.Count == 0 ? null : new WaveSummary(
            [.. byStage.SelectMany(epochs => epochs).CountBy(epoch => epoch.Channel).OrderByDescending(use => use.Value)
                .Select(use => use.Key)],
            [.. StageOrder.All.Where(byStage.Contains).Select(stage => new StageWaves(stage, [.. byStage[stage]]))]);
    }
}

public sealed record StageWaves(SleepStage Stage, Evidence[] Epochs)
{
    /// <summary>Of clean signal.</summary>
    public double Minutes => Epochs.Sum(epoch => epoch.Minutes);

    public double AlphaShare => Epochs.Average(epoch => epoch.AlphaShare);

    public double SlowWaveShare => Epochs.Average(epoch => epoch.SlowWaveShare);

    public double RippleShare => Epochs.Average(epoch => epoch.RippleShare);

    public int Count(EventKind type) => Epochs.Sum(epoch => epoch.CountOutsideBadSpans(type));

    public double PerMinute(EventKind type) => Count(type) / Minutes;
}

/// <summary>A copy of an <see cref="EpochEvidence"/> that has an input, in the units that people read.</summary>
public sealed class Evidence(EpochEvidence evidence, string channel, string alphaChannel, EventKind[] badEvents)
{
    private readonly byte[] _counts = Array.ConvertAll(evidence.Counts, count => (byte)count);

    public string Channel => channel;

    public string AlphaChannel => alphaChannel;

    public double Minutes { get; } = evidence.CleanTicks / (60.0 * Tick.PerSecond);

    public float AlphaShare { get; } = (float)Units.FromQ16(evidence.AlphaShare);

    public float SlowWaveShare { get; } = (float)Units.FromQ16(evidence.SlowWaveShare);

    public float RippleShare { get; } = (float)Units.FromQ16(evidence.RippleShare);

    public int Count(EventKind type) => _counts[type.Index];

    public int CountOutsideBadSpans(EventKind type) => Math.Max(0, Count(type) - badEvents.Count(bad => bad == type));
}
