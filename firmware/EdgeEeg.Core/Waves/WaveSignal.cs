using System;
using EdgeEeg.Core.Analysis;
using EdgeEeg.Signal.Dsp;
using EdgeEeg.Signal.Kernels;

namespace EdgeEeg.Core.Waves;

/// <summary>All columns at 50 Hz: their last seconds, and a tick of each band that the detectors read.</summary>
[Experimental("EDGEEEG001")]
public sealed class WaveSignal(IKernels kernels, int columns)
{
    public const int RateHz = 50;
    public const int Frames = RateHz / Tick.PerSecond;
    public const int FrameMilliseconds = 1000 / RateHz;
    public const int HistoryFrames = 8 * Frames;

    /// <summary>A microvolt in samples, to 0.6 %: enough for thresholds.</summary>
    public const int Microvolt = 45;

    /// <summary>What the low-pass delays <see cref="SlowBlock"/> by.</summary>
    public const int SlowDelayFrames = 3;

    private const int Decimation = Tick.WideRateHz / RateHz;

    private readonly int[] _mean = [1 << 28, 1 << 28, 1 << 28, 1 << 28];
    private readonly BiquadCascade _drift = new(kernels, WaveTables.Drift(), columns);
    private readonly PairCascade _slow = new(kernels, WaveTables.Slow(), columns);
    private readonly BiquadCascade _fast = new(kernels, WaveTables.Fast(), columns);
    private readonly PairCascade _alpha = new(kernels, WaveTables.Alpha(), columns);
    private readonly PairCascade _sigma = new(kernels, WaveTables.Sigma(), columns);
    private readonly int[] _selector = new int[columns];

    /// <summary>At n, the columns that were clean in this tick and the n before it.</summary>
    private readonly int[] _cleanFor = new int[HistoryFrames / Frames];

    public readonly int Columns = columns;

    /// <summary>From 0.3 Hz up. The last frame is the last of the tick.</summary>
    public readonly int[] History = new int[HistoryFrames * columns];

    /// <summary>0.3-6 Hz.</summary>
    public readonly int[] SlowBlock = new int[Frames * columns];

    internal readonly BandPower Slow = new(kernels, columns, ceiling: 3, inSteps: false);

    /// <summary>4.5-25 Hz.</summary>
    internal readonly BandPower Fast = new(kernels, columns, ceiling: 3, inSteps: true);

    /// <summary>7.5-12.5 Hz.</summary>
    internal readonly BandPower Alpha = new(kernels, columns, ceiling: 2, inSteps: false);

    /// <summary>11-16 Hz.</summary>
    internal readonly BandPower Sigma = new(kernels, columns, ceiling: 2, inSteps: true);

    /// <summary>The lowest of the tick's sigma envelope as one frame, then the highest.</summary>
    internal readonly int[] SigmaExtremes = new int[2 * columns];

    /// <summary>The columns that may yield waves in this tick.</summary>
    public int Clean;

    /// <summary>The frames so far, this tick's included.</summary>
    public long Elapsed;

    /// <summary>In Q16 Hz.</summary>
    public static int Frequency(int cycles, int frames) => cycles * RateHz * FixedPoint.One / frames;

    /// <summary>Takes a tick, and the columns that may yield waves in it.</summary>
    public void Add(Tick tick, int clean)
    {
        int[] cleanFor = _cleanFor, block = SlowBlock, narrow = tick.Scratch;
        for (int age = cleanFor.Length - 1; age > 0; age--)
        {
            cleanFor[age] = cleanFor[age - 1] & clean;
        }

        cleanFor[0] = Clean = clean;
        Elapsed += Frames;
        kernels.Resample(_mean, 1, Decimation, 0, tick.Narrow, narrow, Frames, Columns);
        Array.Copy(narrow, block, block.Length);
        _fast.Process(block, Frames);
        Fast.Add(block, clean);
        Array.Copy(narrow, block, block.Length);
        _alpha.Process(block, Frames);
        Alpha.Add(block, clean);
        _sigma.Process(narrow, Frames);
        Sigma.Add(narrow, clean);
        kernels.Range(Sigma.Envelope, BandPower.StepsPerTick, Columns, SigmaExtremes);

        // The narrow signal's high-pass would bend a slow wave's shape, and take from its size.
        kernels.Resample(_mean, 1, Decimation, 0, tick.Wide, block, Frames, Columns);
        _drift.Process(block, Frames);
        Array.Copy(History, block.Length, History, 0, History.Length - block.Length);
        Array.Copy(block, 0, History, History.Length - block.Length, block.Length);
        _slow.Process(block, Frames);
        Slow.Add(block, clean);
    }

    /// <summary>Whether a column was clean from so many frames before the tick's end until now.</summary>
    public bool IsClean(int column, int frames) =>
        frames <= HistoryFrames && ((_cleanFor[(frames - 1) / Frames] >> column) & 1) != 0;

    /// <summary>Copies one column's <see cref="History"/>.</summary>
    public void CopyHistory(int column, int[] samples)
    {
        _selector[column] = FixedPoint.One;
        kernels.Mix(History, HistoryFrames, _selector, samples);
        _selector[column] = 0;
    }
}
