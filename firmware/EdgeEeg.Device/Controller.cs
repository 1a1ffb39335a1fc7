using EdgeEeg.Ads1299;
using EdgeEeg.Core.Analysis;
using EdgeEeg.Device.Archive;
using EdgeEeg.Device.Flow;
using EdgeEeg.Device.Ports;
using EdgeEeg.Device.Recording;
using EdgeEeg.Device.Telemetry;
using EdgeEeg.Signal;

namespace EdgeEeg.Device;

/// <summary>
/// The device. One thread calls <see cref="Boot"/> and then <see cref="Step()"/> for ever; it needs no network.
/// </summary>
/// <remarks>
/// Other threads read the properties, and change things only through <see cref="Orders"/>. A step allocates only when
/// something begins or ends, since each recording gets a new <see cref="Analyzer"/>, or while the card is failing.
/// </remarks>
public sealed class Controller
{
    /// <summary>A fifth of a second.</summary>
    public const int StepFrames = 50;

    /// <summary>How long the chips rest after the driver has given up on them.</summary>
    public const int RetrySeconds = 30;

    private const long ChoreMicroseconds = 2_000_000;

    internal readonly LatestRecording Latest;

    /// <summary>Null unless the board has started telemetry.</summary>
    internal Reporter? Telemetry;

    private readonly Acquirer _acquirer;
    private readonly IClock _clock;
    private readonly Panel _panel;
    private long _choresAt;
    private long _retryAt;

    /// <param name="analysis">Null for what the card's models and the settings say. Its mode will be changed.</param>
    public Controller(IBoard board, DeviceSettings settings, AnalysisSettings? analysis = null)
    {
        var models = new Models(board);
        Analysis = analysis ?? models.Load(settings);
        ModelProblem = models.Problem;
        Board = board;
        Settings = settings;
        LayoutId = LayoutSetting.IdOf(settings.Board.Layout);
        _acquirer = board.Acquirer;
        _clock = board.Clock;
        _panel = new Panel(board);
        Choices = new Choices(board.Card, settings.Mains);
        Battery = new BatteryWatch(board.Battery);
        Impedance = new ImpedanceCheck(board, settings.Board);
        WallClock = new WallClock(_clock);
        Live = IsFull
            ? new LiveFrames(_acquirer.Capture as IFrameStore ?? new FrameArray(LiveFrames.RecentFrames))
            : null;
        Pipeline = new SamplePipeline(board.FrameClock, Live);
        Recorder = new Recorder(board.Card, _clock, WallClock, Pipeline.Time, board.Kernels, settings.Board);
        Latest = new LatestRecording(this);
        Activity = new Activity(this);
    }

    public IBoard Board { get; }

    public DeviceSettings Settings { get; }

    public int LayoutId { get; }

    public AnalysisSettings Analysis { get; }

    public string? ModelProblem { get; }

    /// <summary>A sentence for a signal that comes from no real electrodes.</summary>
    public string? Source { get; set; }

    /// <summary>Set it before <see cref="Boot"/>, and the card's is not used.</summary>
    public AccessToken Token { get; } = new();

    public Mailbox Orders { get; } = new();

    public Choices Choices { get; }

    public BatteryWatch Battery { get; }

    public ImpedanceCheck Impedance { get; }

    public WallClock WallClock { get; }

    public int UtcOffsetMinutes { get; set; }

    public SamplePipeline Pipeline { get; }

    public Activity Activity { get; }

    public Recorder Recorder { get; }

    public EventLog Events { get; } = new();

    /// <summary>Null in the stock profile.</summary>
    public LiveFrames? Live { get; }

    /// <summary>
    /// Whether the device booted without its card. It restarts when one comes, to read settings, models and token.
    /// </summary>
    public bool AwaitsCard => Recorder.LeavesCardAlone;

    public bool IsFull => Analysis.Profile == Profile.Full;

    internal Results Results => Latest.Results;

    /// <summary>Repairs what a power cut left, starts the chips, and does what the user last asked.</summary>
    public void Boot()
    {
        Choices.Load();
        DoChores(_clock.Microseconds);
        Activity.Boot();
    }

    /// <summary>Waits for the next frames and passes them on, then sees to everything else.</summary>
    public void Step() => Step(Pipeline, StepFrames);

    /// <param name="inlet">The <see cref="Pipeline"/>, or a stage that leads to it.</param>
    /// <param name="mostFrames">How many frames to wait for.</param>
    public void Step(ISampleSink inlet, int mostFrames)
    {
        _acquirer.Step(inlet, mostFrames);
        Recorder recorder = Recorder;
        recorder.Poll();
        long now = _clock.Microseconds;
        if (!recorder.IsRecording)
        {
            Activity.PollIdle(now);
        }

        if (now >= _choresAt)
        {
            DoChores(now);
        }
        else if (Latest.Results.HasNews)
        {
            Latest.Poll();
        }

        bool recording = recorder.IsRecording;
        if (_panel.WasHeld(now, recording))
        {
            Execute(new Order(recording ? OrderKind.Stop : OrderKind.Start) { Mode = Choices.Mode });
        }

        TakeOrder();
        _panel.Show(Pattern());
    }

    /// <summary>
    /// Carries out an order, if one is waiting. Each step does this, and the loop's thread may between steps.
    /// </summary>
    public void TakeOrder()
    {
        Order? order = Orders.Waiting;
        if (order != null)
        {
            order.Reason = order.IsSettled ? null : Execute(order);
            Orders.Settle(order);
        }
    }

    /// <summary>On the loop's thread only. Returns why the order cannot be carried out, or null.</summary>
    public string? Execute(Order order) => new OrderExecutor(this).Execute(order);

    /// <summary>Closes any recording for good, and powers the chips down.</summary>
    public void ShutDown()
    {
        Activity.Stop();
        _acquirer.Stop();
    }

    private void DoChores(long now)
    {
        _choresAt = now + ChoreMicroseconds;
        if (!Token.IsSet)
        {
            Token.Load(Board.Card, Board.Random);
        }

        if (AwaitsCard && Recorder.CardAnswers())
        {
            Board.Restart();
        }

        Activity.StoreBaseline();
        Activity.TendResults();
        Telemetry?.Message.NoteCard(now);
        Battery.Read();
        if (Battery.IsEmpty)
        {
            Activity.Stop(Ending.Battery);
        }

        if (_acquirer.State == AcquisitionState.Failed && now >= _retryAt)
        {
            _acquirer.Start();
        }

        if (_acquirer.State != AcquisitionState.Failed)
        {
            _retryAt = now + (RetrySeconds * 1_000_000L);
        }

        // The self-test may not have run until now.
        if (Activity.Analyzer is Analyzer analyzer)
        {
            analyzer.BrokenInputs = _acquirer.BrokenInputs;
        }
    }

    private int Pattern()
    {
        Recorder recorder = Recorder;
        DeviceSettings settings = Settings;
        bool recording = recorder.IsRecording;
        bool cardFails = recording && recorder.Fault is not (CardFault.None or CardFault.Slow);
        bool needsAttention = recording
            ? (_acquirer.LeadOff & settings.Worn) != 0 || settings.LayoutProblem != null
            : settings.Problem != null;
        return _acquirer.State != AcquisitionState.Running || !Token.IsSet || cardFails ? Panel.NotSaving
            : Battery.IsLow || needsAttention ? Panel.Warning
            : recording ? Panel.Recording
            : Panel.Ready;
    }
}
