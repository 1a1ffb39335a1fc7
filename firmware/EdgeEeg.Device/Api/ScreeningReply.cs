using EdgeEeg.Core.Analysis;
using EdgeEeg.Core.Artifacts;
using EdgeEeg.Core.Events;
using EdgeEeg.Signal;
using EdgeEeg.Signal.Dsp;

namespace EdgeEeg.Device.Api;

/// <summary>Each channel's verdict, the faults that last, and what to do about them.</summary>
internal static class ScreeningReply
{
    public const string CheckEars = "All channels fail at once: check the ear electrodes (reference and bias) first.";

    public static string Of(Controller device)
    {
        Analyzer? analyzer = device.IsFull ? device.Activity.Analyzer : null;
        int judged = analyzer == null ? 0 : analyzer.Screening.Inputs, off = device.Board.Acquirer.LeadOff;
        int[] channelsByCause = new int[EventKinds.Causes.Length];
        Json json = new Json().List("channels");
        ChannelLayout layout = device.Settings.Board.Layout;
        for (int channel = 0; channel < layout.Count; channel++)
        {
            // Of a channel that the analyses do not judge, the driver still knows whether it is off.
            bool isJudged = ChannelMask.Contains(judged, channel);
            bool known = ChannelMask.Contains((judged | off) & device.Settings.Worn, channel);
            EventKind cause = isJudged ? analyzer!.Screening.CauseOf(channel) : EventKinds.LeadOff;
            channelsByCause[cause.Severity] |= known ? 1 << channel : 0;
            json.Object(null).Text("name", layout[channel].Label)
                .Text("verdict", known ? cause.Verdict.Name() : null).Text("cause", known ? cause.Name : null)
                .End();
        }

        AddFaults(json.End().List("faults"), layout, channelsByCause);
        AddAdvice(json.End().List("advice"), device, channelsByCause);
        return json.Finish();
    }

    /// <summary>Whether these include every EEG channel that is worn and works, and those are several.</summary>
    public static bool AreAllEeg(Controller device, int channels)
    {
        int eeg = device.Settings.Board.Layout.Eeg & device.Settings.Worn & ~device.Board.Acquirer.BrokenInputs;
        return ChannelMask.CountOf(eeg) > 1 && (channels & eeg) == eeg;
    }

    // An event is reported when it ends, so these are in no list of events yet.
    private static void AddFaults(Json json, ChannelLayout layout, int[] channelsByCause)
    {
        for (int severity = channelsByCause.Length - 1; severity > 0; severity--)
        {
            EventKind cause = EventKinds.Causes[severity];
            if (channelsByCause[severity] != 0 && (cause.Group == EventGroup.Fault || cause == EventKinds.Mains))
            {
                json.Object(null).Text("cause", cause.Name).Text("title", cause.Title);
                StatusReply.AddNames(json.List("channels"), layout, channelsByCause[severity]);
                json.End();
            }
        }
    }

    private static void AddAdvice(Json json, Controller device, int[] channelsByCause)
    {
        // Every channel is measured against the ears. They cause neither gaps nor blinks.
        int failing = channelsByCause[EventKinds.LeadOff.Severity] | channelsByCause[EventKinds.Railed.Severity]
            | channelsByCause[EventKinds.Flat.Severity] | channelsByCause[EventKinds.Pop.Severity]
            | channelsByCause[EventKinds.Mains.Severity];
        if (AreAllEeg(device, failing))
        {
            json.Text(null, CheckEars);
        }

        Mains mains = device.Choices.Mains;
        for (int severity = channelsByCause.Length - 1; severity > 0; severity--)
        {
            EventKind cause = EventKinds.Causes[severity];
            int channels = channelsByCause[severity];
            if (channels == 0)
            {
                continue;
            }

            json.Text(null, LayoutSetting.Labels(device.Settings.Board.Layout, channels, ", ") + ". " + cause.Advice);
            if (cause == EventKinds.Muscle && mains != Mains.Either)
            {
                // Hum that the notch lets through lies in the band of muscle, and nothing measures which it is.
                json.Text(null, "If that lasts at rest, it may be hum: mains is set to " + Words.Of(mains)
                    + " Hz. Choose the other frequency, or both.");
            }
        }
    }
}
