using EdgeEeg.Signal.Kernels;

namespace EdgeEeg.Signal.Dsp;

/// <summary>
/// A cheaper <see cref="BiquadCascade"/> for an even number of sections, none with poles near DC, on a signal without
/// an offset. See <see cref="IKernels.BiquadPairs"/>.
/// </summary>
[Experimental("EDGEEEG001")]
public sealed class PairCascade(IKernels kernels, int[] sections, int channels)
{
    private const int Coefficients = 10;
    private const int Memories = 4;

    private readonly int[] _state = sections.Length % Coefficients == 0
        ? new int[sections.Length / Coefficients * Memories * channels]
        : throw new System.ArgumentException("The sections must come in pairs.");

    /// <summary>Filters the next frames in place.</summary>
    public void Process(int[] block, int frames) => kernels.BiquadPairs(sections, _state, block, frames, channels);
}
