using EdgeEeg.Ads1299;
using EdgeEeg.Core.Analysis;
using EdgeEeg.Core.Events;
using EdgeEeg.Core.Sleep;
using EdgeEeg.Signal;
using EdgeEeg.Signal.Dsp;
using EdgeEeg.Tests.Core.Analysis;
using EdgeEeg.Tests.Core.Dsp;
using EdgeEeg.Workbench;
using EdgeEeg.Workbench.Kernels;

namespace EdgeEeg.Tests.Core.Waves;

/// <summary>
/// Plays synthetic waves in a quiet background through an analyzer. They check the rules, and prove no accuracy.
/// </summary>
internal sealed class WaveBench : AnalysisObserver
{
    private readonly double[][] _microvolts = new double[DefaultChannels.Count][];
    private readonly int _frames;

    /// <summary>The other inputs are absent.</summary>
    public WaveBench(int seconds, params int[] inputs)
    {
        _frames = seconds * Samples.RateHz;
        foreach (int input in inputs)
        {
            var random = new Random(input);
            double level = 0;
            _microvolts[input] = [.. Enumerable.Range(0, _frames)
                .Select(_ => level = (0.97 * level) + (5 * (random.NextDouble() - 0.5)))];
        }
    }

    public AnalysisSettings Settings { get; } = ModelSet.Settings(AnalysisMode.Sleep);

    public List<Found> Waves { get; } = [];

    public List<(SleepStage Stage, int Input, int AlphaInput, double Alpha, double Slow, double Ripple,
        int[] Counts)> Epochs
    { get; } = [];

    public List<SleepStage> FinalStages { get; } = [];

    public static double Bell(double fraction) =>
        fraction is > 0 and < 1 ? 0.5 - (0.5 * double.CosPi(2 * fraction)) : 0;

    /// <summary>The shape is given the seconds since the onset.</summary>
    public WaveBench Add(int input, double onset, double seconds, Func<double, double> shape)
    {
        for (int frame = 0; frame < seconds * Samples.RateHz; frame++)
        {
            _microvolts[input][(int)(onset * Samples.RateHz) + frame] += shape((double)frame / Samples.RateHz);
        }

        return this;
    }

    /// <summary>Sizes are from peak to peak. It starts negative.</summary>
    public WaveBench Sine(int input, double onset, double seconds, double hz, double size) =>
        Add(input, onset, seconds, t => -size / 2 * double.SinPi(2 * hz * t));

    public WaveBench Burst(int input, double onset, double seconds, double hz, double size) =>
        Add(input, onset, seconds, t => size / 2 * double.SinPi(t / seconds) * double.SinPi(2 * hz * t));

    public WaveBench KComplex(int input, double onset, double size) =>
        Add(input, onset, 1, t => size * ((0.4 * Bell((t - 0.3) / 0.7)) - (0.6 * Bell(t / 0.45))));

    /// <summary>About 3 µV rms above 30 Hz: the tone of someone awake, and too little to be an artifact.</summary>
    public WaveBench Tense(int input)
    {
        var random = new Random(100 + input);
        return Add(input, 0, _frames / Samples.RateHz, _ => 12 * (random.NextDouble() - 0.5));
    }

    public WaveBench Hold(int input, int onset, int seconds)
    {
        Array.Fill(
            _microvolts[input], _microvolts[input][onset * Samples.RateHz], onset * Samples.RateHz, seconds * Samples.RateHz);
        return this;
    }

    /// <summary>Frames from <paramref name="lostAt"/> on are lost for a tenth of a second.</summary>
    public WaveBench Play(double? lostAt = null)
    {
        double steps = Signals.StepsPerMicrovolt / (24 / Settings.Gain);
        SampleBlock frames = AnalyzerBench.Frames(_frames, (frame, input) =>
            _microvolts[input] == null
                ? null
                : (int)Math.Clamp(_microvolts[input][frame] * steps, -Samples.FullScale, Samples.FullScale - 1),
            new BoardProfile { Gain = Settings.Gain });
        var analyzer = new Analyzer(Settings, new VectorKernels(), this);
        int kept = (int)(lostAt * Samples.RateHz ?? _frames), lost = lostAt == null ? 0 : Samples.RateHz / 10;
        analyzer.Add(frames, 0, kept);
        analyzer.Skip(lost);
        analyzer.Add(frames, kept + lost, _frames - kept - lost);
        analyzer.Finish();
        return this;
    }

    public List<Found> Of(EventKind type) => Waves.FindAll(wave => wave.Kind == type);

    public override void EventFound(EegEvent found)
    {
        if (found.Kind.Group == EventGroup.Wave)
        {
            Waves.Add(new Found(
                found.Kind, found.Channel, found.OnsetMilliseconds / 1000.0, found.DurationMilliseconds / 1000.0,
                found.Amplitude / Signals.StepsPerMicrovolt, Real(found.Frequency)));
        }
    }

    public override void EpochEnded(Epoch epoch)
    {
        var seen = epoch.Evidence;
        Epochs.Add((epoch.Stage, seen.Input, seen.AlphaInput,
            Real(seen.AlphaShare), Real(seen.SlowWaveShare), Real(seen.RippleShare), [.. seen.Counts]));
    }

    public override void EpochRevised(int index, SleepStage finalStage, int confidence) =>
        FinalStages.Add(finalStage);

    private static double Real(int q16) => (double)q16 / FixedPoint.One;

    internal sealed record Found(
        EventKind Kind, int Channel, double Onset, double Seconds, double Microvolts, double Hz);
}
