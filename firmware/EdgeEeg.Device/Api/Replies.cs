using EdgeEeg.Core.Events;
using EdgeEeg.Signal;

namespace EdgeEeg.Device.Api;

/// <summary>What the device finds at present, as JSON. A negative "from" means that the request gave none.</summary>
internal static class Replies
{
    private const int MostEvents = 16;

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

    private static int Later(int one, int other) => one > other ? one : other;
}
