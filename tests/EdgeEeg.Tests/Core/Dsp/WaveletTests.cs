using EdgeEeg.Signal.Dsp;
using EdgeEeg.Signal.Kernels;
using Xunit.Abstractions;
using static EdgeEeg.Tests.Core.Dsp.Signals;

namespace EdgeEeg.Tests.Core.Dsp;

public class WaveletTests(ITestOutputHelper output)
{
    private const int Unit = 1 << WaveletTransform.FractionBits;

    private static readonly int[] Orders = [.. Enumerable.Range(2, 9)];

    [FactWith(Needs.Python | Needs.Data)]
    public void Every_order_is_within_80_dB_of_PyWavelets_on_real_EEG()
    {
        int[] eeg = RealEeg(25_000);

        double[][] expected =
            InPython(eeg, "for n in range(2, 11): show(np.concatenate(pywt.wavedec(x, f'db{n}', 'symmetric', 8)))");

        foreach ((int order, double[] reference) in Orders.Zip(expected))
        {
            int[] actual = [.. Transform(eeg, order, 8, Extension.Symmetric).SelectMany(band => band)];
            double decibels = Decibels(Rms(reference) / Rms(actual.Zip(reference, (a, b) => ((double)a / Unit) - b)));
            output.WriteLine($"db{order}: {decibels:0.0} dB");
            Assert.Equal(reference.Length, actual.Length);
            Assert.InRange(decibels, 80, 200);
        }
    }

    [FactWith(Needs.Python)]
    public void The_ends_are_PyWavelets_even_for_signals_shorter_than_the_filter()
    {
        int[] signal = Noise(seed: 4, 200), lengths = [1, 2, 5, 18, 19, 151];

        double[][] expected = InPython(signal, $"""
            import warnings; warnings.simplefilter('ignore')
            for mode in 'zero', 'symmetric':
                for n in 2, 4, 10:
                    for length in {string.Join(',', lengths)}: show(np.concatenate(pywt.wavedec(x[:length], 'db%d' % n, mode, 4)))
            """);

        var actual = from extension in Enum.GetValues<Extension>()
                     from order in new[] { 2, 4, 10 }
                     from length in lengths
                     select Transform(signal[..length], order, 4, extension, () => 3)
                         .SelectMany(band => band)
                         .Select(c => (double)c / Unit);
        Assert.All(
            expected.Zip(actual), pair => Assert.Equal(pair.First, pair.Second, (a, b) => Math.Abs(a - b) < 0.1));
    }

    [Fact]
    public void The_inverse_restores_the_input_exactly_in_any_blocks()
    {
        var random = new Random(5);
        for (int trial = 0; trial < 200; trial++)
        {
            int order = random.Next(2, 11);
            int levels = random.Next(1, 9);
            int largest = trial % 2 == 0 ? 3000 : WaveletTransform.LargestSample;
            int[] signal =
                [.. Enumerable.Range(0, random.Next(1, 900)).Select(_ => random.Next(-largest, largest + 1))];
            int[][] bands = Transform(signal, order, levels, (Extension)random.Next(2), () => random.Next(101));

            int[] restored = bands[0];
            foreach (int[] detail in bands[1..])
            {
                int[] finer = new int[2 * detail.Length];
                restored = finer[..new InverseLifting(order, 1).Process(restored, detail, detail.Length, finer)];
            }

            Assert.Equal(signal.Select(sample => sample * Unit), restored[..signal.Length]);
        }
    }

    [Fact]
    public void With_zeros_beyond_the_ends_energy_is_kept_even_at_full_scale()
    {
        int[] square = [.. Enumerable.Range(0, 6000)
            .Select(n => n / 700 % 2 == 0 ? WaveletTransform.LargestSample : -WaveletTransform.LargestSample)];

        Assert.All(Orders, order => Assert.Equal(
            1, Transform(square, order, 8, Extension.Zero)
                .SelectMany(band => band)
                .Sum(c => Math.Pow((double)c / Unit, 2)) / square.Sum(x => (double)x * x), 1e-6));
    }

    [Fact]
    public void No_lifting_factor_exceeds_one() =>
        Assert.All(Orders.SelectMany(WaveletTables.Steps), factor => Assert.InRange(factor, -(1 << 30), 1 << 30));

    [FactWith(Needs.Python)]
    public void The_spectrum_is_SciPys_periodogram()
    {
        int[] signal = Noise(seed: 6, 200, offsetMicrovolts: 40);
        long[] power = new long[PowerSpectrum.Bins];

        new PowerSpectrum(new ManagedKernels()).Add(signal, 0, 1, power, 0);

        double[] expected = InPython(
            signal, "show(2 * ss.periodogram(x, 200, 'hann', detrend=False, return_onesided=False)[1][:101])")[0];
        Assert.Equal(
            expected,
            power.Select(bin => (double)bin / PowerSpectrum.Gain),
            (a, b) => Math.Abs(Math.Sqrt(a) - Math.Sqrt(b)) < 0.05);
    }

    private static int[][] Transform(
        int[] signal, int order, int levels, Extension extension, Func<int> blockSize = null)
    {
        var bands = new Bands(levels);
        var transform = new WaveletTransform(new ManagedKernels(), order, levels, extension, 1, 100, bands);

        // A first signal must leave nothing behind for the second.
        transform.Write([.. Enumerable.Repeat(12_345, 37)], 37);
        transform.Finish();
        Array.ForEach(bands.All, band => band.Clear());
        for (int at = 0; at < signal.Length;)
        {
            int frames = Math.Min(blockSize?.Invoke() ?? 100, signal.Length - at);
            transform.Write(signal[at..(at += frames)], frames);
        }

        transform.Finish();
        return Array.ConvertAll(bands.All, band => band.ToArray());
    }

    private sealed class Bands(int levels) : IWaveletSink
    {
        public List<int>[] All { get; } = [.. Enumerable.Range(0, levels + 1).Select(_ => new List<int>())];

        public void Take(int band, int[] coefficients, int frames) => All[band].AddRange(coefficients[..frames]);
    }
}
