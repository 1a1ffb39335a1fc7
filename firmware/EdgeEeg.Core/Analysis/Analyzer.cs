using System;
using EdgeEeg.Core.Artifacts;
using EdgeEeg.Core.Sleep;
using EdgeEeg.Core.Tasks;
using EdgeEeg.Signal;
using EdgeEeg.Signal.Kernels;

namespace EdgeEeg.Core.Analysis;

/// <summary>Cuts the driver's frames into ticks, and wires the signal path to the analyses.</summary>
internal sealed class Analyzer : ISampleSink
{
    private readonly Tick _tick;
    private readonly DerivationChoice _choice;
    private readonly SignalCheck _check;
    private readonly SignalPath? _path;
    private readonly ScreenAnalysis _screen;
    private readonly SleepAnalysis? _sleep;
    private readonly TaskAnalysis? _tasks;
    private int _filled;
    private int _shortlistedFrom = -1;

    public Analyzer(AnalysisSettings settings, IKernels kernels, AnalysisObserver observer)
    {
        bool full = settings.Profile == Profile.Full;
        if (!full && settings.Mode != AnalysisMode.Sleep)
        {
            throw new ArgumentException("The stock profile only stages sleep.");
        }

        if (!full && settings.Scheme != Scheme.Aasm)
        {
            throw new ArgumentException("The stock profile does not measure the slow waves that split stages 3 and 4.");
        }

        _screen = new ScreenAnalysis(settings, kernels, Screening, observer);
        _tick = new Tick(full ? Montage.Count : Tick.StockChannels, full) { RawFrames = Tick.MostFrames };
        Array.Copy(Montage.Inputs(), _tick.Inputs, _tick.Inputs.Length);
        _choice = new DerivationChoice(settings.BipolarInputs);
        _check = new SignalCheck(kernels, settings.Gain);
        _path = full ? new SignalPath(kernels, settings.Mains) : null;
        _tasks = settings.Mode == AnalysisMode.Task ? new TaskAnalysis(settings, kernels, observer) : null;
        if (settings.Mode == AnalysisMode.Sleep)
        {
            _sleep = new SleepAnalysis(settings, kernels, _choice, _tick.Inputs.Length, observer);
        }
    }

    /// <summary>The present verdict on each input.</summary>
    public Screening Screening { get; } = new();

    /// <summary>Null unless in task mode.</summary>
    public TaskInputs? TaskInputs => _tasks?.Inputs;

    /// <summary>Inputs to treat as off the skin, such as those that failed the self-test.</summary>
    public int BrokenInputs { get; set; }

    public void Add(SampleBlock block, int first, int count)
    {
        while (count > 0)
        {
            int room = _tick.RawFrames - _filled, taken = count < room ? count : room;
            int at = _filled - _tick.LostFrames;
            if (at == 0)
            {
                Begin(block.LeadOff(first) | BrokenInputs);
            }

            block.Read(first, taken, _tick.Inputs, _tick.Raw, at);
            first += taken;
            count -= taken;
            Advance(taken);
        }
    }

    public void Skip(long count)
    {
        while (count > 0)
        {
            int room = _tick.RawFrames - _filled, taken = count < room ? (int)count : room;
            _tick.LostFrames += taken;
            count -= taken;
            Advance(taken);
        }
    }

    /// <summary>
    /// Ends the signal. A tick that lacks only its look-ahead is completed by holding the last frame.
    /// </summary>
    public void Finish()
    {
        int channels = _tick.Inputs.Length;
        for (int missing = _tick.RawFrames - _filled; missing is > 0 and <= Tick.LookAhead; missing--)
        {
            int at = _filled - _tick.LostFrames;
            Array.Copy(_tick.Raw, (at > 0 ? at - 1 : 0) * channels, _tick.Raw, at * channels, channels);
            Advance(1);
        }

        _screen.Finish();
        _sleep?.Finish();
    }

    // An electrode that comes off later in the tick rails in it, which the check finds.
    private void Begin(int leadOff)
    {
        _tick.LeadOff = leadOff;
        if (_path == null && leadOff != _shortlistedFrom)
        {
            _shortlistedFrom = leadOff;
            _choice.Shortlist(Montage.All & ~leadOff, _tick.Inputs);
        }
    }

    private void Advance(int frames)
    {
        _filled += frames;
        if (_filled == _tick.RawFrames)
        {
            Analyse(_tick);
            _filled = 0;
            _tick.Index++;
            _tick.RawFrames = Tick.Frames;
            _tick.LostFrames = 0;
        }
    }

    private void Analyse(Tick tick)
    {
        _check.Fill(tick);
        _path?.Fill(tick);
        _screen.Add(tick, _sleep == null ? SleepStage.Unknown : _sleep.Stage);
        _tasks?.Add(tick);
        _sleep?.Add(tick, _screen.Trusted);
    }
}
