using EdgeEeg.Core.Events;
using EdgeEeg.Core.Sleep;
using EdgeEeg.Core.Tasks;
using EdgeEeg.Signal;

namespace EdgeEeg.Device.Api;

/// <summary>The device's results as JSON. A negative "from" means that the request gave none.</summary>
internal static class Replies
{
    private const int MostEvents = 16;

    // A step is 187,500 / 2^23 µV, so 1 µV² is 2001.6 squared steps.
    private const int SquaredStepsIn10SquareMicrovolts = 20_016;

    public static string Settings(Controller device) => new Json()
        .Text("mode", Words.Of(device.Choices.Mode)).Text("mains", Words.Of(device.Choices.Mains))
        .Number("gain", device.Settings.Board.Gain).Text("sleep_model", device.Analysis.SleepModel.Id).Finish();

    public static string Impedance(Controller device)
    {
        ImpedanceCheck check = device.Impedance;
        Json json = new Json().Flag("measuring", check.Meter != null)
            .Number("age_s", check.Stamp < 0 ? -1 : (device.Board.Clock.Microseconds - check.Stamp) / 1_000_000)
            .List("channels");
        ChannelLayout layout = device.Settings.Board.Layout;
        for (int channel = 0; channel < layout.Count; channel++)
        {
            json.Object(null).Text("name", layout[channel].Label).Number("ohms", check.Ohms(channel)).End();
        }

        return json.Finish();
    }

    public static string Markers(Results results, int from)
    {
        int next = results.Markers;
        Json json = new Json().Number("next", next).List("markers");
        for (int number = Later(from, Later(next - Results.KeptMarkers, 0)); number < next; number++)
        {
            Order marker = results.Marker(number)!;
            json.Object(null).Number("onset_s", marker.Milliseconds, 3).Text("text", marker.Text).End();
        }

        return json.Finish();
    }

    /// <summary>Made from the order, since another client's marker may be the latest by now.</summary>
    public static string OwnMarker(Order marker) => new Json().Number("next", marker.MarkerCount).List("markers")
        .Object(null).Number("onset_s", marker.Milliseconds, 3).Text("text", marker.Text).Finish();

    public static string Hypnogram(Results results, int from)
    {
        int final = results.FinalEpochs, end = results.Epochs,
            first = Later(from < end ? from : end, Later(end - Results.KeptEpochs, 0));
        char[] stages = new char[end - first];
        for (int at = 0; at < stages.Length; at++)
        {
            stages[at] = LetterOf(results.StageOf(first + at));
        }

        return new Json().Number("from", first).Number("final", final).Text("stages", new string(stages)).Finish();
    }

    public static string Statistics(SleepStatistics night)
    {
        Json json = new Json().Number("recording_s", night.RecordingSeconds).Number("sleep_s", night.SleepSeconds)
            .Share("efficiency", night.Efficiency).Number("sleep_latency_s", night.SleepLatencySeconds)
            .Number("rem_latency_s", night.RemLatencySeconds).Number("wake_after_onset_s", night.WakeAfterOnsetSeconds)
            .Number("awakenings", night.Awakenings).Object("stage_s");
        for (SleepStage stage = SleepStage.Wake; stage <= SleepStage.Unknown; stage++)
        {
            json.Number(stage.Name(), night.SecondsIn(stage));
        }

        return json.Finish();
    }

    public static string Events(EventLog log, ChannelLayout layout, int from)
    {
        int next = log.Next, first = Later(from < 0 ? next - MostEvents : from, log.Oldest);
        next = next - first > MostEvents ? first + MostEvents : next;
        var found = new EegEvent();
        Json json = new Json().Number("next", next).List("events");
        for (int number = first; number < next; number++)
        {
            if (log.TryRead(number, found))
            {
                json.Object(null).Number("number", number).Number("onset_s", found.OnsetMilliseconds, 3)
                    .Number("duration_s", found.DurationMilliseconds, 3).Text("type", found.Kind.Name)
                    .Flag("unvalidated", !found.Kind.IsValidated).Text("channel", layout[found.Channel].Label).End();
            }
        }

        return json.Finish();
    }

    public static string Tasks(TaskPowers? powers, ChannelLayout layout)
    {
        string[] names = Words.Tasks;
        Json json = new Json().List("tasks");
        for (int task = 0; powers != null && task < names.Length; task++)
        {
            json.Object(null).Text("name", names[task]).Number("seconds", powers.Seconds(task)).Object("power_uv2");
            for (int band = 0; band < TaskBands.Count; band++)
            {
                long power = powers.MeanOver(task, band, layout.Eeg);
                json.Number(TaskBands.Name(band), power < 0 ? -1 : power * 1000 / SquaredStepsIn10SquareMicrovolts, 2);
            }

            json.End().End();
        }

        return json.Finish();
    }

    private static char LetterOf(SleepStage stage) => stage switch
    {
        SleepStage.Wake => 'W',
        SleepStage.N1 => '1',
        SleepStage.N2 => '2',
        SleepStage.N3 => '3',
        SleepStage.Rem => 'R',
        _ => '?',
    };

    private static int Later(int one, int other) => one > other ? one : other;
}
