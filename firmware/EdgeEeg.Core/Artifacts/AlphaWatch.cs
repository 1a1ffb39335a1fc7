using EdgeEeg.Signal.Dsp;
using EdgeEeg.Signal.Kernels;
using static EdgeEeg.Signal.ChannelMask;
using static EdgeEeg.Signal.Montage;

namespace EdgeEeg.Core.Artifacts;

/// <summary>
/// Tells closed eyes from open ones by the share of alpha at the back of the head, over about two seconds.
/// </summary>
internal sealed class AlphaWatch(IKernels kernels)
{
    /// <summary>The share of 8-13 Hz in the power of 2-25 Hz, above which the eyes count as closed.</summary>
    private const int ClosedPercent = 35;

    private const int Occipital = (1 << O1) | (1 << O2);
    private const int Posterior = (1 << P3) | (1 << P4) | (1 << T5) | (1 << T6);
    private const int Frames = BandMeter.LowFrames;

    private readonly BiquadCascade _broad = new(kernels, ArtifactTables.Above2(), 1);
    private readonly BiquadCascade _alpha =
        new(kernels, BiquadCascade.Join(ArtifactTables.Above8(), ArtifactTables.Below13()), 1);
    private readonly int[] _weights = new int[Count];
    private readonly int[] _mixed = new int[Frames];
    private readonly long[] _energies = new long[2];
    private int _sources;

    /// <summary>Takes a tick's block at 50 Hz, and the inputs that may be read.</summary>
    public Eyes Add(int[] block, int inputs)
    {
        int sources = (inputs & Occipital) != 0 ? inputs & Occipital : inputs & Posterior;
        long[] energies = _energies;
        energies[0] = energies[0] - (energies[0] >> 2);
        energies[1] = energies[1] - (energies[1] >> 2);
        if (sources == 0)
        {
            return Eyes.Unknown;
        }

        for (int input = T5; sources != _sources && input < Count; input++)
        {
            _weights[input] = Contains(sources, input) ? FixedPoint.One / CountOf(sources) : 0;
        }

        _sources = sources;
        kernels.Mix(block, Frames, _weights, _mixed);
        _broad.Process(_mixed, Frames);
        kernels.AddSquares(_mixed, Frames, 1, BandMeter.Shift, energies, 0);
        _alpha.Process(_mixed, Frames);
        kernels.AddSquares(_mixed, Frames, 1, BandMeter.Shift, energies, 1);
        return energies[1] > energies[0] / 100 * ClosedPercent ? Eyes.Closed : Eyes.Open;
    }
}
