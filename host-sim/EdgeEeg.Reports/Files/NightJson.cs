using System.Globalization;
using System.Text.Json.Nodes;
using EdgeEeg.Core.Sleep;
using EdgeEeg.Reports.Sleep;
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
        summary["stages"] = Source(recording, night.Sources);
        summary["bounds"] = Bounds(recording, night);
        summary["sleep_statistics"] = Statistics(night.Sleep, [.. stages.Device.Union(stages.Used)]);
        summary["sleep_period"] = Period(recording, night.Course);
        summary["waves"] = night.Waves == null ? null : WavesJson.Of(night.Waves);
        summary["agreement"] = night.Comparison == null
            ? null
            : Comparison(recording, night.Comparison, stages.Compared);
        summary["earlier_stages"] = night.Sources.Repeat is var (name, epochs, same)
            ? new JsonObject { ["name"] = name, ["epochs"] = epochs, ["same_epochs"] = same }
            : null;
        return summary;
    }

    private static JsonObject Source(RecordingDescription recording, StageSources sources) => new()
    {
        ["source"] = sources.IsPersons ? "person" : "automatic",
        ["file"] = sources.Given?.Hypnogram.Name,
        ["alignment"] = Alignment(sources.Given?.Hypnogram),
        ["scorer"] = sources.Given?.Scorer,
        ["checked_epochs"] = sources.Given?.CheckedEpochs,
        ["changed_epochs"] = sources.ChangedEpochs,
        ["bad_spans"] = List(recording.BadSpans, span => new JsonObject
        {
            ["onset_s"] = Rounded(span.OnsetSeconds),
            ["duration_s"] = Rounded(span.DurationSeconds),
        }),
    };

    private static JsonObject? Alignment(ScorerHypnogram? stages) => stages?.Alignment is var (by, seconds)
        ? new JsonObject { ["by"] = by.ToString().ToLowerInvariant(), ["first_stage_s"] = Rounded(seconds) }
        : null;

    private static JsonObject Bounds(RecordingDescription recording, NightSummary night)
    {
        static string From(Bound? bound) => bound?.Source.ToString().ToLowerInvariant() ?? "recording";

        var (off, on) = recording.Bounds;
        return new JsonObject
        {
            ["lights_off_s"] = Rounded(off?.Seconds ?? 0),
            ["lights_off_time"] = Clock(recording, off?.Seconds ?? 0),
            ["lights_off_from"] = From(off),
            ["lights_on_s"] = Rounded(on?.Seconds ?? recording.DurationSeconds),
            ["lights_on_time"] = Clock(recording, on?.Seconds ?? recording.DurationSeconds),
            ["lights_on_from"] = From(on),
            ["first_epoch"] = night.InBed.First,
            ["epochs"] = night.InBed.Count,
        };
    }

    private static JsonObject? Period(RecordingDescription recording, SleepCourse? course)
    {
        static double? Minutes(int epochs) => Units.Minutes(epochs * SleepStages.EpochSeconds);
        double Start(int epoch) => epoch * SleepStages.EpochSeconds * recording.TimeScale;

        return course == null ? null : new JsonObject
        {
            ["sleep_onset_s"] = Rounded(Start(course.FirstEpoch)),
            ["sleep_onset_time"] = Clock(recording, Start(course.FirstEpoch)),
            ["final_awakening_s"] = Rounded(Start(course.EndEpoch)),
            ["final_awakening_time"] = Clock(recording, Start(course.EndEpoch)),
            ["asleep_at_end"] = course.IsAsleepAtEnd,
            ["duration_min"] = Minutes(course.EndEpoch - course.FirstEpoch),
            ["wake_min"] = Minutes(course.WakeEpochs),
            ["cycle_rule"] = SleepCycle.Rule,
            ["cycles"] = List(course.Cycles, cycle => new JsonObject
            {
                ["onset_s"] = Rounded(Start(cycle.FirstEpoch)),
                ["duration_min"] = Minutes(cycle.EndEpoch - cycle.FirstEpoch),
                ["nrem_min"] = Minutes(cycle.NonRemEpochs),
                ["rem_min"] = Minutes(cycle.RemEpochs),
                ["complete"] = cycle.IsComplete,
            }),
        };
    }

    private static string? Clock(RecordingDescription recording, double seconds) =>
        recording.Start is { } start && (DateTime.MaxValue - start).TotalSeconds > seconds + 1
            ? start.AddSeconds(Math.Round(seconds, 3)).ToString("s", CultureInfo.InvariantCulture)
            : null;

    private static JsonObject Statistics(SleepStatistics sleep, SleepStage[] stages) => new()
    {
        ["recording_min"] = Units.Minutes(sleep.RecordingSeconds),
        ["total_sleep_min"] = Units.Minutes(sleep.SleepSeconds),
        ["efficiency_percent"] = Rounded(sleep.EfficiencyPercent(), 2),
        ["efficiency_in_bed_percent"] =
            sleep.ScoredSeconds == 0 ? null : Rounded(100.0 * sleep.SleepSeconds / sleep.RecordingSeconds, 2),
        ["sleep_latency_min"] = Units.Minutes(sleep.SleepLatencySeconds),
        ["rem_latency_min"] = Units.Minutes(sleep.RemLatencySeconds),
        ["wake_after_sleep_onset_min"] = Units.Minutes(sleep.WakeAfterOnsetSeconds),
        ["awakenings"] = sleep.Awakenings,
        ["unscored_min"] = Units.Minutes(sleep.UnscoredSeconds),
        ["stage_min"] = ByStage(stages, stage => Units.Minutes(StageOrder.Seconds(sleep, stage))),
    };

    private static JsonObject Comparison(
        RecordingDescription recording, ScorerComparison comparison, SleepStage[] stages) => new()
        {
            ["scorer"] = recording.Scorer!.Name,
            ["scorer_epochs"] = recording.Scorer.Stages.Count,
            ["scorer_alignment"] = Alignment(recording.Scorer),
            ["live"] = Scores(comparison.Live, stages),
            ["final"] = Scores(comparison.Final, stages),
            ["scorer_statistics"] = Statistics(comparison.ScorerSleep, stages),
            ["scorer_sleep_period"] = Period(recording, comparison.ScorerCourse),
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
