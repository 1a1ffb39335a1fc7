using EdgeEeg.Core.Analysis;
using EdgeEeg.Core.Events;
using EdgeEeg.Signal.Inference;
using EdgeEeg.Signal.Kernels;

namespace EdgeEeg.Core.Waves;

/// <summary>
/// Finds the sleep waves on every input. It never sees a stage, so its counts are evidence of their own.
/// </summary>
internal sealed class WaveAnalysis
{
    private readonly WaveSignal _signal;
    private readonly MuscleTone _tone;
    private readonly SpindleDetector _spindles;
    private readonly RhythmDetector _rhythms;
    private readonly CycleDetector _cycles;
    private int _eyesLastTick;
    private int _eyesBefore;

    public WaveAnalysis(IKernels kernels, Model? kComplexModel, int bipolarInputs, IEventSink sink)
    {
        _signal = new WaveSignal(kernels);
        _tone = new MuscleTone(_signal.Slow, _signal.Fast);
        Tally = new EvidenceTally(sink);
        var output = new WaveOutput(_signal, Tally);
        _spindles = new SpindleDetector(_signal, output, SpindleDetector.RiseEighths, SpindleDetector.SharePercent);
        _rhythms = new RhythmDetector(_signal, output, Tally);
        var judge = new KComplexJudge(kernels, _signal, _tone, kComplexModel, bipolarInputs);
        _cycles = new CycleDetector(kernels, _signal, _tone, output, Tally, judge);
    }

    public EvidenceTally Tally { get; }

    /// <summary>The inputs that may yield waves. The eyes spoil only the slow band, and are dealt with there.</summary>
    public static int CleanInputs(Tick tick) => tick.Usable & ~(tick.Muscle | tick.Pop);

    public void Add(Tick tick)
    {
        _signal.Add(tick, CleanInputs(tick));
        _tone.Add(tick);
        _spindles.Add();
        _rhythms.Add();
        _cycles.Add(tick.Eye | _eyesLastTick | _eyesBefore);
        _eyesBefore = _eyesLastTick;
        _eyesLastTick = tick.Eye;
    }
}
