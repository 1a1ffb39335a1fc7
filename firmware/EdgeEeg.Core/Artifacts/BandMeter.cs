using System;
using EdgeEeg.Core.Analysis;
using EdgeEeg.Signal;
using EdgeEeg.Signal.Dsp;
using EdgeEeg.Signal.Kernels;

namespace EdgeEeg.Core.Artifacts;

/// <summary>Each column's size in one tick, by band. Extremes are laid out by <see cref="IKernels.Range"/>.</summary>
internal sealed class BandLevels(int width)
{
    /// <summary>0.5-5 Hz: blinks, glances and sway.</summary>
    public readonly int[] Slow = new int[2 * width];

    /// <summary>2-5 Hz: how steep those are.</summary>
    public readonly int[] Steep = new int[2 * width];

    /// <summary>Above 30 Hz: muscle and jumps.</summary>
    public readonly int[] Fast = new int[2 * width];

    /// <summary>Sums of squares above 30 Hz, then in 8-25 Hz, shifted by <see cref="BandMeter.Shift"/>.</summary>
    public readonly long[] Energies = new long[2 * width];

    /// <summary>The slow swing of the forehead's mean: the eyes reach all of it, unlike a sway.</summary>
    public int ForeheadSlow;

    public int ForeheadSteep;
}

/// <summary>Measures all columns in a few native calls, and keeps three ticks.</summary>
[Experimental("EDGEEEG001")]
public sealed class BandMeter(IKernels kernels, ChannelOrder order)
{
    public const int Shift = Tick.HighShift;

    /// <summary>The bands below 25 Hz are filtered at 50 Hz.</summary>
    public const int LowFrames = Tick.WideFrames / 4;

    private readonly int _width = order.EegCount;
    private readonly int _foreheadRegion = order.Regions.Forehead;
    private readonly PairCascade _fast = new(kernels, ArtifactTables.Above30(), order.EegCount);
    private readonly PairCascade _rhythms = new(kernels, ArtifactTables.Above8(), order.EegCount);
    private readonly PairCascade _slow = new(kernels, ArtifactTables.Below5(), order.EegCount);
    private readonly BiquadCascade _steep = new(kernels, ArtifactTables.Above2(), order.EegCount);
    private readonly int[] _meanOfFour = [1 << 28, 1 << 28, 1 << 28, 1 << 28];
    private readonly BandLevels[] _levels = [new(order.EegCount), new(order.EegCount), new(order.EegCount)];
    private readonly int[] _weights = new int[order.EegCount];
    private readonly int[] _mixed = new int[LowFrames];
    private readonly int[] _extremes = new int[2];
    private int _forehead;
    private int _index;

    /// <summary>The tick's narrow block at 50 Hz.</summary>
    public readonly int[] Low = new int[LowFrames * order.EegCount];

    /// <summary>The levels of 0, 1 or 2 ticks ago. The first tick stands in for those before it.</summary>
    internal BandLevels Ago(int ticks) => _levels[_index < ticks ? 0 : (_index - ticks) % 3];

    /// <summary>The <see cref="BandLevels.Energies"/> of the fast band at this RMS.</summary>
    public static long FastEnergy(int microvolts)
    {
        long rms = Samples.FromMicrovolts(microvolts);
        return (rms * rms * Tick.WideFrames) >> Shift;
    }

    /// <summary>Whether the forehead was measured, and on none but these columns.</summary>
    public bool HasForehead(int columns) => _forehead != 0 && (_forehead & ~columns) == 0;

    public void Add(Tick tick)
    {
        int width = _width, forehead = tick.Usable & _foreheadRegion;
        for (int column = 0; forehead != _forehead && column < width; column++)
        {
            _weights[column] =
                ChannelMask.Contains(forehead, column) ? FixedPoint.One / ChannelMask.CountOf(forehead) : 0;
        }

        _forehead = forehead;
        _index = tick.Index;
        BandLevels levels = Ago(0);
        int[] block = tick.Scratch, low = Low;
        long[] energies = levels.Energies;
        Array.Clear(energies, 0, energies.Length);

        Array.Copy(tick.Wide, block, Tick.WideFrames * width);
        _fast.Process(block, Tick.WideFrames);
        kernels.Range(block, Tick.WideFrames, width, levels.Fast);
        kernels.AddSquares(block, Tick.WideFrames, width, Shift, energies, 0);
        Array.Copy(energies, tick.HighEnergies, width);

        kernels.Resample(_meanOfFour, 1, 4, 0, tick.Narrow, low, LowFrames, width);
        Array.Copy(low, block, low.Length);
        _rhythms.Process(block, LowFrames);
        kernels.AddSquares(block, LowFrames, width, Shift, energies, width);

        Array.Copy(low, block, low.Length);
        _slow.Process(block, LowFrames);
        kernels.Range(block, LowFrames, width, levels.Slow);
        levels.ForeheadSlow = ForeheadSwing(block);
        _steep.Process(block, LowFrames);
        kernels.Range(block, LowFrames, width, levels.Steep);
        levels.ForeheadSteep = ForeheadSwing(block);
    }

    private int ForeheadSwing(int[] block)
    {
        kernels.Mix(block, LowFrames, _weights, _mixed);
        kernels.Range(_mixed, LowFrames, 1, _extremes);
        return _extremes[1] - _extremes[0];
    }
}
