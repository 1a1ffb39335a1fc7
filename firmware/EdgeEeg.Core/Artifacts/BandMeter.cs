using System;
using EdgeEeg.Core.Analysis;
using EdgeEeg.Signal;
using EdgeEeg.Signal.Dsp;
using EdgeEeg.Signal.Kernels;

namespace EdgeEeg.Core.Artifacts;

/// <summary>Each input's size in one tick, by band. Extremes are laid out by <see cref="IKernels.Range"/>.</summary>
internal sealed class BandLevels
{
    /// <summary>0.5-5 Hz: blinks, glances and sway.</summary>
    public int[] Slow { get; } = new int[2 * Montage.Count];

    /// <summary>2-5 Hz: how steep those are.</summary>
    public int[] Steep { get; } = new int[2 * Montage.Count];

    /// <summary>Above 30 Hz: muscle and jumps.</summary>
    public int[] Fast { get; } = new int[2 * Montage.Count];

    /// <summary>Sums of squares above 30 Hz, then in 8-25 Hz, shifted by <see cref="BandMeter.Shift"/>.</summary>
    public long[] Energies { get; } = new long[2 * Montage.Count];

    /// <summary>The slow swing of the mean of Fp1, Fp2, F3 and F4: the eyes reach them all, unlike a sway.</summary>
    public int ForeheadSlow { get; set; }

    public int ForeheadSteep { get; set; }
}

/// <summary>Measures all inputs in a few native calls, and keeps three ticks.</summary>
internal sealed class BandMeter(IKernels kernels)
{
    public const int Shift = Tick.HighShift;

    /// <summary>The bands below 25 Hz are filtered at 50 Hz.</summary>
    public const int LowFrames = Tick.WideFrames / 4;

    private const int Inputs = Montage.Count;
    private const int Forehead = (1 << Montage.Fp1) | (1 << Montage.Fp2) | (1 << Montage.F3) | (1 << Montage.F4);

    private readonly BiquadCascade _fast = new(kernels, ArtifactTables.Above30(), Inputs);
    private readonly BiquadCascade _rhythms = new(kernels, ArtifactTables.Above8(), Inputs);
    private readonly BiquadCascade _slow = new(kernels, ArtifactTables.Below5(), Inputs);
    private readonly BiquadCascade _steep = new(kernels, ArtifactTables.Above2(), Inputs);
    private readonly int[] _meanOfFour = [1 << 28, 1 << 28, 1 << 28, 1 << 28];
    private readonly int[] _block = new int[Tick.WideFrames * Inputs];
    private readonly BandLevels[] _levels = [new(), new(), new()];
    private readonly int[] _weights = new int[Inputs];
    private readonly int[] _mixed = new int[LowFrames];
    private readonly int[] _extremes = new int[2];
    private int _forehead;
    private int _index;

    /// <summary>The tick's narrow block at 50 Hz.</summary>
    public int[] Low { get; } = new int[LowFrames * Inputs];

    /// <summary>The levels of 0, 1 or 2 ticks ago. The first tick stands in for those before it.</summary>
    public BandLevels Ago(int ticks) => _levels[_index < ticks ? 0 : (_index - ticks) % 3];

    /// <summary>The <see cref="BandLevels.Energies"/> of the fast band at this RMS.</summary>
    public static long FastEnergy(int microvolts)
    {
        long rms = Samples.FromMicrovolts(microvolts);
        return (rms * rms * Tick.WideFrames) >> Shift;
    }

    /// <summary>Whether the forehead was measured, and on none but these inputs.</summary>
    public bool HasForehead(int inputs) => _forehead != 0 && (_forehead & ~inputs) == 0;

    public void Add(Tick tick)
    {
        int forehead = tick.Usable & Forehead;
        for (int input = 0; forehead != _forehead && input <= Montage.F4; input++)
        {
            _weights[input] = ChannelMask.Contains(forehead, input) ? FixedPoint.One / ChannelMask.CountOf(forehead) : 0;
        }

        _forehead = forehead;
        _index = tick.Index;
        BandLevels levels = Ago(0);
        int[] block = _block, low = Low;
        long[] energies = levels.Energies;
        Array.Clear(energies, 0, energies.Length);

        Array.Copy(tick.Wide, block, block.Length);
        _fast.Process(block, Tick.WideFrames);
        kernels.Range(block, Tick.WideFrames, Inputs, levels.Fast);
        kernels.AddSquares(block, Tick.WideFrames, Inputs, Shift, energies, 0);
        Array.Copy(energies, tick.HighEnergies, Inputs);

        kernels.Resample(_meanOfFour, 1, 4, 0, tick.Narrow, low, LowFrames, Inputs);
        Array.Copy(low, block, low.Length);
        _rhythms.Process(block, LowFrames);
        kernels.AddSquares(block, LowFrames, Inputs, Shift, energies, Inputs);

        Array.Copy(low, block, low.Length);
        _slow.Process(block, LowFrames);
        kernels.Range(block, LowFrames, Inputs, levels.Slow);
        levels.ForeheadSlow = ForeheadSwing();
        _steep.Process(block, LowFrames);
        kernels.Range(block, LowFrames, Inputs, levels.Steep);
        levels.ForeheadSteep = ForeheadSwing();
    }

    private int ForeheadSwing()
    {
        kernels.Mix(_block, LowFrames, _weights, _mixed);
        kernels.Range(_mixed, LowFrames, 1, _extremes);
        return _extremes[1] - _extremes[0];
    }
}
