using EdgeEeg.Ads1299;
using EdgeEeg.Core.Events;
using EdgeEeg.Device.Archive;
using EdgeEeg.Device.Ports;
using EdgeEeg.Device.Recording;

namespace EdgeEeg.Device.Api;

/// <summary>The status's warnings. Each names a cause that holds now, and says what to do about it.</summary>
internal sealed class Warnings(Json json, Controller device, bool isBrief)
{
    /// <summary>The charge is too rough for a finer time.</summary>
    private const int BatteryStepMinutes = 5;

    public void Add(RecorderSnapshot recorder, CardFault card)
    {
        AddSignal();
        AddCard(recorder, card);
        Warn("baseline", recorder.IsRecording && device.Activity.LostBaseline,
            "The power failed before the baseline was stored, or the inputs have changed since, so rest and task "
            + "cannot be told. Start again at rest.");
        AddBattery();
        AddElectrodes();
        Warn("resumed", recorder.IsRecording && device.Activity.Resumed,
            "The power failed. The recording goes on in a new file; check the battery's plug.");
        Warn("not-resumed", device.Activity.Resumed && device.Results.Summary.Ending == Ending.Power,
            "The power was off for hours, so the last recording does not go on. Start a new one.");
        Warn("clock", recorder.IsRecording && !device.WallClock.IsSet,
            "The clock is not set, so the file has no date yet. Open the page.");
        AddFiles();
        string? telemetry = device.Telemetry?.Problem;
        Warn("telemetry", telemetry != null, telemetry);
    }

    private void AddSignal()
    {
        Acquirer acquirer = device.Board.Acquirer;
        Warn("signal", acquirer.State > AcquisitionState.Running,
            "No signal: " + acquirer.Reason + ". The device keeps trying.");
    }

    private void AddCard(RecorderSnapshot recorder, CardFault card)
    {
        bool unsaved = recorder.IsRecording && card != CardFault.Slow;
        Warn("card", card != CardFault.None,
            StatusReply.Sentence(card.Explain()) + (unsaved ? " The analysis goes on, but nothing is saved." : ""));
        Warn("no-card-at-start", device.AwaitsCard,
            "The device started without its card. Put it in: the device restarts, and goes on with any recording.");
        Warn("markers", recorder.WaitingMarkers > 0,
            "The latest markers are in no file yet. Keep the device on until the card works again.");
    }

    private void AddBattery()
    {
        if (device.Battery.IsLow)
        {
            int minutes = device.Settings.MinutesAt(device.Battery.Percent) / BatteryStepMinutes * BatteryStepMinutes;
            string hours = minutes < 60 ? "" : (minutes / 60).ToString() + " h ";
            string state = device.Battery.IsEmpty ? "empty"
                : minutes == 0 ? "low: a few minutes left"
                : "low: about " + hours + (minutes % 60).ToString() + " min left";
            Warn("battery", true, "The battery is " + state + ". Change it; never charge it while electrodes are on.");
            Warn("stopped", device.Activity.StoppedByBattery,
                "The recording was closed because the battery was empty. Start anew with a full one.");
        }
    }

    private void AddElectrodes()
    {
        // Without frames, what is known of the contact is out of date.
        Acquirer acquirer = device.Board.Acquirer;
        int off = acquirer.State == AcquisitionState.Running ? acquirer.LeadOff & device.Settings.Worn : 0;
        string remedy =
            ScreeningReply.AreAllEeg(device, off) ? ScreeningReply.CheckEars : "Attach, and check the lead.";
        Warn("lead-off", off != 0, "Off the skin: " + Names(off) + remedy);
        var analyzer = device.Activity.Analyzer;
        foreach (EventKind cause in EventKinds.Causes)
        {
            int found = analyzer != null && EventKinds.IsLasting(cause) ? analyzer.Screening.ChannelsWith(cause) : 0;
            Warn("quality", found != 0, found == 0 ? null : Names(found) + " " + cause.Advice);
        }

        Warn("self-test", acquirer.BrokenInputs != 0,
            "Failed the self-test, and not analysed: " + Names(acquirer.BrokenInputs)
            + "Restart the device; if it stays, the board needs repair.");
    }

    private void AddFiles()
    {
        const string Remedy = " Correct that on the card, and restart the device.";
        DeviceSettings settings = device.Settings;
        Warn("settings", settings.Problem != null, settings.Problem + Remedy);
        Warn("layout", settings.LayoutProblem != null,
            "Until you correct the inputs, all are recorded as In1, In2 and so on, and nothing is analysed.");
        Warn("model", device.ModelProblem != null, device.ModelProblem + Remedy);
        Warn("token", device.Token.Notice != null, device.Token.Notice);
    }

    private void Warn(string code, bool applies, string? text)
    {
        if (applies)
        {
            json.Object(null).Text("code", code).Text("text", isBrief ? code : text).End();
        }
    }

    private string Names(int channels) => LayoutSetting.Labels(device.Settings.Board.Layout, channels, ", ") + ". ";
}
