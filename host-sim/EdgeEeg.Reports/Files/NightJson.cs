using System.Text.Json.Nodes;
using EdgeEeg.Core.Sleep;
using static EdgeEeg.Reports.Files.SummaryJson;

namespace EdgeEeg.Reports.Files;

/// <summary>summary.json in sleep mode.</summary>
internal static class NightJson
{
    public static JsonObject Of(RecordingDescription recording, NightSummary night)
    {
        JsonObject summary = Common(recording, night);
        summary["recording"]!["epochs"] = night.Epochs;
        summary["derivations"] =
            List(night.Derivations, use => new JsonObject { ["name"] = use.Name, ["epochs"] = use.Epochs });
        var stages = StageOrder.Of(recording);
        summary["sleep_statistics"] = Statistics(night.Sleep, stages.Device);
        summary["waves"] = night.Waves == null ? null : WavesJson.Of(night.Waves);
        summary["agreement"] = night.Comparison == null
            ? null
            : Comparison(recording.Scorer!, night.Comparison, stages.Compared);
        return summary;
    }

    private static JsonObject Statistics(SleepStatistics sleep, SleepStage[] stages) => new()
    {
        ["recording_min"] = Units.Minutes(sleep.RecordingSeconds),
        ["total_sleep_min"] = Units.Minutes(sleep.SleepSeconds),
        ["efficiency_percent"] = Rounded(sleep.EfficiencyPercent(), 2),
        ["sleep_latency_min"] = Units.Minutes(sleep.SleepLatencySeconds),
        ["rem_latency_min"] = Units.Minutes(sleep.RemLatencySeconds),
        ["wake_after_sleep_onset_min"] = Units.Minutes(sleep.WakeAfterOnsetSeconds),
        ["awakenings"] = sleep.Awakenings,
        ["unscored_min"] = Units.Minutes(sleep.UnscoredSeconds),
        ["stage_min"] = ByStage(stages, stage => Units.Minutes(sleep.SecondsIn(stage))),
    };

    private static JsonObject Comparison(
        ScorerHypnogram scorer, ScorerComparison comparison, SleepStage[] stages) => new()
        {
            ["scorer"] = scorer.Name,
            ["scorer_epochs"] = scorer.Stages.Count,
            ["live"] = Scores(comparison.Live, stages),
            ["final"] = Scores(comparison.Final, stages),
            ["scorer_statistics"] = Statistics(comparison.ScorerSleep, stages),
        };

    private static JsonObject Scores(Agreement agreement, SleepStage[] stages) => new()
    {
        ["epochs"] = agreement.Total,
        ["unstaged_epochs"] = agreement.Unstaged,
        ["kappa"] = Rounded(agreement.KappaValue()),
        ["accuracy"] = Rounded(agreement.AccuracyValue()),
        ["confusion"] = ByStage(
            stages, scorer => ByStage([.. stages, SleepStage.Unknown], device => agreement.Count(scorer, device))),
    };

    private static JsonObject ByStage(SleepStage[] stages, Func<SleepStage, JsonNode?> describe)
    {
        var values = new JsonObject();
        foreach (SleepStage stage in stages)
        {
            values[stage.Name()] = describe(stage);
        }

        return values;
    }
}
