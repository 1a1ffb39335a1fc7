using EdgeEeg.Signal.Kernels;

namespace EdgeEeg.Signal.Dsp;

/// <summary>An IIR filter of second-order sections that runs in place over blocks of every channel.</summary>
/// <remarks>
/// A section is b0, b1, b2, -a1, -a2 in Q2.30. Sums are 64-bit, and the rounding error is fed back, since poles near DC
/// would amplify it. Samples must lie within ±2^29, where outputs saturate.
/// </remarks>
public sealed class BiquadCascade
{
    private const int Coefficients = 5;
    private const int Memories = 6;

    private readonly IKernels _kernels;
    private readonly int[] _sections;
    private readonly int[] _state;
    private readonly int _channels;

    /// <summary>Makes a filter at rest, for frames of so many channels.</summary>
    /// <exception cref="System.ArgumentException">The sections are not whole, or there is no channel.</exception>
    public BiquadCascade(int[] sections, int channels)
        : this(new ManagedKernels(), sections, channels)
    {
    }

    [Experimental("EDGEEEG001")]
    public BiquadCascade(IKernels kernels, int[] sections, int channels)
    {
        if (sections.Length % Coefficients != 0 || channels < 1)
        {
            throw new System.ArgumentException("A filter needs five coefficients for each section, and a channel.");
        }

        _kernels = kernels;
        _sections = sections;
        _channels = channels;
        _state = new int[sections.Length / Coefficients * Memories * channels];
    }

    /// <summary>The sections of one filter, then those of another.</summary>
    [Experimental("EDGEEEG001")]
    public static int[] Join(int[] first, int[] second)
    {
        int[] both = new int[first.Length + second.Length];
        System.Array.Copy(first, both, first.Length);
        System.Array.Copy(second, 0, both, first.Length, second.Length);
        return both;
    }

    /// <summary>Filters the next frames.</summary>
    public void Process(int[] block, int frames) => _kernels.Biquads(_sections, _state, block, frames, _channels);

    /// <summary>
    /// Settles a channel as if it had always been at this level, so that an offset does not make it ring.
    /// </summary>
    public void Prime(int channel, int level)
    {
        int[] sections = _sections;
        int channels = _channels;
        for (int k = 0, at = channel; k < sections.Length; k += Coefficients, at += Memories * channels)
        {
            long zeros = (long)sections[k] + sections[k + 1] + sections[k + 2];
            int output = (int)(level * zeros / ((1L << 30) - sections[k + 3] - sections[k + 4]));
            _state[at] = level;
            _state[at + channels] = level;
            _state[at + (2 * channels)] = output;
            _state[at + (3 * channels)] = output;
            _state[at + (4 * channels)] = 0;
            _state[at + (5 * channels)] = 0;
            level = output;
        }
    }
}
