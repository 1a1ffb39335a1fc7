using System.Text.Json.Nodes;
using EdgeEeg.Core.Analysis;
using EdgeEeg.Device;
using EdgeEeg.Device.Api;
using EdgeEeg.Device.Storage;
using EdgeEeg.Emulator;
using EdgeEeg.Emulator.Faults;
using EdgeEeg.Emulator.Storage;
using EdgeEeg.Formats;
using EdgeEeg.Tests.Core.Recordings;
using EdgeEeg.Workbench;
using EdgeEeg.Workbench.Bedside;
using EdgeEeg.Workbench.Synthetic;

namespace EdgeEeg.Tests.Bedside;

/// <summary>The whole device on virtual time, which passes only in <see cref="Run"/>.</summary>
internal sealed class DeviceBench(params string[] faults) : IDisposable
{
    public const string Secret = "a-token-for-tests";

    private Router _router;

    public TempFolder Card { get; } = new();

    /// <summary>By default its files lie in <see cref="Card"/>.</summary>
    public CardModel Model { get; set; }

    public Profile Profile { get; init; }

    public IElectrodeSource Source { get; init; } = new SyntheticNight(1, 2);

    /// <summary>Null leaves the token to the device.</summary>
    public string Token { get; init; } = Secret;

    public Rig Rig { get; private set; }

    public MeteredFileSystem Files { get; private set; }

    public DesktopBoard Board { get; private set; }

    public Controller Device { get; private set; }

    public JsonNode Status => Ask("GET", "status");

    public string[] Warnings => [.. Status["warnings"].AsArray().Select(warning => (string)warning["code"])];

    public string[] Recordings => [.. Directory.GetFiles(Card.Root, "*.bdf").Order()];

    public static Marker[] MarkersIn(string path)
    {
        var recording = RecordingFile.Open(path, new ReadOptions(null, null));
        return [.. recording.Markers];
    }

    public DeviceBench Boot()
    {
        Model ??= new CardModel(Rig.InstantCard, new FolderStore(Card.Root));
        Files = new MeteredFileSystem(Model);
        FatCard card = Files.NewCard();
        DeviceSettings settings = DeviceSettings.Load(card);
        Rig ??= new Rig(Source, settings.Board, Profile, Model, [.. faults.Select(FaultText.Parse)]);
        Board = new DesktopBoard(Rig, Profile, BuiltInFiles.Read) { Card = card };
        Device = new Controller(Board, settings);
        Device.Token.Set(Token ?? "");
        Device.Boot();
        _router = new Router(Device, mostDownloads: 1);
        return this;
    }

    public DeviceBench Run(double seconds)
    {
        for (long end = Board.Clock.Microseconds + (long)(seconds * 1e6); Board.Clock.Microseconds < end;)
        {
            Device.Step();
        }

        return this;
    }

    /// <summary>Runs until the power goes or the device restarts, and boots it again.</summary>
    public DeviceBench RunThroughRestart(double withinSeconds = 100)
    {
        Assert.Throws<PowerCutException>(() => Run(withinSeconds));
        Assert.True(Rig.Reboot());
        return Boot();
    }

    /// <summary>This thread stands for the loop, so that orders are taken.</summary>
    public Exchange Handle(Exchange exchange)
    {
        Task handling = Task.Factory.StartNew(() => _router.Handle(exchange), TaskCreationOptions.LongRunning);
        while (!handling.Wait(1))
        {
            Device.TakeOrder();
        }

        return exchange;
    }

    public Exchange Send(string method, string route, string body = null) =>
        Handle(new Exchange(method, $"/api/{route}", body));

    /// <summary>The JSON of a request that must succeed.</summary>
    public JsonNode Ask(string method, string route, string body = null)
    {
        Exchange exchange = Send(method, route, body);
        Assert.True(exchange.Status == 200, $"{exchange.Status}: {exchange.Json}");
        return exchange.Json;
    }

    public string Record(double seconds)
    {
        Ask("POST", "recording");
        Run(seconds).Ask("DELETE", "recording");
        return Recordings[^1];
    }

    public void Dispose() => Card.Dispose();
}
