using EdgeEeg.Signal.Kernels;

namespace EdgeEeg.Signal.Dsp;

/// <summary>
/// An IIR filter that runs in place over blocks of every channel. See <see cref="IKernels.Biquads"/>.
/// </summary>
internal sealed class BiquadCascade(IKernels kernels, int[] sections, int channels)
{
    private const int Coefficients = 5;
    private const int Memories = 6;

    private readonly int[] _state = new int[sections.Length / Coefficients * Memories * channels];

    /// <summary>The sections of one filter, then those of another.</summary>
    public static int[] Join(int[] first, int[] second)
    {
        int[] both = new int[first.Length + second.Length];
        System.Array.Copy(first, both, first.Length);
        System.Array.Copy(second, 0, both, first.Length, second.Length);
        return both;
    }

    public void Process(int[] block, int frames) => kernels.Biquads(sections, _state, block, frames, channels);

    /// <summary>
    /// Settles a channel as if it had always been at this level, so that an offset does not make it ring.
    /// </summary>
    public void Prime(int channel, int level)
    {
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
