using EdgeEeg.Ads1299;
using EdgeEeg.Core.Analysis;
using EdgeEeg.Device;
using EdgeEeg.Device.Ports;
using EdgeEeg.Device.Recording;
using EdgeEeg.Emulator.Faults;
using EdgeEeg.Emulator.Storage;
using EdgeEeg.Signal;
using EdgeEeg.Workbench.Bedside;
using EdgeEeg.Workbench.Kernels;
using static System.FormattableString;

namespace EdgeEeg.Workbench.Replay;

/// <summary>
/// A replay on a whole <see cref="Rig"/>, with faults, a card or a trace. It takes one thread, as the device does.
/// </summary>
/// <remarks>
/// The results run on through a power cut, which is a gap to them. The device itself boots, resumes in a new file, and
/// analyses that from its start.
/// </remarks>
internal sealed class DeviceReplay(Replayer replay, IReadOnlyList<Fault> faults)
{
    private readonly Drift _drift = new(faults);
    private readonly VectorKernels _kernels = new();
    private bool _finished;

    public CardModel? Card { get; init; }

    public TextWriter? Trace { get; init; }

    /// <summary>What the wall clock is set to at the first frame.</summary>
    public DateTime? Start { get; init; }

    /// <summary>For the file, where an input's label is not its electrode.</summary>
    public IReadOnlyList<string?> Labels { get; init; } = new string?[Montage.Count];

    /// <summary>The true length of the analyses' second: the chips' rate as the recording begins.</summary>
    public double TimeScale => _drift.TrueSeconds(1);

    /// <summary>Sentences about what befell the device. The list grows during the run.</summary>
    public List<string> Log { get; } = [];

    public long Frames => (long)Math.Round(replay.Frames / TimeScale);

    public long LostFrames { get; private set; }

    public long CorruptFrames { get; private set; }

    public int Restarts { get; private set; }

    public long UnsavedFrames { get; private set; }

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
        var both = new ObserverPair(observer);
        var analyzer = new Analyzer(settings, _kernels, both);
        var results = new CountingSink(analyzer, Frames);
        bool resumed = false;
        while (!RunUntilCut(rig, both, analyzer, results, resumed, progress) && rig.Reboot()
            && rig.Board.Seconds * Samples.RateHz < replay.Frames)
        {
            resumed = true;
        }

        if (!_finished)
        {
            results.SkipUntil(Frames);
            analyzer.Finish();
        }

        LostFrames = results.Lost;
        rig.Trace?.Flush();
    }

    /// <returns>False if the power was cut.</returns>
    private bool RunUntilCut(
        Rig rig, ObserverPair both, Analyzer analyzer, CountingSink results, bool resumed, Action<double> progress)
    {
        var wallClock = new WallClock(rig.Clock);
        var recorder = new Recorder(rig.Card, rig.Clock, wallClock, rig.FrameClock, _kernels, replay.Wiring);
        Analyzer? anew = resumed ? new Analyzer(replay.Settings, _kernels, recorder) : null;
        both.Second = resumed ? null : recorder;
        try
        {
            Boot(rig, recorder, results, anew);
            analyzer.BrokenInputs = recorder.BrokenInputs;
            var gate = new Gate(recorder, results, () => Join(rig, wallClock, results, resumed));
            Acquire(rig, recorder, gate, results, progress);
            anew?.Finish();
            if (results.Left == 0)
            {
                analyzer.Finish();
                _finished = true;
            }

            recorder.Stop();
            return true;
        }
        catch (PowerCutException)
        {
            Tell(rig, "the power was cut");
            return _finished;
        }
        finally
        {
            both.Second = null;
            CorruptFrames += rig.Acquirer.CorruptFrames;
            Restarts += rig.Acquirer.Restarts;
            UnsavedFrames += recorder.UnsavedFrames;
        }
    }

    private void Boot(Rig rig, Recorder recorder, CountingSink results, Analyzer? anew)
    {
        recorder.Recover();
        rig.Acquirer.Start();
        recorder.BrokenInputs = rig.Acquirer.BrokenInputs;
        anew?.BrokenInputs = recorder.BrokenInputs;
        for (int input = 0; input < Montage.Count; input++)
        {
            recorder.Labels[input] = Labels[input] ?? recorder.Labels[input];
        }

        results.Also = anew;
        recorder.Start(results, resume: anew != null);
    }

    /// <summary>At the first frame since a boot, which is the only one that the driver has counted.</summary>
    private void Join(Rig rig, WallClock wallClock, CountingSink results, bool resumed)
    {
        if (resumed)
        {
            results.SkipUntil(
                (long)Math.Round((rig.FrameClock.Stamp - rig.Board.Origin) / 1e6 / TimeScale * Samples.RateHz));
            Tell(rig, "the device was running again");
        }
        else if (Start is DateTime start)
        {
            wallClock.Set((long)(start.AddSeconds(rig.Board.Seconds) - DateTime.UnixEpoch).TotalMilliseconds);
        }
    }

    private void Acquire(Rig rig, Recorder recorder, Gate gate, CountingSink results, Action<double> progress)
    {
        (CardFault card, AcquisitionState state, bool low) = (CardFault.None, AcquisitionState.Running, false);
        while (results.Left > 0)
        {
            rig.Acquirer.Step(gate, gate.IsOpen ? (int)Math.Min(results.Left, Rig.BatchFrames) : 1);
            recorder.Poll();
            progress(1 - ((double)results.Left / Frames));
            if (Card != null && card != recorder.Fault)
            {
                card = recorder.Fault;
                Tell(rig, card == CardFault.None ? "the card was working again" : $"the device said: {card.Explain()}");
            }

            if (state != rig.Acquirer.State && (state = rig.Acquirer.State) != AcquisitionState.Running)
            {
                string did = state == AcquisitionState.Failed ? "gave up" : "restarted the chips";
                Tell(rig, $"the driver {did}: {rig.Acquirer.Reason}");
            }

            int percent = Charge.Percent(rig.Battery.Millivolts);
            if (percent <= Charge.EmptyPercent || (state == AcquisitionState.Failed && !gate.IsOpen))
            {
                bool empty = percent <= Charge.EmptyPercent;
                Tell(rig, empty ? "the battery was empty, and the recording was closed" : "no frame had come");
                return;
            }

            if (low != (percent <= Charge.LowPercent) && (low = !low))
            {
                Tell(rig, $"the battery was low: {percent} %");
            }
        }
    }

    private void Tell(Rig rig, string what)
    {
        const int MostLines = 20;
        if (Log.Count <= MostLines)
        {
            Log.Add(
                Log.Count < MostLines ? Invariant($"At {rig.Board.Seconds:0.0} s {what}.") : "More faults followed.");
        }
    }

    /// <summary>Ends the driver's frames with the signal, and tells of the first.</summary>
    private sealed class Gate(Recorder recorder, CountingSink results, Action opening) : ISampleSink
    {
        public bool IsOpen { get; private set; }

        public void Add(SampleBlock block, int first, int count)
        {
            if (!IsOpen)
            {
                IsOpen = true;
                opening();
            }

            recorder.Add(block, first, (int)Math.Min(count, results.Left));
        }

        public void Skip(long count) => recorder.Skip(Math.Min(count, results.Left));
    }
}
