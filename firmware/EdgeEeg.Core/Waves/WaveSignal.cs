using System;
using EdgeEeg.Core.Analysis;
using EdgeEeg.Signal;
using EdgeEeg.Signal.Dsp;
using EdgeEeg.Signal.Kernels;

namespace EdgeEeg.Core.Waves;

/// <summary>All inputs at 50 Hz: their last seconds, and a tick of each band that the detectors read.</summary>
internal sealed class WaveSignal(IKernels kernels)
{
    public const int RateHz = 50;
    public const int Frames = RateHz / Tick.PerSecond;
    public const int FrameMilliseconds = 1000 / RateHz;
    public const int HistoryFrames = 8 * Frames;

    /// <summary>A microvolt in samples, to 0.6 %: enough for thresholds.</summary>
    public const int Microvolt = 45;

    /// <summary>What the low-pass delays <see cref="SlowBlock"/> by.</summary>
    public const int SlowDelayFrames = 3;

    private const int Inputs = Montage.Count;
    private const int Block = Frames * Inputs;
    private const int Decimation = Tick.WideRateHz / RateHz;

    private readonly int[] _mean = [1 << 28, 1 << 28, 1 << 28, 1 << 28];
    private readonly BiquadCascade _drift = new(kernels, WaveTables.Drift(), Inputs);
    private readonly BiquadCascade _slow = new(kernels, WaveTables.Slow(), Inputs);
    private readonly BiquadCascade _fast = new(kernels, WaveTables.Fast(), Inputs);
    private readonly BiquadCascade _alpha = new(kernels, WaveTables.Alpha(), Inputs);
    private readonly BiquadCascade _sigma = new(kernels, WaveTables.Sigma(), Inputs);
    private readonly int[] _narrow = new int[Block];
    private readonly int[] _selector = new int[Inputs];

    /// <summary>From 0.3 Hz up. The last frame is the last of the tick.</summary>
    public int[] History { get; } = new int[HistoryFrames * Inputs];

    /// <summary>0.3-6 Hz.</summary>
    public int[] SlowBlock { get; } = new int[Block];

    public BandPower Slow { get; } = new(kernels, ceiling: 3, inSteps: false);

    /// <summary>4.5-25 Hz.</summary>
    public BandPower Fast { get; } = new(kernels, ceiling: 3, inSteps: true);

    /// <summary>7.5-12.5 Hz.</summary>
    public BandPower Alpha { get; } = new(kernels, ceiling: 2, inSteps: false);

    /// <summary>11-16 Hz.</summary>
    public BandPower Sigma { get; } = new(kernels, ceiling: 2, inSteps: true);

    /// <summary>The inputs that may yield waves in this tick.</summary>
    public int Clean => Steady[0];

    /// <summary>At n, the inputs that were clean in this tick and the n before it.</summary>
    public int[] Steady { get; } = new int[HistoryFrames / Frames];

    /// <summary>The frames so far, this tick's included.</summary>
    public long Elapsed { get; private set; }

    /// <summary>Takes a tick, and the inputs that may yield waves in it.</summary>
    public void Add(Tick tick, int clean)
    {
        int[] steady = Steady, block = SlowBlock;
        for (int age = steady.Length - 1; age > 0; age--)
        {
            steady[age] = steady[age - 1] & clean;
        }

        steady[0] = clean;
        Elapsed += Frames;
        kernels.Resample(_mean, 1, Decimation, 0, tick.Narrow, _narrow, Frames, Inputs);
        Measure(_fast, Fast, clean);
        Measure(_alpha, Alpha, clean);
        Measure(_sigma, Sigma, clean);

        // The narrow signal's high-pass would bend a slow wave's shape, and take from its size.
        kernels.Resample(_mean, 1, Decimation, 0, tick.Wide, block, Frames, Inputs);
        _drift.Process(block, Frames);
        Array.Copy(History, Block, History, 0, (HistoryFrames * Inputs) - Block);
        Array.Copy(block, 0, History, (HistoryFrames * Inputs) - Block, Block);
        _slow.Process(block, Frames);
        Slow.Add(block, clean);
    }

    /// <summary>Whether an input was clean from so many frames before the tick's end until now.</summary>
    public bool IsClean(int input, int frames) =>
        frames <= HistoryFrames && ((Steady[(frames - 1) / Frames] >> input) & 1) != 0;

    /// <summary>Copies one input's <see cref="History"/>.</summary>
    public void CopyHistory(int input, int[] samples)
    {
        _selector[input] = FixedPoint.One;
        kernels.Mix(History, HistoryFrames, _selector, samples);
        _selector[input] = 0;
    }

    private void Measure(BiquadCascade filter, BandPower band, int clean)
    {
        Array.Copy(_narrow, SlowBlock, Block);
        filter.Process(SlowBlock, Frames);
        band.Add(SlowBlock, clean);
    }
}
