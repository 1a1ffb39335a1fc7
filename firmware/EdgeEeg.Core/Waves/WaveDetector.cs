using EdgeEeg.Core.Analysis;
using EdgeEeg.Core.Detectors;
using EdgeEeg.Core.Events;
using EdgeEeg.Signal.Inference;

namespace EdgeEeg.Core.Waves;

/// <summary>
/// Finds the sleep waves on every column. It never reads a stage, so its counts are evidence of their own.
/// </summary>
internal sealed class WaveDetector(Model? kComplexModel, int bipolar, EvidenceTally tally)
    : Detector(EventKinds.EpochWaves)
{
    private WaveSignal _signal = null!;
    private MuscleTone _tone = null!;
    private SpindleDetector _spindles = null!;
    private RhythmDetector _rhythms = null!;
    private CycleDetector _cycles = null!;
    private int _eyesLastTick;
    private int _eyesBefore;

    public override void Start(DetectorContext context)
    {
        ScalpRegions regions = context.Order.Regions;
        _signal = new WaveSignal(context.Kernels, context.Columns);
        _tone = new MuscleTone(_signal.Slow, _signal.Fast, context.Columns);
        var output = new WaveOutput(_signal, context, tally);
        _spindles = new SpindleDetector(_signal, output, SpindleDetector.RiseEighths, SpindleDetector.SharePercent);
        _rhythms = new RhythmDetector(_signal, output, tally);
        var judge = new KComplexJudge(context.Kernels, _signal, regions, _tone, kComplexModel, bipolar);
        _cycles = new CycleDetector(context.Kernels, _signal, regions, _tone, output, tally, judge);
    }

    public override void Add(Tick tick, DetectorContext context)
    {
        _signal.Add(tick, tick.FreeOfMuscle);
        _tone.Add(tick);
        _spindles.Add();
        _rhythms.Add();
        _cycles.Add(tick.Eye | _eyesLastTick | _eyesBefore);
        _eyesBefore = _eyesLastTick;
        _eyesLastTick = tick.Eye;
    }
}
