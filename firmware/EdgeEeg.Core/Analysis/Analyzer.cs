using EdgeEeg.Core.Artifacts;
using EdgeEeg.Core.Sleep;
using EdgeEeg.Core.Tasks;
using EdgeEeg.Signal;
using EdgeEeg.Signal.Kernels;

namespace EdgeEeg.Core.Analysis;

/// <summary>Cuts samples into ticks, and takes each through the stages of a <see cref="Pipeline"/>.</summary>
/// <remarks>What it takes and gives counts the layout's channels. Only a <see cref="Tick"/> counts columns.</remarks>
[Experimental("EDGEEEG001")]
public sealed class Analyzer : ISampleSink
{
    private readonly Tick _tick;
    private readonly RawBlock _eeg;
    private readonly RawBlock _others;
    private readonly TickStage[] _stages;
    private readonly DerivationChoice? _shortlister;
    private int _filled;
    private int _leadOff = -1;

    public Analyzer(AnalysisSettings settings, IKernels kernels, AnalysisObserver observer)
    {
        var pipeline = new Pipeline(settings, kernels, observer);
        _tick = pipeline.Tick;
        _eeg = _tick.Eeg;
        _others = _tick.Others;
        _stages = pipeline.Stages;
        _shortlister = pipeline.Shortlister;
        Screening = pipeline.Screening;
        TaskInputs = pipeline.TaskInputs;
    }

    /// <summary>The present verdict on each channel.</summary>
    public Screening Screening { get; }

    /// <summary>Null unless in task mode.</summary>
    public TaskInputs? TaskInputs { get; }

    /// <summary>Channels to treat as off the skin, such as those that failed the self-test.</summary>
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

            block.Read(first, taken, _eeg.Channels, _eeg.Samples, at);
            if (_others.Width > 0)
            {
                block.Read(first, taken, _others.Channels, _others.Samples, at);
            }

            first += taken;
            count -= taken;
            _filled += taken;
            if (taken == room)
            {
                EndTick();
            }
        }
    }

    public void Skip(long count)
    {
        while (count > 0)
        {
            int room = _tick.RawFrames - _filled, taken = count < room ? (int)count : room;
            _tick.LostFrames += taken;
            count -= taken;
            _filled += taken;
            if (taken == room)
            {
                EndTick();
            }
        }
    }

    /// <summary>
    /// Ends the signal. A tick that lacks only its look-ahead is completed by holding the last frame.
    /// </summary>
    public void Finish()
    {
        if (_tick.RawFrames - _filled <= Tick.LookAhead)
        {
            for (; _filled < _tick.RawFrames; _filled++)
            {
                _eeg.Hold(_filled - _tick.LostFrames);
                _others.Hold(_filled - _tick.LostFrames);
            }

            EndTick();
        }

        foreach (TickStage stage in _stages)
        {
            stage.Finish();
        }
    }

    // An electrode that comes off later in the tick rails in it, which the check finds.
    private void Begin(int leadOff)
    {
        if (leadOff == _leadOff)
        {
            return;
        }

        _leadOff = leadOff;
        _tick.LeadOff = _tick.Order.ToColumns(leadOff);
        if (_shortlister != null)
        {
            _shortlister.Shortlist(_tick.Order.Eeg & ~_tick.LeadOff, _eeg.Columns);
            _eeg.Relist();
        }
    }

    private void EndTick()
    {
        Tick tick = _tick;
        foreach (TickStage stage in _stages)
        {
            stage.Add(tick);
        }

        _filled = 0;
        tick.Index++;
        tick.RawFrames = Tick.Frames;
        tick.LostFrames = 0;
    }
}
