using EdgeEeg.Core.Analysis;
using EdgeEeg.Core.Events;
using EdgeEeg.Core.Waves;
using EdgeEeg.Formats.Hypnograms;
using EdgeEeg.Signal.Dsp;
using static System.FormattableString;

namespace EdgeEeg.Training.Waves;

/// <summary>Sorts the evidence of replayed epochs by their scorers' stages.</summary>
public sealed class StageEvidence : AnalysisObserver
{
    private readonly List<Row> _rows = [];

    /// <summary>Of the recording that is replayed next.</summary>
    public ScoredStage[] Stages { get; set; } = [];

    public int Epochs => _rows.Count;

    public override void EpochEnded(Epoch epoch)
    {
        EpochEvidence evidence = epoch.Evidence;
        if (epoch.Index < Stages.Length && Stages[epoch.Index] != ScoredStage.Unscored
            && evidence.Input != EpochEvidence.NoInput)
        {
            _rows.Add(new Row(
                Stages[epoch.Index], evidence.CleanTicks / (60.0 * Tick.PerSecond), [.. evidence.Counts],
                evidence.AlphaShare, evidence.RippleShare, evidence.SlowWaveShare, evidence.IsStage4));
        }
    }

    public TextTable Densities() => new(
        [
            "Scorer", "Epochs", .. Enumerable.Range(0, EvidenceTally.WaveTypes)
                .Select(type => EventKinds.All[type].Label),
            "Alpha", "Ripple", "Slow",
        ],
        [.. _rows.GroupBy(row => row.Stage).OrderBy(rows => rows.Key).Select(rows => (string[])
        [
            rows.Key switch { ScoredStage.Wake => "W", ScoredStage.Rem => "R", _ => rows.Key.ToString() },
            $"{rows.Count()}",
            .. Enumerable.Range(0, EvidenceTally.WaveTypes)
                .Select(type => Invariant($"{rows.Sum(row => row.Counts[type]) / rows.Sum(row => row.Minutes):0.00}")),
            Percent(rows.Average(row => row.Alpha) / FixedPoint.One),
            Percent(rows.Average(row => row.Ripple) / FixedPoint.One),
            Percent(rows.Average(row => row.Slow) / FixedPoint.One),
        ])]);

    /// <summary>Among the epochs that the scorers gave stage 3 or 4; null unless there are both.</summary>
    public TextTable? DeepStages()
    {
        List<Row> third = _rows.FindAll(row => row.Stage == ScoredStage.S3);
        List<Row> fourth = _rows.FindAll(row => row.Stage == ScoredStage.S4);
        if (third.Count == 0 || fourth.Count == 0)
        {
            return null;
        }

        int right3 = third.Count(row => !row.IsStage4), right4 = fourth.Count(row => row.IsStage4);
        double mean = (((double)right3 / third.Count) + ((double)right4 / fourth.Count)) / 2;
        double area = third.Average(three => fourth.Average(four => (Math.Sign(four.Slow - three.Slow) + 1) / 2.0));
        return new TextTable(
            ["Stage 3 against 4", "Device", "Chance"],
            [
                ["S3 named S3", $"{right3} of {third.Count}", ""],
                ["S4 named S4", $"{right4} of {fourth.Count}", ""],
                ["Mean of the two", Percent(mean), Percent(0.5)],
                ["An S4 epoch has the larger slow-wave share", Percent(area), Percent(0.5)],
            ]);
    }

    private static string Percent(double share) => Invariant($"{100 * share:0} %");

    private sealed record Row(
        ScoredStage Stage, double Minutes, int[] Counts, int Alpha, int Ripple, int Slow, bool IsStage4);
}
