using System;
using EdgeEeg.Core.Artifacts;
using EdgeEeg.Core.Detectors;
using EdgeEeg.Core.Quality;
using EdgeEeg.Core.Sleep;
using EdgeEeg.Core.Tasks;
using EdgeEeg.Core.Waves;
using EdgeEeg.Signal.Kernels;

namespace EdgeEeg.Core.Analysis;

/// <summary>The list of stages that a profile and a mode stand for. No stage knows of either.</summary>
internal sealed class Pipeline
{
    private readonly AnalysisSettings _settings;
    private readonly IKernels _kernels;
    private readonly AnalysisObserver _observer;
    private readonly ChannelOrder _order;
    private readonly int _bipolar;

    public Pipeline(AnalysisSettings settings, IKernels kernels, AnalysisObserver observer)
    {
        _settings = settings;
        _kernels = kernels;
        _observer = observer;
        _order = new ChannelOrder(settings.Layout);
        _bipolar = _order.ToColumns(settings.BipolarInputs);
        for (int column = 0; column < _order.EegCount; column++)
        {
            _bipolar |= _order.At(column).IsBipolar ? 1 << column : 0;
        }

        Screening = new Screening(_order);
        Tick = new Tick(_order, filtered: settings.Profile == Profile.Full);
        if (settings.Profile == Profile.Full)
        {
            AddFull();
        }
        else
        {
            AddStock();
        }
    }

    public Tick Tick { get; }

    public TickStage[] Stages { get; private set; } = new TickStage[0];

    public Screening Screening { get; }

    /// <summary>What picks the columns of the raw block, where it cannot have them all.</summary>
    public DerivationChoice? Shortlister { get; private set; }

    /// <summary>Null unless in task mode.</summary>
    public TaskInputs? TaskInputs { get; private set; }

    private void AddStock()
    {
        if (_settings.Mode != AnalysisMode.Sleep)
        {
            throw new ArgumentException("The stock profile only stages sleep.");
        }

        if (_settings.Scheme != Scheme.Aasm)
        {
            throw new ArgumentException("The stock profile does not measure the slow waves that split stages 3 and 4.");
        }

        Shortlister = new DerivationChoice(_order, _bipolar);
        Add(new SignalCheck(_kernels, _settings.Gain));
        Add(new ScreeningDetector(Screening, null, _order.ToColumns(_settings.Worn), _observer));
        Add(new SleepAnalysis(_settings, _kernels, Tick, Shortlister, null, null, _observer));
    }

    private void AddFull()
    {
        Add(new SignalCheck(_kernels, _settings.Gain));
        Add(new SignalPath(_kernels, _settings.Mains, _order.EegCount, Tick.Scratch));
        if (_settings.KeepTrace)
        {
            Add(new ChannelTraces(_kernels, _settings.Mains, Tick));
        }

        Add(new QualityCheck(_kernels, _order, _bipolar, Screening));
        Add(new ScreeningDetector(Screening, NewArtifactScreen(), _order.ToColumns(_settings.Worn), _observer));
        if (_settings.Mode == AnalysisMode.Task)
        {
            var tasks = new TaskAnalysis(_settings, _kernels, _order, _observer);
            TaskInputs = tasks.Inputs;
            Add(tasks);
        }
        else if (_settings.Mode == AnalysisMode.Sleep)
        {
            var energies = new BandEnergies(_kernels, _order);
            var tally = new EvidenceTally(_order);
            Add(energies);
            Add(new WaveDetector(_settings.KComplexModel, _bipolar, tally));
            var choice = new DerivationChoice(_order, _bipolar);
            Add(new SleepAnalysis(_settings, _kernels, Tick, choice, energies, tally, _observer));
        }

        foreach (Detector detector in _settings.Detectors ?? AddedDetectors.MakeRegistered())
        {
            Add(detector);
        }
    }

    private ArtifactScreen NewArtifactScreen()
    {
        bool screening = _settings.Mode == AnalysisMode.Screen;
        var model = (screening ? _settings.ScreenModel : null) ?? _settings.ArtifactModel;
        return screening || model == null || !ArtifactModels.IsHurst(model)
            ? new ArtifactScreen(_kernels, _order, model, night: _settings.Mode == AnalysisMode.Sleep)
            : throw new ArgumentException("A Hurst model runs in screen mode only.");
    }

    // Faults alone are reported on the channels that are no EEG.
    private void Add(Detector detector) => Add(new DetectorStage(
        detector,
        new DetectorContext(_order, _kernels, detector.Kinds, _observer, anyColumn: detector is ScreeningDetector)));

    private void Add(TickStage stage)
    {
        var stages = new TickStage[Stages.Length + 1];
        Array.Copy(Stages, stages, Stages.Length);
        stages[Stages.Length] = stage;
        Stages = stages;
    }

    private sealed class DetectorStage : TickStage
    {
        private readonly Detector _detector;
        private readonly DetectorContext _context;

        public DetectorStage(Detector detector, DetectorContext context)
        {
            _detector = detector;
            _context = context;
            detector.Start(context);
        }

        public override void Add(Tick tick) => _detector.Add(tick, _context);

        public override void Finish() => _detector.Finish(_context);
    }
}
