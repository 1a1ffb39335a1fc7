using EdgeEeg.Signal.Dsp;
using EdgeEeg.Signal.Kernels;
using EdgeEeg.Workbench.Kernels;

namespace EdgeEeg.Tests.Core.Dsp;

public class GatheringTests
{
    private const int Channels = 16;

    [Fact]
    public void A_transform_that_gathers_its_deep_levels_gives_the_same_coefficients()
    {
        for (int seed = 0; seed < 60; seed++)
        {
            Assert.Equal(Bands(new ManagedKernels(), seed, gathers: false), Bands(new VectorKernels(), seed, true));
        }
    }

    private static List<int>[] Bands(IKernels kernels, int seed, bool gathers)
    {
        var random = new Random(seed);
        var sink = new Sink();
        int capacity = random.Next(1, 120);
        var transform = new WaveletTransform(
            kernels, random.Next(2, 11), random.Next(1, 9), (Extension)random.Next(2), Channels, capacity, sink,
            gathers);
        for (int signal = 0; signal < 2; signal++)
        {
            for (int blocks = random.Next(1, 25); blocks > 0; blocks--)
            {
                int frames = Math.Min(random.Next(2 * capacity), capacity);
                transform.Write(random.GetItems([-900, -7, 0, 31, 2000], frames * Channels), frames);
            }

            transform.Finish();
        }

        return sink.Bands;
    }

    private sealed class Sink : IWaveletSink
    {
        public List<int>[] Bands { get; } = [.. Enumerable.Range(0, 9).Select(_ => new List<int>())];

        public void Take(int band, int[] coefficients, int frames) =>
            Bands[band].AddRange(coefficients.AsSpan(0, frames * Channels));
    }
}
