using EdgeEeg.Ads1299;
using EdgeEeg.Core.Analysis;
using EdgeEeg.Device;
using EdgeEeg.Emulator.Faults;
using EdgeEeg.Emulator.Storage;
using EdgeEeg.Signal;
using EdgeEeg.Workbench.Bedside;
using EdgeEeg.Workbench.Kernels;

namespace EdgeEeg.Workbench.Replay;

/// <summary>Plays a signal to the board's own <see cref="Controller"/>, with faults, a card or a trace.</summary>
/// <remarks>
/// It does what a user would: starts a recording, sets the clock, and stops at the signal's end. The results come from
/// an analysis of its own, one more sink of the device's pipeline, which outlasts a power cut and sees that as a gap.
/// </remarks>
internal sealed class ControllerRun(Replayer replay, IReadOnlyList<Fault> faults)
{
    /// <summary>What a time server gives for a recording that has no date, or none that EDF can hold.</summary>
    private static readonly DateTime MadeUpStart = new(2000, 1, 1);

    private readonly Drift _drift = new(faults);

    public CardModel? Card { get; init; }

    public TextWriter? Trace { get; init; }

    /// <summary>What the wall clock is set to at the first frame.</summary>
    public DateTime? Start { get; init; }

    /// <summary>Whether the clock is set after each power cut too, as if by a time server. None is contacted.</summary>
    public bool HasTimeServer { get; init; }

    /// <summary>For the file: null, or a label for each channel that does not carry its own electrode.</summary>
    public IReadOnlyList<string?>? Labels { get; init; }

    /// <summary>The true length of the analyses' second: the chips' rate as the recording begins.</summary>
    public double TimeScale => _drift.TrueSeconds(1);

    /// <summary>Sentences about what befell the device. The list grows during the run.</summary>
    public List<string> Log { get; } = [];

    public long Frames => (long)Math.Round(replay.Frames / TimeScale);

    public long LostFrames { get; private set; }

    public long CorruptFrames { get; private set; }

    public int Restarts { get; private set; }

    public void Run(AnalysisObserver observer, Action<double> progress)
    {
        // Where the file's own recorder was not running, nothing is read.
        var gaps = replay.Gaps.Where(gap => gap.FirstFrame > 0).Select(gap => new Fault(FaultKind.LostFrames)
        {
            At = (double)gap.FirstFrame / Samples.RateHz,
            Size = Math.Round(gap.Frames / TimeScale),
        });
        AnalysisSettings settings = replay.Settings;
        var rig = new Rig(
            replay.Electrodes, replay.Wiring, settings.Profile, Card, [.. faults, .. gaps], replay.Board, Trace);
        var analyzer = new Analyzer(settings, new VectorKernels(), observer);
        var results = new CountingSink(analyzer, Frames);
        var start = new Order(OrderKind.Start) { Mode = settings.Mode, BaselineSeconds = settings.BaselineSeconds };
        var log = new DeviceLog(Log, rig, hasCard: Card != null);
        bool ended = RunUntilCut(rig, start, analyzer, results, log, progress);
        while (!ended && results.Left > 0 && rig.Reboot() && !SignalIsOver(rig))
        {
            ended = RunUntilCut(rig, null, analyzer, results, log, progress);
        }

        results.SkipUntil(Frames);
        analyzer.Finish();
        LostFrames = results.Lost;
        rig.Trace?.Flush();

        // The controller has changed these as it went from one activity to the next.
        (settings.Mode, settings.BaselineSeconds) = (start.Mode, start.BaselineSeconds);
    }

    /// <param name="start">Null after a power cut, when the device must resume by itself.</param>
    /// <returns>False if the power was cut, or the device restarted.</returns>
    private bool RunUntilCut(
        Rig rig, Order? start, Analyzer analyzer, CountingSink results, DeviceLog log, Action<double> progress)
    {
        Controller device = NewController(rig, results);
        bool isLate = start == null;
        var gate = new Gate(device.Pipeline, results, () => Join(rig, device, results, log, isLate));
        try
        {
            device.Boot();
            if (start != null)
            {
                device.Execute(start);
            }

            log.NoteBoot();
            while (results.Left > 0 && !device.Activity.StoppedByBattery)
            {
                analyzer.BrokenInputs = rig.Acquirer.BrokenInputs;
                device.Step(gate, gate.IsOpen ? (int)Math.Min(results.Left, Rig.BatchFrames) : 1);
                progress(1 - ((double)results.Left / Frames));
                log.NoteChanges(device);
                if (!gate.IsOpen && rig.Acquirer.State == AcquisitionState.Failed)
                {
                    // The signal and its faults begin with the first conversion. Without one, no time would pass.
                    isLate = true;
                    if (rig.Board.Seconds < 0 || SignalIsOver(rig))
                    {
                        log.Tell("no frame had come");
                        break;
                    }
                }
            }

            device.Execute(new Order(OrderKind.Stop));
            return true;
        }
        catch (PowerCutException)
        {
            log.Tell(((DesktopBoard)device.Board).HasRestarted
                ? "the device restarted, since its card was back"
                : "the power was cut");
            return false;
        }
        finally
        {
            CorruptFrames += rig.Acquirer.CorruptFrames;
            Restarts += rig.Acquirer.Restarts;
        }
    }

    private Controller NewController(Rig rig, ISampleSink results)
    {
        AnalysisSettings analysis = replay.Settings;
        var board = new DesktopBoard(rig, analysis.Profile, builtIn: _ => null);
        BoardProfile chips = replay.Wiring;
        var wiring = new DeviceWiring
        {
            Chips = chips.Chips,
            Layout = chips.Layout,
            Gain = chips.Gain,
            Inverted = chips.Inverted,
        };
        var device = new Controller(board, new DeviceSettings(wiring, analysis.Mains), analysis);
        device.Token.Set(Guid.NewGuid().ToString());
        device.Recorder.Labels = Labels?.ToArray();
        device.Pipeline.Listener = results;
        return device;
    }

    private bool SignalIsOver(Rig rig) => rig.Board.Seconds * Samples.RateHz >= replay.Frames;

    /// <summary>At the first frame since a boot, which is the only one that the driver has counted.</summary>
    private void Join(Rig rig, Controller device, CountingSink results, DeviceLog log, bool isLate)
    {
        if (isLate)
        {
            results.SkipUntil(
                (long)Math.Round((rig.FrameClock.Stamp - rig.Board.Origin) / 1e6 / TimeScale * Samples.RateHz));
            log.Tell("the device was running again");
        }

        DateTime? date = HasTimeServer && Start is not { Year: >= 1985 and < 2084 } ? MadeUpStart : Start;
        if (date is DateTime start && device.Recorder.IsRecording && (HasTimeServer || !device.Activity.Resumed))
        {
            device.WallClock.Set((long)(start.AddSeconds(rig.Board.Seconds) - DateTime.UnixEpoch).TotalMilliseconds);
        }
    }

    /// <summary>Ends the driver's frames with the signal, and tells of the first.</summary>
    private sealed class Gate(ISampleSink pipeline, CountingSink results, Action opening) : ISampleSink
    {
        public bool IsOpen { get; private set; }

        public void Add(SampleBlock block, int first, int count)
        {
            if (!IsOpen)
            {
                IsOpen = true;
                opening();
            }

            pipeline.Add(block, first, (int)Math.Min(count, results.Left));
        }

        public void Skip(long count) => pipeline.Skip(Math.Min(count, results.Left));
    }
}
