using EdgeEeg.Ads1299;
using EdgeEeg.Core.Analysis;
using EdgeEeg.Core.Tasks;
using EdgeEeg.Device.Ports;
using EdgeEeg.Device.Recording;
using EdgeEeg.Signal;

namespace EdgeEeg.Device;

/// <summary>
/// The device. One thread calls <see cref="Boot"/> and then <see cref="Step"/> for ever; it needs no network.
/// </summary>
/// <remarks>
/// Other threads read the properties, and change things only through <see cref="Orders"/>. A step allocates only when
/// something begins or ends, since each recording gets a new <see cref="Analyzer"/>, or while the card is failing.
/// </remarks>
internal sealed partial class Controller : ISampleSink
{
    /// <summary>A fifth of a second.</summary>
    public const int StepFrames = 50;

    /// <summary>How long the chips rest after the driver has given up on them.</summary>
    public const int RetrySeconds = 30;

    private const int LiveCapacity = 256;
    private const long ChoreMicroseconds = 2_000_000;

    private readonly Acquirer _acquirer;
    private readonly IClock _clock;
    private readonly Panel _panel;
    private readonly LastRequest _lastRequest;
    private readonly StoredBaseline _storedBaseline;
    private bool _baselineIsToBeStored;
    private ISampleSink? _sink;
    private long _choresAt;
    private long _retryAt;

    public Controller(IBoard board, DeviceSettings settings)
    {
        var models = new Models(board);
        Analysis = models.Load();
        Analysis.Layout = settings.Board.Layout;
        Analysis.Gain = settings.Board.Gain;
        Analysis.Worn = settings.Worn;
        ModelProblem = models.Problem;
        Board = board;
        Settings = settings;
        _acquirer = board.Acquirer;
        _clock = board.Clock;
        _panel = new Panel(board);
        _lastRequest = new LastRequest(board.Memo);
        _storedBaseline = new StoredBaseline(board.Card);
        Choices = new Choices(board.Card, settings.Mains);
        Battery = new BatteryWatch(board.Battery);
        Impedance = new ImpedanceCheck(board, settings.Board);
        WallClock = new WallClock(_clock);
        Recorder = new Recorder(board.Card, _clock, WallClock, board.FrameClock, board.Kernels, settings.Board);
        Results = new Results(Recorder, Events);
        Live = new LiveFrames(IsFull ? LiveCapacity : 0);
    }

    public delegate AnalysisObserver Wrapper(AnalysisObserver results);

    private enum Resumption
    {
        None,

        /// <summary>After a restart, in the next part of the card's unfinished recording.</summary>
        NextPart,

        /// <summary>After a restart, where the card has nothing of this recording yet.</summary>
        FirstPart,
    }

    /// <summary>Gets between a recording's analyses and its <see cref="Results"/>, to see every sample.</summary>
    public Wrapper? Tap { get; set; }

    public IBoard Board { get; }

    public DeviceSettings Settings { get; }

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

    public int UtcOffsetMinutes { get; private set; }

    public Recorder Recorder { get; }

    public EventLog Events { get; } = new();

    public Results Results { get; }

    public LiveFrames Live { get; }

    /// <summary>Between recordings the full profile screens, and the stock profile has none.</summary>
    public Analyzer? Analyzer { get; private set; }

    /// <summary>Whether the latest recording goes on from one that a power cut ended.</summary>
    public bool Resumed { get; private set; }

    /// <summary>Whether a resumed task recording has no baseline to judge against.</summary>
    public bool LostBaseline { get; private set; }

    /// <summary>
    /// Whether the device booted without its card. It restarts when one comes, to read settings, models and token.
    /// </summary>
    public bool AwaitsCard => Recorder.LeavesCardAlone;

    public bool StoppedByBattery { get; private set; }

    public bool IsFull => Analysis.Profile == Profile.Full;

    /// <summary>Repairs what a power cut left, starts the chips, and does what the user last asked.</summary>
    public void Boot()
    {
        Choices.Load();
        DoChores(_clock.Microseconds);
        bool cardShowsRecording = !Settings.CardWasMissing && Recorder.Recover();
        Recorder.LeavesCardAlone = Settings.CardWasMissing || Recorder.Fault == CardFault.Missing;
        if (_lastRequest.Stopped)
        {
            Recorder.Stop();
            cardShowsRecording = false;
        }

        _acquirer.Start();
        if (cardShowsRecording || _lastRequest.Started)
        {
            AnalysisMode mode = _lastRequest.Started ? _lastRequest.Mode : Choices.LatestMode;
            Start(mode, Baseline.DefaultSeconds, cardShowsRecording ? Resumption.NextPart : Resumption.FirstPart);
        }
        else
        {
            Idle();
        }
    }

    /// <summary>Waits for the next frames and passes them on, then sees to everything else.</summary>
    public void Step()
    {
        _acquirer.Step(this, StepFrames);
        Recorder.Poll();
        if (_lastRequest.Stopped && !Recorder.IsRecording)
        {
            _lastRequest.NoteStop(cardKnows: !Recorder.IsYetToFinish);
        }

        long now = _clock.Microseconds;
        if (Impedance.Poll(now))
        {
            Idle();
        }

        if (now >= _choresAt)
        {
            DoChores(now);
        }

        bool recording = Recorder.IsRecording;
        if (_panel.WasHeld(now, recording))
        {
            Obey(new Order(recording ? OrderKind.Stop : OrderKind.Start) { Mode = Choices.Mode });
        }

        TakeOrder();
        _panel.Show(Pattern());
    }

    /// <summary>Closes any recording for good, and powers the chips down.</summary>
    public void ShutDown()
    {
        Stop();
        _acquirer.Stop();
    }

    public void Add(SampleBlock block, int first, int count)
    {
        Live.Add(((FrameBlock)block).Bytes, first, count);
        _sink?.Add(block, first, count);
    }

    public void Skip(long count)
    {
        Live.Add(null, 0, (int)count);
        _sink?.Skip(count);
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

        StoreBaseline();
        Battery.Read();
        if (Battery.IsEmpty && Recorder.IsRecording)
        {
            StoppedByBattery = true;
            Stop();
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
        if (Analyzer != null)
        {
            Analyzer.BrokenInputs = _acquirer.BrokenInputs;
        }
    }

    private void StoreBaseline()
    {
        int[]? levels = _baselineIsToBeStored && Recorder.FileName != null
            ? Analyzer?.TaskInputs?.BaselineLevels()
            : null;
        if (levels != null)
        {
            _baselineIsToBeStored = !_storedBaseline.Save(Recorder.Number, levels);
        }
    }

    private int Pattern()
    {
        CardFault card = Recorder.Fault;
        bool recording = Recorder.IsRecording;
        bool cardFails = recording && card is not (CardFault.None or CardFault.Slow);
        return _acquirer.State != AcquisitionState.Running || !Token.IsSet || cardFails ? Panel.NotSaving
            : Battery.IsLow ? Panel.Warning
            : (recording ? (_acquirer.LeadOff & Settings.Worn) != 0 : Settings.Problem != null) ? Panel.Warning
            : recording ? Panel.Recording
            : Panel.Ready;
    }

    private void Start(AnalysisMode mode, int baselineSeconds, Resumption resumption)
    {
        mode = IsFull ? mode : AnalysisMode.Sleep;
        if (Choices.LatestMode != mode)
        {
            Choices.LatestMode = mode;
            Choices.Save();
        }

        Impedance.End();
        Analysis.BaselineSeconds = baselineSeconds;
        Results.Begin(mode);
        Resumed = resumption != Resumption.None;
        StoppedByBattery = false;
        Recorder.BrokenInputs = _acquirer.BrokenInputs;
        Analyzer analyzer = Analyse(mode, Tap?.Invoke(Results) ?? Results);
        PrepareBaseline(analyzer.TaskInputs, resumption);
        Recorder.Start(analyzer, resume: resumption == Resumption.NextPart);
        _lastRequest.NoteStart(mode, cardKnows: Recorder.Fault == CardFault.None);
        _sink = Recorder;
    }

    private void PrepareBaseline(TaskInputs? task, Resumption resumption)
    {
        _baselineIsToBeStored = task != null && resumption == Resumption.None;
        LostBaseline = false;
        if (_baselineIsToBeStored)
        {
            _storedBaseline.Discard();
        }
        else if (task != null)
        {
            int[]? levels = resumption == Resumption.NextPart ? _storedBaseline.Load(Recorder.Number) : null;
            LostBaseline = levels == null;
            task.RestoreBaseline(levels ?? new int[Baseline.LevelCount]);
        }
    }

    private void Stop()
    {
        if (Recorder.IsRecording)
        {
            Analyzer?.Finish();
            Recorder.Stop();
            _lastRequest.NoteStop(cardKnows: !Recorder.IsYetToFinish);
            if (Analyzer?.TaskInputs != null)
            {
                _storedBaseline.Discard();
            }

            Idle();
        }
    }

    private void Idle()
    {
        _sink = Analyzer = null;
        _sink = IsFull ? Analyse(AnalysisMode.Screen, Events) : null;
    }

    private Analyzer Analyse(AnalysisMode mode, AnalysisObserver observer)
    {
        // The heap has no room for two.
        _sink = Analyzer = null;
        Events.Clear();
        Analysis.Mode = mode;
        Analysis.Mains = Choices.Mains;
        return Analyzer = new Analyzer(Analysis, Board.Kernels, observer) { BrokenInputs = _acquirer.BrokenInputs };
    }
}
