using EdgeEeg.Core.Sleep;
using EdgeEeg.Signal.Dsp;
using static System.FormattableString;

namespace EdgeEeg.Training.Sleep;

/// <summary>How well a stager agreed with the scorers, over the pooled epochs of any number of nights.</summary>
public sealed class SleepScore
{
    private const string Undefined = "n/a";
    private const int CloseLatencyMinutes = 30;
    private static readonly SleepStage[] Stages = Enum.GetValues<SleepStage>()[..(SleepStages.Count + 1)];

    private readonly List<NightError> _errors = [];
    private readonly Calibration _liveCalibration = new();
    private readonly Calibration _finalCalibration = new();

    public Agreement Live { get; } = new();

    public Agreement Final { get; } = new();

    public static TextTable Compare(string heading, params IEnumerable<(string Name, SleepScore Score)> scores) => new(
        [heading, "Scored epochs", "Live kappa", "Final kappa", "Live accuracy", "Final accuracy"],
        [.. scores.Select(entry => entry.Score.Summary(entry.Name))]);

    /// <summary>As <see cref="Compare"/>, with each night's errors in minutes, and then all nights pooled.</summary>
    public static TextTable CompareNights(IReadOnlyList<(string Name, SleepScore Score)> nights, SleepScore all)
    {
        static string[] Errors(NightError? error) =>
            [Minutes(error?.SleepTime), Minutes(error?.SleepLatency), Minutes(error?.RemLatency)];

        return new TextTable(
            [.. Compare("Night").Headings, "Sleep time error", "Sleep latency error", "REM latency error"],
            [
                .. nights.Select(string[] (night) =>
                    [.. night.Score.Summary(night.Name), .. Errors(night.Score._errors.FirstOrDefault())]),
                [.. all.Summary("All"), "", "", ""],
            ]);
    }

    public SleepScore Add(FeatureTable night, Staging staging)
    {
        for (int row = 0; row < night.Rows.Count; row++)
        {
            Live.Add(night.Rows[row].Stage, staging.Live[row]);
            Final.Add(night.Rows[row].Stage, staging.Final[row]);
        }

        if (night.Rows.Any(row => row.Stage != SleepStage.Unknown))
        {
            _errors.Add(NightError.Of(night, staging.Final));
        }

        _liveCalibration.Add(night, staging.Live, staging.Confidence);
        _finalCalibration.Add(night, staging.Final, staging.FinalConfidence);
        return this;
    }

    /// <summary>The errors of the final stages' statistics. A latency that only one side has is not close.</summary>
    public TextTable Statistics() => new(
        ["Stager less scorer, minutes", "Nights", "Mean", "Mean size", "Median size", $"Within {CloseLatencyMinutes}"],
        [
            Spread("Sleep time", error => error.SleepTime), Spread("Sleep latency", error => error.SleepLatency),
            Spread("REM latency", error => error.RemLatency),
        ]);

    public TextTable Confidence() => new(
        ["Confidence", "Mean", "Right", "Calibration error", "Kappa, least sure fifth corrected", "In review's order"],
        [Trust("Live", _liveCalibration, Live), Trust("Final", _finalCalibration, Final)]);

    /// <summary>The scorers' stages down and the final stages across, then each stage's F1 and recall.</summary>
    public TextTable Confusion() => new(
        ["Scorer \\ final stage", .. Stages.Select(SleepStages.Name), "Live F1", "Final F1", "Live recall",
            "Final recall"],
        [.. Stages[..SleepStages.Count].Select(string[] (scored) =>
        [
            scored.Name(), .. Stages.Select(given => Invariant($"{Final.Count(scored, given)}")),
            F1(Live, scored), F1(Final, scored), Recall(Live, scored), Recall(Final, scored),
        ])]);

    private static string Kappa(Agreement agreement) =>
        agreement.HasKappa ? Invariant($"{(double)agreement.Kappa / FixedPoint.One:F3}") : Undefined;

    private static string Percent(double part, int whole) =>
        whole > 0 ? Invariant($"{100 * part / whole:F1} %") : Undefined;

    private static string Accuracy(Agreement agreement) => Percent(agreement.Agreed, agreement.Total);

    private static string Recall(Agreement agreement, SleepStage stage) =>
        Percent(agreement.Count(stage, stage), agreement.ReferenceCount(stage));

    private static string Minutes(double? error) =>
        error is double minutes && double.IsFinite(minutes) ? Invariant($"{minutes:F1}") : Undefined;

    private static string[] Trust(string name, Calibration calibration, Agreement agreement) =>
    [
        name, Percent(calibration.Expected, agreement.Total), Accuracy(agreement),
        Percent(calibration.Miscounted, agreement.Total), Kappa(calibration.Reviewed),
        Kappa(calibration.ReviewedInOrder),
    ];

    private static string F1(Agreement agreement, SleepStage stage)
    {
        int mentions = agreement.ReferenceCount(stage) + agreement.PredictedCount(stage);
        return mentions > 0 ? Invariant($"{2.0 * agreement.Count(stage, stage) / mentions:F2}") : Undefined;
    }

    private string[] Spread(string name, Func<NightError, double?> choose)
    {
        double[] errors = [.. _errors.Select(choose).OfType<double>()];
        double?[] finite = [.. errors.Where(double.IsFinite).Select(error => (double?)error)];
        double[] sizes = [.. errors.Select(Math.Abs).Order()];
        double? median = sizes.Length == 0 ? null : (sizes[(sizes.Length - 1) / 2] + sizes[sizes.Length / 2]) / 2;
        return
        [
            name, Invariant($"{errors.Length}"), Minutes(finite.Average()),
            Minutes(finite.Average(error => error < 0 ? -error : error)), Minutes(median),
            Percent(sizes.Count(size => size <= CloseLatencyMinutes), sizes.Length),
        ];
    }

    private string[] Summary(string name) =>
        [name, Invariant($"{Live.Total}"), Kappa(Live), Kappa(Final), Accuracy(Live), Accuracy(Final)];
}
