using EdgeEeg.Ads1299;
using EdgeEeg.Device.Stock;
using EdgeEeg.Signal;
using EdgeEeg.Signal.Dsp;
using EdgeEeg.Signal.Kernels;

namespace EdgeEeg.Tests.Native;

/// <summary>The twins' random cases seldom have the one shape for which the stock resampler is written out.</summary>
public class StockResamplerTests : IPollable
{
    [Theory]
    [InlineData(2, 5000, -1)]
    [InlineData(50, 5000, -1)]
    [InlineData(50, Samples.Limit, -1)]
    [InlineData(50, int.MaxValue, -1)]
    [InlineData(50, 5000, 38)]
    [InlineData(50, 5000, 60)]
    public void It_gives_the_references_bits_also_where_a_tap_breaks_the_symmetry(int frames, int largest, int oddTap)
    {
        var random = new Random(largest);
        int[] taps = [.. FilterTables.From250To100().Select((tap, at) => at == oddTap ? tap / 2 : tap)];
        int[] input = [.. Enumerable.Range(0, ((frames - 1) * 5 / 2) + 40).Select(_ => random.Next(-largest, largest))];
        int[] expected = new int[frames], found = new int[frames];

        new ManagedKernels().Resample(taps, 2, 5, 0, input, expected, frames, 1);
        new StockKernels(this).Resample(taps, 2, 5, 0, input, found, frames, 1);

        Assert.Equal(expected, found);
    }

    void IPollable.Poll()
    {
    }
}
