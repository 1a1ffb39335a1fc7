extern alias StandIns;

using System.Text;
using System.Text.Json.Nodes;
using EdgeEeg.Core.Analysis;
using EdgeEeg.Device;
using EdgeEeg.Emulator;
using EdgeEeg.Emulator.Faults;
using EdgeEeg.Emulator.Storage;
using EdgeEeg.Workbench.Synthetic;
using StandIns::EdgeEeg.Esp32.Full;
using StandIns::EdgeEeg.Esp32.Stock;

namespace EdgeEeg.Tests.BoardLayer;

/// <summary>The board's firmware on a simulated module. Virtual time passes only in the calls that say so.</summary>
/// <remarks>Times are seconds since the bench was made, and go on through power cuts.</remarks>
internal sealed class BoardBench : IDisposable
{
    public const string Token = "a-token-for-tests";
    public const string WifiSettings = "wifi_name = bedroom\nwifi_password = a-long-password\n";

    private readonly Profile _profile;

    /// <param name="card">It is given the token and the network's settings, unless it has such files.
    /// The board is the reference board, or the one-chip board that the card's settings describe.</param>
    /// <param name="faults">The simulator's, as on its command line, but for those of the card and battery.</param>
    public BoardBench(Profile profile, CardModel card = null, IElectrodeSource source = null, params string[] faults)
    {
        _profile = profile;
        DeviceWiring wiring = DeviceSettings.Parse(card?.Get(DeviceSettings.FileName) ?? []).Board;
        wiring = wiring.Chips == 1 ? wiring : new DeviceWiring();
        var chips = new FaultyBoard(
            source ?? new SyntheticNight(seed: 1, hours: 10), wiring, [.. faults.Select(FaultText.Parse)], null, null);
        card ??= new CardModel(new CardOptions());
        PutIfMissing(AccessToken.FileName, Token);
        PutIfMissing(DeviceSettings.FileName, WifiSettings);
        Module = new Esp32Module(chips, wiring, card);

        void PutIfMissing(string name, string text)
        {
            if (card.Get(name) == null)
            {
                card.Put(name, Encoding.UTF8.GetBytes(text));
            }
        }
    }

    /// <param name="profile">"full" or "stock".</param>
    public BoardBench(string profile, CardModel card = null, IElectrodeSource source = null, params string[] faults)
        : this(Enum.Parse<Profile>(profile, ignoreCase: true), card, source, faults)
    {
    }

    /// <summary>Has the button, the battery, Wi-Fi, the debug output, the flash writes and the halts.</summary>
    public Esp32Module Module { get; }

    public CardModel Card => Module.Card;

    /// <summary>To read, without the cost of a request. Null while the firmware has none.</summary>
    public Controller Device => Module.Device;

    public bool IsRecording => Module.IsOn && Device is { Recorder.IsRecording: true };

    public double Seconds => Module.Microseconds / 1e6;

    /// <summary>How many of the source's frames have had their turn, read or not, and with power or without.</summary>
    public long FramesMade => Module.Chips.Emulator.FramesPlayed;

    public JsonNode Status => Ask("GET", "status");

    public string[] Warnings => [.. Status["warnings"].AsArray().Select(warning => (string)warning["code"])];

    /// <summary>Gives power. Nothing has run yet when it returns.</summary>
    public BoardBench SwitchOn()
    {
        Module.SwitchOn(_profile == Profile.Full ? FullBoard.Main : StockBoard.Main);
        return this;
    }

    /// <summary>
    /// Gives power unless a reset is under way, and runs until the firmware has said whether the chips work, and has
    /// joined the network if there is one to join.
    /// </summary>
    public BoardBench Boot()
    {
        int said = Module.Output.Count;
        SwitchOn().RunUntil(() => Module.Output.Skip(said).Any(IsVerdict), 600);
        if (Module.Wifi.IsPresent && Device.Settings.WifiName != null)
        {
            Module.Run(10_000_000, () => Module.Wifi.HasAddress && Module.Wifi.Sockets.IsListening);
        }

        return this;

        static bool IsVerdict(string line) => line.Split(' ') is ["Both", "chips", ..] or ["No", "signal:", ..];
    }

    public BoardBench Run(double seconds)
    {
        Module.Run((long)(seconds * 1e6), () => false);
        return this;
    }

    /// <summary>The condition is asked between slices. It fails the test if it does not come true in time.</summary>
    public BoardBench RunUntil(Func<bool> condition, double withinSeconds = 60)
    {
        if (!Module.Run((long)(withinSeconds * 1e6), condition))
        {
            Assert.Fail($"Not within {withinSeconds} s. The output:\n{string.Join('\n', Module.Output)}");
        }

        return this;
    }

    /// <summary>Runs to the next power cut or reset, and leaves the module off, with the card as it was then.</summary>
    public HaltCause RunUntilHalt(double withinSeconds = 300)
    {
        int before = Module.Halts.Count;
        RunUntil(() => Module.Halts.Count > before, withinSeconds);
        return Module.Halts[^1].Cause;
    }

    /// <summary>Does something after so many more seconds, even in the middle of a native call.</summary>
    public BoardBench After(double seconds, Action action)
    {
        Module.At(Module.Microseconds + (long)(seconds * 1e6), action);
        return this;
    }

    /// <summary>Between runs, from <see cref="After"/>, or from a card's callback, where it never returns.</summary>
    public void CutPower() => Module.Halt(HaltCause.PowerCut);

    /// <summary>From the same places as <see cref="CutPower"/>. The watchdog is then left to do its work.</summary>
    public void HangLoop() => Module.HangLoop(Hang.InManagedCode);

    /// <summary>A press that starts a recording, or stops the one under way.</summary>
    public BoardBench HoldButton()
    {
        bool recording = Run(0.5).IsRecording;
        Module.ButtonIsDown = true;
        Module.Run(10_000_000, () => IsRecording != recording);
        Module.ButtonIsDown = false;
        return this;
    }

    /// <summary>Sends any text, and lets no time pass.</summary>
    public HttpCall Send(string text)
    {
        TcpConnection connection = Module.Wifi.Sockets.Connect();
        connection.ClientSend(Encoding.UTF8.GetBytes(text));
        return new HttpCall(connection);
    }

    /// <summary>Begins a request, and lets no time pass, so that several can be under way.</summary>
    /// <param name="route">What follows /api/, or a whole path.</param>
    /// <param name="header">One more, such as "Range: bytes=0-9".</param>
    public HttpCall Begin(string method, string route, string body = "", string header = null) => Send(
        $"{method} {(route.StartsWith('/') ? "" : "/api/")}{route} HTTP/1.1\r\nHost: {WifiRadio.Address}\r\n"
        + $"Authorization: Bearer {Token}\r\n{(header == null ? "" : header + "\r\n")}"
        + $"Content-Length: {Encoding.UTF8.GetByteCount(body)}\r\n\r\n{body}");

    /// <summary>Runs until the call's connection has ended.</summary>
    public HttpCall Finish(HttpCall call, double withinSeconds = 60)
    {
        RunUntil(() => call.Connection.HasEnded, withinSeconds);
        return call;
    }

    /// <summary>Runs until a request has been answered, which must be with 200, and returns its JSON.</summary>
    public JsonNode Ask(string method, string route, string body = "")
    {
        HttpCall call = Finish(Begin(method, route, body));
        Assert.True(call.Status == 200, $"{method} {route}: {call.Status} {call.Text}");
        return call.Json;
    }

    public void Dispose() => Module.Dispose();
}
