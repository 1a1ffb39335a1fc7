using System.Globalization;
using EdgeEeg.Core.Analysis;
using EdgeEeg.Core.Artifacts;
using EdgeEeg.Reports.Screen;
using EdgeEeg.Signal.Dsp;
using EdgeEeg.Signal.Kernels;
using MathNet.Numerics;

namespace EdgeEeg.Tests.Core.Artifacts;

public class HurstTests
{
    private static readonly int[] Lengths = [4, 7, 12, 21, 37, 65, 114, 200];

    [Theory]
    [InlineData(0, 300)]
    [InlineData(0, 130_000)]
    [InlineData(0.9, 2000)]
    [InlineData(1, 1000)]
    public void The_curve_is_that_of_fitting_every_line_afresh(double memory, int size)
    {
        int[] samples = Noise(memory, size);

        Assert.All(HurstSection.Curve(samples).Index(), point =>
            Assert.Equal(Exponent(samples, 2 * point.Index), point.Item, 0.004));
    }

    [Fact]
    public void The_largest_swings_do_not_overflow()
    {
        int[] samples =
            [.. Enumerable.Range(0, 500).Select(at => (at / 100 % 2 == 0 ? 1 : -1) * (131_072 - (at % 3 * 50)))];

        Assert.All(HurstSection.Curve(samples).Index(), point =>
            Assert.Equal(Exponent(samples, 2 * point.Index), point.Item, 0.004));
    }

    [FactWith(Needs.Python)]
    public void The_features_are_PyWavelets_mean_approximations()
    {
        int[] samples = Noise(0.9, 2000), values = new int[HurstFeatures.Count];
        var features = new HurstFeatures(new ManagedKernels(), 16);
        var tick = new Tick(ChannelOrder.Default(), filtered: true);
        for (; tick.Index < 2 * HurstFeatures.SectionTicks; tick.Index++)
        {
            for (int frame = 0; frame < Tick.WideFrames; frame++)
            {
                tick.Wide[(frame * 16) + 3] = samples[((tick.Index * Tick.WideFrames) + frame) % samples.Length];
            }

            features.Add(tick, 1 << 3);
        }

        features.Read(3, values);
        string[] means = Python.Run(
            "import sys, pywt\nfor n in range(1, 6):\n"
            + "  print(pywt.downcoef('a', [float(v) for v in sys.argv[1:]], 'db8', level=n).mean())",
            [.. HurstSection.Curve(samples).Select(value => value.ToString(CultureInfo.InvariantCulture))])
                .Split('\n', StringSplitOptions.RemoveEmptyEntries);

        Assert.Equal(values.Length, means.Length);
        Assert.All(values.Zip(means), pair =>
            Assert.Equal(double.Parse(pair.Second, CultureInfo.InvariantCulture), pair.First / 65536.0, 0.001));
    }

    private static int[] Noise(double memory, int size)
    {
        var random = new Random(size);
        double level = 0;
        return [.. Enumerable.Range(0, HurstCurve.SectionFrames)
            .Select(_ => (int)(level = (memory * level) + random.Next(-size, size)))];
    }

    private static double Exponent(int[] samples, int start) =>
        Fit.Line([.. Lengths.Select(length => Math.Log(length))], [.. Lengths.Select(length =>
    {
        double[] times = Generate.LinearRange(0, length - 1),
            values = [.. samples.Skip(start).Take(length).Select(sample => (double)sample)];
        var (level, slope) = Fit.Line(times, values);
        return Math.Log(times.Zip(values, (time, value) => Math.Pow(value - level - (slope * time), 2)).Average()) / 2;
    })]).B;
}
