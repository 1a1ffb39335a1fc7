using EdgeEeg.Core.Analysis;
using EdgeEeg.Core.Tasks;
using EdgeEeg.Device.Archive;
using EdgeEeg.Device.Flow;
using EdgeEeg.Device.Ports;
using EdgeEeg.Device.Recording;
using EdgeEeg.Signal;

namespace EdgeEeg.Device;

/// <summary>
/// What the device does with its signal: it records, checks the electrodes, or idles. Each has its own sinks.
/// </summary>
/// <remarks>On the loop's thread only. Other threads read the properties.</remarks>
public sealed class Activity(Controller device)
{
    private readonly LastRequest _lastRequest = new(device.Board.Memo);
    private BaselineKeeper? _baseline;

    private enum Resumption
    {
        None,

        /// <summary>After a restart, in the next part of the card's unfinished recording.</summary>
        NextPart,

        /// <summary>After a restart, where the card has nothing of this recording yet.</summary>
        FirstPart,
    }

    /// <summary>One more observer of each recording's results.</summary>
    public AnalysisObserver? Listener { get; set; }

    /// <summary>
    /// Between recordings the full profile screens, and the stock profile has none. Nor is there one while nobody knows
    /// what is on the inputs.
    /// </summary>
    public Analyzer? Analyzer { get; private set; }

    /// <summary>Whether the latest recording goes on from one that a power cut ended.</summary>
    public bool Resumed { get; private set; }

    /// <summary>When the resumed recording under way began, in UTC since 1970; otherwise negative.</summary>
    public long ResumedFrom =>
        Resumed && device.Recorder.IsRecording ? device.Results.Summary.StartDate : Summary.Unknown;

    /// <summary>Whether a resumed task recording has no baseline to judge against.</summary>
    public bool LostBaseline => _baseline is { IsLost: true };

    public bool StoppedByBattery { get; private set; }

    /// <summary>Repairs what a power cut left, starts the chips, and does what the user last asked.</summary>
    public void Boot()
    {
        Recorder recorder = device.Recorder;
        bool cardWasMissing = device.Settings.CardWasMissing;
        bool cardShowsRecording = !cardWasMissing && recorder.Recover();
        recorder.LeavesCardAlone = cardWasMissing || recorder.Fault == CardFault.Missing;
        Summary found = device.Latest.Load();

        // Each recording hands the offset on to the next boot, since a time server gives none.
        device.UtcOffsetMinutes = device.WallClock.IsSet ? device.UtcOffsetMinutes : found.UtcOffsetMinutes;
        bool isOver = cardShowsRecording && (found.IsTest || found.Ending != Ending.None);
        if (_lastRequest.Stopped || isOver)
        {
            recorder.Stop();
            cardShowsRecording = false;
        }

        if (!cardShowsRecording)
        {
            device.Latest.End(isOver && !_lastRequest.Stopped ? Ending.Power : Ending.Stopped);
        }

        device.Board.Acquirer.Start();
        if (cardShowsRecording || _lastRequest.Started)
        {
            AnalysisMode mode = _lastRequest.Started ? _lastRequest.Mode : device.Choices.LatestMode;
            var start = new Order(OrderKind.Start) { Mode = cardShowsRecording && found.Id != 0 ? found.Mode : mode };
            Record(start, cardShowsRecording ? Resumption.NextPart : Resumption.FirstPart);
        }
        else
        {
            Idle();
        }
    }

    public void Record(Order start) => Record(start, Resumption.None);

    public void Stop(Ending ending = Ending.Stopped)
    {
        if (device.Recorder.IsRecording)
        {
            StoppedByBattery = ending == Ending.Battery;
            Analyzer?.Finish();
            device.Latest.End(ending);
            device.Recorder.Stop();
            _lastRequest.NoteStop(cardKnows: !device.Recorder.IsYetToFinish);
            _baseline?.End();
            Idle();
        }
    }

    /// <summary>Every few seconds: saves the results, and ends a recording that nobody wants any more.</summary>
    public void TendResults()
    {
        LatestRecording latest = device.Latest;
        latest.Poll();
        if (device.Recorder.IsRecording && latest.IsAbandoned)
        {
            Stop(Ending.Abandoned);
        }
        else if (device.Recorder.IsRecording && latest.IsLongOver())
        {
            Stop(Ending.Power);
            latest.TakeBack();
        }
    }

    public void CheckImpedance()
    {
        Disconnect();
        device.Pipeline.Connect([device.Impedance.Begin()]);
    }

    public void Idle()
    {
        Disconnect();
        if (device.IsFull)
        {
            device.Events.Begin(null);
            Analyzer = NewAnalyzer(AnalysisMode.Screen, device.Events);
        }

        if (Analyzer != null)
        {
            device.Pipeline.Connect([Analyzer]);
        }
    }

    /// <summary>After each step between recordings.</summary>
    public void PollIdle(long now)
    {
        if (_lastRequest.Stopped)
        {
            _lastRequest.NoteStop(cardKnows: !device.Recorder.IsYetToFinish);
        }

        if (device.Impedance.Poll(now))
        {
            Idle();
        }
    }

    public void StoreBaseline()
    {
        if (_baseline != null && device.Recorder.FileName != null)
        {
            _baseline.Store(device.Recorder.Number);
        }
    }

    private void Record(Order start, Resumption resumption)
    {
        Recorder recorder = device.Recorder;
        AnalysisMode mode = device.IsFull ? start.Mode : AnalysisMode.Sleep;
        if (device.Choices.LatestMode != mode)
        {
            device.Choices.LatestMode = mode;
            device.Choices.Save();
        }

        device.Impedance.End();
        Disconnect();
        Resumed = resumption != Resumption.None;
        StoppedByBattery = false;
        device.Analysis.BaselineSeconds = start.BaselineSeconds;
        device.Latest.Begin(start, mode, resume: resumption == Resumption.NextPart);
        if (resumption != Resumption.NextPart)
        {
            device.Results.Summary.UtcOffsetMinutes = device.UtcOffsetMinutes;
        }

        device.Events.Begin(device.Pipeline.Time, device.Results.EarlierMilliseconds);
        Analyzer = NewAnalyzer(mode, new ResultFanOut(Listener == null
            ? [device.Results, device.Events, recorder]
            : [device.Results, device.Events, recorder, Listener]));
        KeepBaseline(Analyzer?.TaskInputs, resumption);

        // The recorder comes first, so that a record is written before the results of the next one's frames are found.
        device.Pipeline.Connect(Analyzer == null ? [recorder] : [recorder, Analyzer]);
        device.Pipeline.KeepTime();
        recorder.BrokenChannels = device.Board.Acquirer.BrokenInputs;
        recorder.Subject = device.Results.Summary.Subject;
        recorder.DeviceName = device.Settings.Name;
        recorder.NoteUsedNumber(device.Choices.LastNumber);
        recorder.Start(resume: resumption == Resumption.NextPart);
        device.Latest.NoteFirstPart();

        // A test is not resumed, so the next boot need not know of it.
        if (!device.Results.Summary.IsTest)
        {
            _lastRequest.NoteStart(mode, cardKnows: recorder.Fault == CardFault.None);
        }
    }

    private void KeepBaseline(TaskInputs? task, Resumption resumption)
    {
        _baseline = task == null ? null : new BaselineKeeper(device.Board.Card, device.Settings.Board.Layout, task);
        if (resumption == Resumption.None)
        {
            _baseline?.Begin();
        }
        else
        {
            _baseline?.Resume(resumption == Resumption.NextPart ? device.Recorder.Number : 0);
        }
    }

    // The heap has no room for two analyzers, so all that holds the old one lets go before a new one is made.
    private void Disconnect()
    {
        device.Pipeline.Connect(new ISampleSink[0]);
        Analyzer = null;
        _baseline = null;
    }

    private Analyzer? NewAnalyzer(AnalysisMode mode, AnalysisObserver observer)
    {
        AnalysisSettings settings = device.Analysis;
        settings.Mode = mode;
        settings.Mains = device.Choices.Mains;
        int broken = device.Board.Acquirer.BrokenInputs;
        return device.Settings.LayoutProblem != null
            ? null
            : new Analyzer(settings, device.Board.Kernels, observer) { BrokenInputs = broken };
    }
}
