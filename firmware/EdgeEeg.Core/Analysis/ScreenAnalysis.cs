using System;
using EdgeEeg.Core.Artifacts;
using EdgeEeg.Core.Events;
using EdgeEeg.Core.Sleep;
using EdgeEeg.Signal;
using EdgeEeg.Signal.Inference;
using EdgeEeg.Signal.Kernels;

namespace EdgeEeg.Core.Analysis;

/// <summary>
/// Screens each tick, and reports faults and artifacts as events. The stock profile finds faults alone.
/// </summary>
internal sealed class ScreenAnalysis
{
    private readonly AnalysisObserver _observer;
    private readonly Screening _screening;
    private readonly EventRuns[] _runs;
    private readonly BandMeter? _meter;
    private readonly ElectrodeCheck? _electrodes;
    private readonly IArtifactDetector? _detector;
    private readonly AlphaWatch? _alpha;
    private int _ticks;
    private int _settled;
    private int _usableBefore = Montage.All;

    public ScreenAnalysis(AnalysisSettings settings, IKernels kernels, Screening screening, AnalysisObserver observer)
    {
        _observer = observer;
        _screening = screening;
        EventRuns flat = new(EventKinds.Flat, observer);
        EventRuns railed = new(EventKinds.Railed, observer);
        EventRuns leadOff = new(EventKinds.LeadOff, observer);
        if (settings.Profile == Profile.Stock)
        {
            _runs = [flat, railed, leadOff];
            return;
        }

        _runs =
        [
            new(EventKinds.Eye, observer), new(EventKinds.Muscle, observer),
            new(EventKinds.Pop, observer), new(EventKinds.Mains, observer),
            flat, railed, leadOff,
        ];
        _meter = new BandMeter(kernels);
        _electrodes = new ElectrodeCheck(_meter);
        Model? model = (settings.Mode == AnalysisMode.Screen ? settings.ScreenModel : null) ?? settings.ArtifactModel;
        bool night = settings.Mode == AnalysisMode.Sleep;
        if (model != null && ArtifactModels.IsHurst(model))
        {
            _detector = settings.Mode == AnalysisMode.Screen
                ? new HurstDetector(model, kernels)
                : throw new ArgumentException("A Hurst model runs in screen mode only.");
            return;
        }

        _detector = model == null ? null : new BandDetector(model, kernels, _meter, night);
        _alpha = night ? null : new AlphaWatch(kernels);
    }

    /// <summary>
    /// The sound inputs without the unreliable ones, unless that leaves none. Eye and muscle are the stager's to read.
    /// </summary>
    public int Trusted { get; private set; }

    /// <summary>Takes a tick and the stage of the last epoch, and sets the tick's artifact masks.</summary>
    public void Add(Tick tick, SleepStage stage)
    {
        Screening screening = _screening;
        int index = tick.Index, active = tick.Eye | tick.Muscle;
        screening.Inputs = tick.Analysed;
        screening.Mark(EventKinds.Eye, index, tick.Eye = 0);
        screening.Mark(EventKinds.Muscle, index, tick.Muscle = 0);
        Trusted = tick.Sound;
        if (_meter != null)
        {
            _meter.Add(tick);
            FindArtifacts(tick, active, stage);
        }

        screening.Mark(EventKinds.Pop, index, tick.Pop);
        screening.Mark(EventKinds.Mains, index, tick.Mains);
        screening.Mark(EventKinds.Flat, index, tick.Flat);
        screening.Mark(EventKinds.Railed, index, tick.Railed);
        screening.Mark(EventKinds.LeadOff, index, tick.IsReceived ? tick.LeadOff & tick.Analysed : 0);
        screening.Mark(EventKinds.Gap, index, tick.IsReceived ? 0 : Montage.All);
        _observer.TickScreened(tick, screening);
        _ticks = index + 1;
        Settle(_ticks - (Screening.HoldTicks - 1));
    }

    public void Finish()
    {
        Settle(_ticks);
        foreach (EventRuns runs in _runs)
        {
            runs.Finish(_ticks);
        }
    }

    private void FindArtifacts(Tick tick, int active, SleepStage stage)
    {
        _electrodes!.Add(tick, active);
        int readable = tick.Usable & _usableBefore & ~_electrodes.Ringing,
            trusted = tick.Sound & ~_electrodes.Unreliable;
        _usableBefore = tick.Usable;
        Trusted = trusted == 0 ? tick.Sound : trusted;
        if (_detector is BandDetector bands)
        {
            bands.Staged = stage != SleepStage.Unknown;
            bands.Asleep = stage is SleepStage.N2 or SleepStage.N3;
        }

        _detector?.Add(tick, readable, _screening);
        if (_alpha != null)
        {
            _screening.Eyes = _alpha.Add(_meter!.Low, readable & ~tick.Pop);
        }
    }

    private void Settle(int end)
    {
        for (; _settled < end; _settled++)
        {
            foreach (EventRuns runs in _runs)
            {
                runs.Add(_screening, _settled);
            }

            _observer.TickSettled(_settled, _screening);
        }
    }
}
