using System;
using System.Threading;
using EdgeEeg.Ads1299;
using EdgeEeg.Core.Analysis;
using EdgeEeg.Core.Tasks;
using EdgeEeg.Device;
using EdgeEeg.Device.Api;
using EdgeEeg.Device.Ports;
using EdgeEeg.Device.Stock;
using EdgeEeg.Device.Storage;
using EdgeEeg.Device.Telemetry;
using EdgeEeg.Signal;

namespace EdgeEeg.Probe;

/// <summary>The whole device, on a rig in place of a board. This folder is compiled for both runtimes.</summary>
internal sealed class Firmware : IBoard, IBattery, IRandom, IMemo
{
    public const int StepsPerSecond = Samples.RateHz / Controller.StepFrames;

    /// <summary>Each is a method, a target and any body. They follow the recording, in this order.</summary>
    public const string Requests =
        "GET /api/status|GET /api/settings|GET /api/hypnogram?from=1|GET /api/statistics|GET /api/events"
        + "|GET /api/screening|GET /api/tasks|GET /api/live|GET /api/recordings|GET /api/none|GET /"
        + "|GET /api/layout|GET /api/event-kinds|GET /api/stream?from=0"
        + "|POST /api/markers {\"text\":\"\\u00e9\\\"\u20ac\\ud83d\\ude34\",\"ago_ms\":9e2}|GET /api/markers"
        + "|PUT /api/clock {\"unix_ms\":-1}|PUT /api/clock {\"unix_ms\":1835481600000,\"utc_offset_min\":-300}"
        + "|DELETE /api/recording|PUT /api/settings {\"mains\":\"50\"}|POST /api/impedance|GET /api/impedance";

    private const string RequestsAfterCut =
        "GET /api/status|GET /api/recordings|GET /api/recordings/eeg-0001-01.bdf|GET /api/markers"
        + "|GET /api/results|DELETE /api/recording|GET /api/results/1|DELETE /api/recordings/eeg-0001-01.bdf"
        + "|DELETE /api/results/1|GET /api/recordings";

    // Long enough for an impedance check.
    private const int StepsAfterOrder = 6 * StepsPerSecond;

    private readonly IRig _rig;
    private readonly Controller _device;
    private readonly Router _router;
    private readonly Reporter _reporter;

    /// <summary>Boots, and begins a recording unless the card has one to resume.</summary>
    public Firmware(IRig rig, Profile profile, AnalysisMode mode, ICard card = null)
    {
        _rig = rig;
        Profile = profile;
        Card = card ?? new NotingCard(rig);
        DeviceSettings settings = DeviceSettings.Parse(rig.BuiltIn(DeviceSettings.FileName));
        rig.Note((settings.WifiName + settings.WifiPassword + settings.Problem).ToCharArray());
        BoardProfile wiring = settings.Board;
        var chips = new Ads1299Chips(rig, rig, rig, wiring) { PinsAreSlow = profile == Profile.Stock };
        PolledCapture polled = profile == Profile.Stock
            ? new PolledCapture(chips, rig, rig, wiring.DataReadyPin, FrameClock, PolledCapture.StockCapacity)
            : null;
        ICapture capture = polled ?? rig.Ring(FrameClock);
        Kernels = polled == null ? rig.Kernels() : new StockKernels(polled);
        int batches = polled == null ? 1 : PolledCapture.StockBatches;
        Acquirer = new Acquirer(chips, capture, rig, FrameClock, Kernels, Controller.StepFrames / batches, batches);
        _device = new Controller(this, settings);
        _device.Activity.Listener = new Noter(rig);
        _router = new Router(_device, 1);
        _device.Token.Set(NotingExchange.Token);
        _device.Boot();
        _reporter = new Reporter(_device, new NotingLink(rig), rig);
        Execute(new Order(OrderKind.SetClock) { Milliseconds = 1_835_481_595_000 });
        if (!_device.Activity.Resumed)
        {
            Execute(new Order(OrderKind.Start) { Mode = mode, BaselineSeconds = Baseline.ShortestSeconds });
        }

        // The first record dates the file and a task's baseline is stored, once each. That is not what a night costs.
        Run((StepsPerSecond * (mode == AnalysisMode.Task ? Baseline.ShortestSeconds + 3 : 1)) + 1);
        Execute(new Order(OrderKind.Mark) { Text = "caf\u00e9 \u20ac \U0001F634", Task = 0 });
    }

    public Profile Profile { get; }

    public IClock Clock => _rig;

    public ICard Card { get; }

    public IMemo Memo => this;

    public IBattery Battery => this;

    public IRandom Random => this;

    public IDeviceKernels Kernels { get; }

    public FrameClock FrameClock { get; } = new();

    public Acquirer Acquirer { get; }

    public bool ButtonIsDown => false;

    public int Millivolts => 3900;

    public void Step() => _device.Step();

    /// <summary>A turn of telemetry's thread, which is due once a second.</summary>
    public void Report() => _reporter.Step();

    public void Answer(string request)
    {
        var exchange = new NotingExchange(_rig, request.Split(' '));
        if (exchange.Method == "GET")
        {
            _router.Handle(exchange);
            return;
        }

        // The sender of an order sleeps while it is carried out, so the two threads use the rig by turns.
        var sender = new Thread(() => _router.Handle(exchange));
        sender.Start();
        while (!sender.Join(1))
        {
            _device.TakeOrder();
        }

        Run(StepsAfterOrder);
    }

    /// <summary>Shuts down. Two more boots then share a card, with a power cut between them.</summary>
    public void Finish()
    {
        _device.ShutDown();
        var files = new KeepingCard(_rig);
        var card = new FatCard(files, AccessToken.FileName);
        new AccessToken().Load(card, this);
        new Firmware(_rig, Profile, _device.Choices.LatestMode, card).Run(2 * StepsPerSecond);
        var resumed = new Firmware(_rig, Profile, AnalysisMode.Sleep, new FatCard(files, AccessToken.FileName));
        foreach (string request in RequestsAfterCut.Split('|'))
        {
            resumed.Answer(request);
        }

        resumed._device.ShutDown();
        bool hasResumed = resumed._device.Activity.Resumed;
        _rig.Note(hasResumed ? 1 : throw new InvalidOperationException("The recording did not resume."));
    }

    public int Read() => 0;

    public void Write(int value) => _rig.Note(value);

    public void Restart() => throw new InvalidOperationException("The card was there at the start.");

    public void Light(bool on) => _rig.Note(on ? 1 : 0);

    public byte[] BuiltIn(string name) => _rig.BuiltIn(name);

    public void Fill(byte[] bytes)
    {
        for (int at = 0; at < bytes.Length; at++)
        {
            bytes[at] = (byte)(at * 37);
        }
    }

    private void Run(int steps)
    {
        for (; steps > 0; steps--)
        {
            Step();
        }
    }

    private void Execute(Order order)
    {
        order.Stamp = _rig.Microseconds;
        string reason = _device.Execute(order);
        if (reason != null)
        {
            throw new InvalidOperationException(reason);
        }
    }
}
