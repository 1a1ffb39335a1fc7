using EdgeEeg.Ads1299;
using EdgeEeg.Core.Sleep;
using EdgeEeg.Core.Tasks;
using EdgeEeg.Device.Archive;
using EdgeEeg.Device.Ports;
using EdgeEeg.Device.Recording;
using EdgeEeg.Signal;

namespace EdgeEeg.Device.Api;

/// <summary>The state of the whole device, and all that the user should be warned of.</summary>
internal static class StatusReply
{
    private static string[] StockLeavesOut =>
        ["lossless capture", "live signal", "screening", "sleep waves", "mental tasks"];

    public static string Of(Controller device) =>
        Describe(device, FreeBytes(device.Board.Card, out CardFault fault), fault, isBrief: false).Finish();

    /// <summary>Negative where that is not known. It takes the card's lock.</summary>
    public static long FreeBytes(ICard card, out CardFault fault)
    {
        try
        {
            fault = CardFault.None;
            return card.FreeBytes;
        }
        catch (CardException failure)
        {
            fault = failure.Fault;
            return -1;
        }
    }

    /// <summary>Leaves the object open. It does not touch the card: <see cref="FreeBytes"/> has.</summary>
    /// <param name="isBrief">Whether a warning's text is only its code.</param>
    public static Json Describe(Controller device, long freeBytes, CardFault cardFault, bool isBrief)
    {
        RecorderSnapshot recorder = device.Recorder.Snapshot;
        Results results = device.Results;
        Summary latest = results.Summary;
        int epochs = results.Epochs;
        bool isOfThisBoot = results.Run > 0 && latest.Id != 0;
        long unixSeconds = (device.WallClock.Milliseconds / 1000) - (device.UtcOffsetMinutes * 60);
        Json json = new Json().Number("api", 1).Text("profile", device.IsFull ? "full" : "stock").List("leaves_out");
        foreach (string part in device.IsFull ? new string[0] : StockLeavesOut)
        {
            json.Text(null, part);
        }

        json.End().Text("name", device.Settings.Name).Flag("electrodes_checked", device.Impedance.WasEverDone)
            .Text("source", device.Source).Number("layout_id", device.LayoutId)
            .Number("unix_s", device.WallClock.IsSet ? unixSeconds : -1)
            .Flag("clock_from_server", device.WallClock.IsFromServer)
            .Text("telemetry", device.Settings.Telemetry == null ? "off"
                : device.Telemetry is { IsConnected: true } ? "connected" : "down")
            .Flag("recording", recorder.IsRecording).Number("run", results.Run).Flag("resumed", device.Activity.Resumed)
            .Text("mode", Words.Of(latest.Id != 0 ? latest.Mode : device.Choices.Mode))
            .Text("file", recorder.FileName)
            .Number("elapsed_s", (results.EarlierMilliseconds + (isOfThisBoot ? recorder.Milliseconds : 0)) / 100, 1)
            .Number("lost_frames", results.EarlierLostFrames + (isOfThisBoot ? recorder.LostFrames : 0))
            .Number("unsaved_frames", results.EarlierUnsavedFrames + (isOfThisBoot ? recorder.UnsavedFrames : 0))
            .Number("id", latest.Id == 0 ? -1 : latest.Id).Number("number", latest.Number == 0 ? -1 : latest.Number)
            .Text("subject", latest.Subject).Flag("test", latest.IsTest).Text("ended", Words.Of(latest.Ending))
            .Text("lights", latest.LightsOn >= 0 ? "on" : latest.LightsOff >= 0 ? "off" : null)
            .Number("epochs", epochs).Text("stage", epochs == 0 ? null : results.LatestStage.Name())
            .Share("confidence", epochs == 0 || !recorder.IsRecording ? -1 : results.Confidence)
            .Text("mental_state", recorder.IsRecording ? StateWord(results) : null);
        AddSignal(json, device.Board, device.Settings.Board.Layout, device.Settings.Worn);

        int percent = device.Battery.Percent;
        json.Object("battery").Number("percent", percent)
            .Number("hours_left", percent < 0 ? -1 : device.Settings.MinutesAt(percent) / 6, 1).End();
        CardFault card = AddCard(json, freeBytes, cardFault, recorder, device.Recorder.BytesPerSecond);
        new Warnings(json.List("warnings"), device, isBrief).Add(recorder, card);
        return json.End();
    }

    /// <summary>Gives a cause its capital and its full stop.</summary>
    public static string Sentence(string clause) => clause.Substring(0, 1).ToUpper() + clause.Substring(1) + ".";

    private static string? StateWord(Results results) =>
        results.InBaseline ? "baseline"
        : results.State == MentalState.Unknown ? null
        : results.State == MentalState.Task ? "task" : "rest";

    private static string StateWord(AcquisitionState state) => state switch
    {
        AcquisitionState.Running => "running",
        AcquisitionState.Recovering => "recovering",
        AcquisitionState.Failed => "failed",
        _ => "stopped",
    };

    private static void AddSignal(Json json, IBoard board, ChannelLayout layout, int worn)
    {
        Acquirer acquirer = board.Acquirer;
        json.Object("signal").Text("state", StateWord(acquirer.State))
            .Number("rate_hz", (1_000_000_000L << 16) / board.FrameClock.Period, 3)
            .Number("frames", board.FrameClock.Count)
            .Number("lost_frames", acquirer.LostFrames).Number("corrupt_frames", acquirer.CorruptFrames)
            .Number("restarts", acquirer.Restarts);
        AddNames(json.List("lead_off"), layout, acquirer.LeadOff & worn);
        AddNames(json.List("not_worn"), layout, layout.All & ~worn);
        json.End();
    }

    public static void AddNames(Json list, ChannelLayout layout, int channels)
    {
        for (int channel = 0; channels >> channel != 0; channel++)
        {
            if (ChannelMask.Contains(channels, channel))
            {
                list.Text(null, layout[channel].Label);
            }
        }

        list.End();
    }

    private static CardFault AddCard(
        Json json, long free, CardFault fault, RecorderSnapshot recorder, int bytesPerSecond)
    {
        fault = fault == CardFault.None && recorder.IsRecording ? recorder.Fault : fault;
        fault = fault == CardFault.None && free >= 0 && free < bytesPerSecond ? CardFault.Full : fault;
        json.Object("card").Text("state", fault == CardFault.None ? "ok" : fault.Name()).Number("free_bytes", free)
            .Number("hours_left", free < 0 ? -1 : free / (360L * bytesPerSecond), 1).End();
        return fault;
    }
}
