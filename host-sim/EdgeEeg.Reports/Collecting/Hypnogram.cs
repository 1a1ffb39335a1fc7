using EdgeEeg.Core.Analysis;
using EdgeEeg.Core.Events;
using EdgeEeg.Core.Sleep;
using EdgeEeg.Core.Waves;
using EdgeEeg.Reports.Sleep;
using EdgeEeg.Signal;

namespace EdgeEeg.Reports.Collecting;

/// <summary>
/// The device's decisions, at about 120 bytes an epoch. Nothing else in a report grows with the night.
/// </summary>
public sealed class Hypnogram(IReadOnlyList<ConnectedChannel> channels)
{
    private readonly List<StagedEpoch> _epochs = [];
    private readonly Dictionary<(int Plus, int Minus), string> _names = [];
    private readonly Dictionary<string, int> _stagedEpochs = [];

    public int Count => _epochs.Count;

    public StagedEpoch this[int index] => _epochs[index];

    /// <param name="badEvents">Those of its evidence that lay in a person's bad spans.</param>
    public void Add(Epoch epoch, EventKind[] badEvents)
    {
        string derivation = NameOf(epoch.Derivation.Plus, epoch.Derivation.Minus);
        EpochEvidence found = epoch.Evidence;
        Evidence? evidence = found.Input == EpochEvidence.NoInput
            ? null
            : new Evidence(found, NameOf(1 << found.Input, 0), NameOf(1 << found.AlphaInput, 0), badEvents);
        _epochs.Add(
            new StagedEpoch(epoch.Stage, epoch.Stage, (float)Units.FromQ16(epoch.Confidence), derivation, evidence));
        if (epoch.Stage != SleepStage.Unknown)
        {
            _stagedEpochs[derivation] = _stagedEpochs.GetValueOrDefault(derivation) + 1;
        }
    }

    /// <param name="confidence">In Q16.</param>
    public void Revise(int index, SleepStage finalStage, int confidence) =>
        _epochs[index] = _epochs[index] with { Final = finalStage, FinalConfidence = (float)Units.FromQ16(confidence) };

    /// <summary>Agreement is over all epochs, and the scorer's statistics over those in bed.</summary>
    public ScorerComparison Compare(ScorerHypnogram scorer, StageOrder stages, (int First, int Count) inBed)
    {
        var comparison = new ScorerComparison(new Agreement(), new Agreement(), StatisticsOf(scorer.At, inBed))
        {
            ScorerCourse = SleepCourse.Of(scorer.At, inBed),
        };
        for (int index = 0; index < Count; index++)
        {
            comparison.Live.Add(stages.ToCompare(scorer.At(index)), stages.ToCompare(_epochs[index].Live));
            comparison.Final.Add(stages.ToCompare(scorer.At(index)), stages.ToCompare(_epochs[index].Final));
        }

        return comparison;
    }

    public IReadOnlyList<DerivationUse> Derivations() =>
    [
        .. _stagedEpochs.Select(pair => new DerivationUse(pair.Key, pair.Value))
            .OrderByDescending(use => use.Epochs),
    ];

    public static SleepStatistics StatisticsOf(Func<int, SleepStage> stageAt, (int First, int Count) epochs)
    {
        var statistics = new SleepStatistics();
        foreach (int index in Enumerable.Range(epochs.First, epochs.Count))
        {
            statistics.Add(stageAt(index));
        }

        return statistics;
    }

    private string NameOf(int plus, int minus)
    {
        if (!_names.TryGetValue((plus, minus), out string? name))
        {
            name = NameOf(plus) + (minus == 0 ? "" : $" - {NameOf(minus)}");
            _names.Add((plus, minus), name);
        }

        return name;
    }

    private string NameOf(int inputs)
    {
        string names = string.Join(' ', channels.Where(c => ChannelMask.Contains(inputs, c.Index)).Select(c => c.Name));
        return ChannelMask.CountOf(inputs) > 1 ? $"mean({names})" : names;
    }
}

/// <param name="Live">The stage decided as the epoch ended.</param>
/// <param name="Final">The revised stage.</param>
/// <param name="Confidence">The probability of the live stage.</param>
/// <param name="Derivation">What the stager read, such as "mean(Fp1 Fp2) - C3"; empty if nothing.</param>
/// <param name="Evidence">Null where no channel was clean for half the epoch, or the profile finds no waves.</param>
public readonly record struct StagedEpoch(
    SleepStage Live, SleepStage Final, float Confidence, string Derivation, Evidence? Evidence)
{
    /// <summary>The probability of the final stage.</summary>
    public float FinalConfidence { get; init; }
}
