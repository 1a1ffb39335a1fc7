using System.Numerics;
using System.Runtime.CompilerServices;
using static EdgeEeg.Workbench.Kernels.Lanes;

namespace EdgeEeg.Workbench.Kernels;

internal sealed partial class VectorKernels
{
    /// <summary>
    /// A resampler that keeps the rate, for any number of channels: each output lies where its first input does, so
    /// the lanes may run across the ends of frames.
    /// </summary>
    /// <returns>False, with nothing done, for any other resampler, or for less than a vector of outputs.</returns>
    [MethodImpl(Hot)]
    private static bool TryConvolve(
        int[] taps, int up, int down, int phase, int[] input, int[] output, int frames, int channels)
    {
        int count = frames * channels, lastVector = count - Vector<int>.Count;
        if (up != 1 || down != 1 || lastVector < 0 || input == output)
        {
            return false;
        }

        for (int done = 0; done < count; done += Vector<int>.Count)
        {
            // The last vector overlaps the one before.
            int at = Math.Min(done, lastVector);
            Vector<long> even = new(1L << 29), odd = even;
            for (int tap = 0, from = (phase * channels) + at; tap < taps.Length; tap++, from += channels)
            {
                Vector<int> factor = new(taps[tap]), x = new(input, from);
                even += Times(x, factor);
                odd += Times(Odd(x), factor);
            }

            Narrow(even, odd).CopyTo(output, at);
        }

        return true;
    }
}
