using System.Numerics;
using EdgeEeg.Signal;
using EdgeEeg.Workbench.Kernels;

namespace EdgeEeg.Tests.Simulator.Kernels;

public class LanesTests
{
    [Fact]
    public void Narrowing_is_a_shift_and_a_clamp_around_the_limits_and_at_every_size()
    {
        var random = new Random(1);
        IEnumerable<long> edges =
            from sample in new long[] { 0, Samples.Limit, -Samples.Limit, int.MaxValue, int.MinValue }
            from step in Enumerable.Range(-12, 25)
            from fraction in new[] { 0, 1, (1 << 30) - 1 }
            select ((sample + step) << 30) + fraction;
        IEnumerable<long> sizes = Enumerable.Range(0, 640).Select(n => random.NextInt64() >> (n % 64));

        foreach (long sum in edges.Concat(sizes).Append(long.MaxValue))
        {
            Vector<int> samples = Lanes.Narrow(new Vector<long>(sum), new Vector<long>(~sum));
            Assert.Equal((Expected(sum), Expected(~sum)), (samples[0], samples[1]));
        }

        static int Expected(long sum) => (int)Math.Clamp(sum >> 30, -Samples.Limit, Samples.Limit);
    }
}
