using EdgeEeg.Core.Analysis;
using EdgeEeg.Signal.Dsp;
using EdgeEeg.Signal.Kernels;
using static EdgeEeg.Signal.ChannelMask;

namespace EdgeEeg.Core.Artifacts;

/// <summary>
/// Tells closed eyes from open ones by the share of alpha at the back of the head, over about two seconds.
/// </summary>
internal sealed class AlphaWatch(IKernels kernels, ChannelOrder order)
{
    /// <summary>The share of 8-13 Hz in the power of 2-25 Hz, above which the eyes count as closed.</summary>
    private const int ClosedPercent = 35;

    /// <summary>The places of the two bands' energies.</summary>
    private const int Broad = 0, Alpha = 1;

    /// <summary>Each tick, a quarter of the energies is forgotten.</summary>
    private const int MemoryShift = 2;

    private const int Frames = BandMeter.LowFrames;

    private readonly BiquadCascade _broad = new(kernels, ArtifactTables.Above2(), 1);
    private readonly PairCascade _alpha =
        new(kernels, BiquadCascade.Join(ArtifactTables.Above8(), ArtifactTables.Below13()), 1);
    private readonly int[] _weights = new int[order.EegCount];
    private readonly ScalpRegions _regions = order.Regions;
    private readonly int[] _mixed = new int[Frames];
    private readonly long[] _energies = new long[2];
    private int _sources;

    /// <summary>Takes a tick's block at 50 Hz, and the columns that may be read.</summary>
    public Eyes Add(int[] block, int columns)
    {
        int sources = columns & ((columns & _regions.Occipital) != 0 ? _regions.Occipital : _regions.Posterior);
        long[] energies = _energies;
        energies[Broad] = energies[Broad] - (energies[Broad] >> MemoryShift);
        energies[Alpha] = energies[Alpha] - (energies[Alpha] >> MemoryShift);
        if (sources == 0)
        {
            return Eyes.Unknown;
        }

        for (int column = 0; sources != _sources && column < _weights.Length; column++)
        {
            _weights[column] = Contains(sources, column) ? FixedPoint.One / CountOf(sources) : 0;
        }

        _sources = sources;
        kernels.Mix(block, Frames, _weights, _mixed);
        _broad.Process(_mixed, Frames);
        kernels.AddSquares(_mixed, Frames, 1, BandMeter.Shift, energies, Broad);
        _alpha.Process(_mixed, Frames);
        kernels.AddSquares(_mixed, Frames, 1, BandMeter.Shift, energies, Alpha);
        return energies[Alpha] > energies[Broad] / 100 * ClosedPercent ? Eyes.Closed : Eyes.Open;
    }
}
