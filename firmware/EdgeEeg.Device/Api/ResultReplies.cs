using EdgeEeg.Core.Analysis;
using EdgeEeg.Core.Events;
using EdgeEeg.Core.Sleep;
using EdgeEeg.Core.Tasks;
using EdgeEeg.Device.Archive;
using EdgeEeg.Device.Recording;
using EdgeEeg.Signal;

namespace EdgeEeg.Device.Api;

/// <summary>One recording's results as JSON. A negative "from" means that the request gave none.</summary>
internal static class ResultReplies
{
    private const int MostEpochs = 2880, MostMarkers = 64, MostGaps = 200;

    // As in the reports: see docs/screening.md.
    private const int GoodPercent = 80, BadPercent = 50;

    // A step is 187,500 / 2^23 µV, so 1 µV² is 2001.6 squared steps.
    private const int SquaredStepsIn10SquareMicrovolts = 20_016;

    /// <summary>The reply to a marker is that very one, though another client's may be the latest.</summary>
    public static string Marker(KeptMarker marker, int number) =>
        Add(new Json().Number("next", number + 1).Number("count", number + 1).List("markers"), marker).Finish();

    public static string Markers(ResultsReader results, int from)
    {
        int count = results.Markers, first = Within(from < 0 ? count - MostMarkers : from, count);
        int next = Within(first + MostMarkers, count);
        Json json = new Json().Number("next", next).Number("count", count).List("markers");
        for (int number = first; number < next; number++)
        {
            if (results.Marker(number) is KeptMarker marker)
            {
                Add(json, marker);
            }
        }

        return json.Finish();
    }

    public static string Hypnogram(ResultsReader results, int from)
    {
        int count = results.Epochs, first = Within(from < 0 ? count - MostEpochs : from, count);
        char[] stages = new char[Within(first + MostEpochs, count) - first];
        for (int at = 0; at < stages.Length; at++)
        {
            stages[at] = (char)ResultsFile.LetterOf(results.StageOf(first + at));
        }

        return new Json().Number("from", first).Number("final", Within(results.FinalEpochs, first + stages.Length))
            .Number("epochs", count).Text("stages", new string(stages)).Finish();
    }

    public static string Statistics(ResultsReader results)
    {
        SleepStatistics night = results.Statistics();
        Json json = new Json().Number("recording_s", night.RecordingSeconds).Number("sleep_s", night.SleepSeconds)
            .Share("efficiency", night.Efficiency).Number("sleep_latency_s", night.SleepLatencySeconds)
            .Number("rem_latency_s", night.RemLatencySeconds).Number("wake_after_onset_s", night.WakeAfterOnsetSeconds)
            .Number("awakenings", night.Awakenings).Number("lights_off_s", results.Summary.LightsOff, 3)
            .Number("lights_on_s", results.Summary.LightsOn, 3).Object("stage_s");
        for (SleepStage stage = SleepStage.Wake; stage <= SleepStage.Unknown; stage++)
        {
            json.Number(stage.Name(), night.SecondsIn(stage));
        }

        return json.Finish();
    }

    public static string Tasks(ResultsReader results, ChannelLayout layout)
    {
        Totals? totals = results.Summary.Mode == AnalysisMode.Task ? results.ReadTotals() : null;
        int shared = totals == null ? 0 : totals.Shared(results.Summary.Eeg);
        string[] names = Words.Tasks, labels = shared == 0 ? new string[0] : results.Labels(layout);
        Json json = new Json().Flag("interrupted", results.Summary.IsInterrupted).List("channels");
        for (int channel = 0; channel < labels.Length; channel++)
        {
            if (ChannelMask.Contains(shared, channel))
            {
                json.Text(null, labels[channel]);
            }
        }

        json.End().List("tasks");
        for (int task = 0; totals != null && task < names.Length; task++)
        {
            json.Object(null).Text("name", names[task]).Number("seconds", totals.Seconds(task)).Object("power_uv2");
            for (int band = 0; band < TaskBands.Count; band++)
            {
                long power = totals.MeanOver(task, band, shared);
                json.Number(TaskBands.Name(band), power < 0 ? -1 : power * 1000 / SquaredStepsIn10SquareMicrovolts, 2);
            }

            json.End().End();
        }

        return json.Finish();
    }

    public static void AddGaps(Json json, ResultsReader results)
    {
        json.List("gaps");
        for (int index = 0; index < results.Summary.Gaps && index < MostGaps; index++)
        {
            if (results.GapAt(index) is Gap gap)
            {
                json.Object(null).Text("cause", gap.Cause == Gap.PowerCut ? "power" : "card")
                    .Number("onset_s", gap.Onset, 3).Number("epoch", gap.Epoch)
                    .Number("duration_s", gap.Duration < 0 ? -1 : (gap.Duration + 500) / 1000)
                    .Text("until", Calendar.Text(gap.EndDate, results.Summary.UtcOffsetMinutes)).End();
            }
        }

        json.End();
    }

    public static void AddChannels(Json json, ResultsReader results, ChannelLayout layout)
    {
        Totals? totals = results.ReadTotals();
        string[] labels = totals == null ? new string[0] : results.Labels(layout);
        json.List("channels");
        for (int channel = 0; channel < labels.Length; channel++)
        {
            AddVerdict(json.Object(null).Text("name", labels[channel]), totals!, channel);
            json.Object("seconds");
            for (int severity = 0; severity < EventKinds.Causes.Length; severity++)
            {
                json.Number(EventKinds.Causes[severity].Name, 5 * totals!.Ticks(channel, severity), 1);
            }

            json.End().End();
        }

        json.End();
    }

    private static void AddVerdict(Json json, Totals totals, int channel)
    {
        long all = 0, bad = 0, clean = totals.Ticks(channel, 0), longest = 0;
        for (int severity = 0; severity < EventKinds.Causes.Length; severity++)
        {
            all += totals.Ticks(channel, severity);
            bad += EventKinds.Causes[severity].Verdict == Verdict.Bad ? totals.Ticks(channel, severity) : 0;
        }

        Verdict verdict = 100 * clean >= GoodPercent * all ? Verdict.Good
            : 100 * bad >= BadPercent * all ? Verdict.Bad : Verdict.Spoiled;
        string? cause = null;
        for (int severity = 1; severity < EventKinds.Causes.Length; severity++)
        {
            EventKind kind = EventKinds.Causes[severity];
            if (totals.Ticks(channel, severity) > longest && (verdict != Verdict.Bad || kind.Verdict == Verdict.Bad))
            {
                longest = totals.Ticks(channel, severity);
                cause = kind.Name;
            }
        }

        json.Text("verdict", all == 0 ? null : verdict.Name()).Text("cause", cause)
            .Number("usable", all == 0 ? -1 : ((1000 * clean) + (all / 2)) / all, 3);
    }

    private static Json Add(Json json, KeptMarker marker) => json.Object(null).Number("onset_s", marker.Onset, 3)
        .Text("text", marker.Text).Number("duration_s", marker.Duration, 3)
        .Text("task", Words.At(Words.Tasks, marker.Task)).Text("answer", Words.At(Words.Answers, marker.Answer))
        .Text("right", Words.At(Words.Answers, marker.Right)).Number("answer_ms", marker.AnswerTime).End();

    private static int Within(int value, int most) => value < 0 ? 0 : value < most ? value : most;
}
