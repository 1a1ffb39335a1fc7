using EdgeEeg.Core.Sleep;
using EdgeEeg.Signal.Dsp;
using static System.FormattableString;

namespace EdgeEeg.Training.Sleep;

/// <summary>How well a stager agreed with the scorers, over the pooled epochs of any number of nights.</summary>
public sealed class SleepScore
{
    private const string Undefined = "n/a";
    private static readonly SleepStage[] Stages = Enum.GetValues<SleepStage>()[..(SleepStages.Count + 1)];

    public Agreement Live { get; } = new();

    public Agreement Final { get; } = new();

    public static TextTable Compare(string heading, params IEnumerable<(string Name, SleepScore Score)> scores) => new(
        [heading, "Scored epochs", "Live kappa", "Final kappa", "Live accuracy", "Final accuracy"],
        [.. scores.Select(entry => entry.Score.Summary(entry.Name))]);

    public SleepScore Add(FeatureTable night, Staging staging)
    {
        for (int row = 0; row < night.Rows.Count; row++)
        {
            Live.Add(night.Rows[row].Stage, staging.Live[row]);
            Final.Add(night.Rows[row].Stage, staging.Final[row]);
        }

        return this;
    }

    /// <summary>The scorers' stages down and the final stages across, then each stage's F1.</summary>
    public TextTable Confusion() => new(
        ["Scorer \\ final stage", .. Stages.Select(SleepStages.Name), "Live F1", "Final F1"],
        [.. Stages[..SleepStages.Count].Select(string[] (scored) =>
        [
            scored.Name(), .. Stages.Select(given => Invariant($"{Final.Count(scored, given)}")),
            F1(Live, scored), F1(Final, scored),
        ])]);

    private static string Kappa(Agreement agreement) =>
        agreement.HasKappa ? Invariant($"{(double)agreement.Kappa / FixedPoint.One:F3}") : Undefined;

    private static string Accuracy(Agreement agreement) =>
        agreement.Total > 0 ? Invariant($"{100.0 * agreement.Agreed / agreement.Total:F1} %") : Undefined;

    private static string F1(Agreement agreement, SleepStage stage)
    {
        int mentions = agreement.ReferenceCount(stage) + agreement.PredictedCount(stage);
        return mentions > 0 ? Invariant($"{2.0 * agreement.Count(stage, stage) / mentions:F2}") : Undefined;
    }

    private string[] Summary(string name) =>
        [name, Invariant($"{Live.Total}"), Kappa(Live), Kappa(Final), Accuracy(Live), Accuracy(Final)];
}
