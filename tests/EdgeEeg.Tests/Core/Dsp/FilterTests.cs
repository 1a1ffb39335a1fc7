using EdgeEeg.Signal;
using EdgeEeg.Signal.Dsp;
using EdgeEeg.Signal.Kernels;
using EdgeEeg.Tests.Core.Tables;
using Xunit.Abstractions;
using static EdgeEeg.Tests.Core.Dsp.Signals;

namespace EdgeEeg.Tests.Core.Dsp;

public class FilterTests(ITestOutputHelper output)
{
    private static readonly int[] BandPass = BiquadCascade.Join(FilterTables.HighPass(), FilterTables.LowPass());

    private static readonly Dictionary<string, (int[] Table, double[] Exact)> Designs = new()
    {
        ["DC blocker"] = (FilterTables.DcBlocker(), FilterDesign.DcBlocker(0.16, 250)),
        ["50 Hz notch"] = (FilterTables.Notch50(), FilterDesign.Notch(50, 6, 250)),
        ["60 Hz notch"] = (FilterTables.Notch60(), FilterDesign.Notch(60, 6, 250)),
        ["sleep channel"] =
            (FilterTables.SleepChannel(), [.. FilterDesign.DcBlocker(0.16, 100), .. FilterDesign.LowPass(2, 47, 100)]),
        ["band-pass"] =
            (BandPass, [.. FilterDesign.HighPass(2, 0.5, 200), .. FilterDesign.LowPass(4, 25, 200)]),
    };

    public static TheoryData<string> Filters => [.. Designs.Keys];

    [Theory]
    [MemberData(nameof(Filters))]
    public void The_error_against_double_precision_is_under_50_nanovolts(string filter)
    {
        int[] signal = Noise(seed: 1, 20_000, offsetMicrovolts: 20_000);

        double[] errors = [.. Filtered(Designs[filter].Table, signal)
            .Zip(Exactly(Designs[filter].Exact, signal), (a, b) => (a - b) / StepsPerMicrovolt)];

        output.WriteLine($"{filter}: {Rms(errors):0.0000} µV rms, {errors.Max(Math.Abs):0.0000} µV at worst");
        Assert.InRange(Rms(errors), 0, 0.02);
        Assert.InRange(errors.Max(Math.Abs), 0, 0.05);
    }

    [FactWith(Needs.Python)]
    public void The_band_pass_and_the_blocker_are_SciPys_Butterworth_filters()
    {
        int[] signal = Noise(seed: 2, 5000);

        double[][] expected = InPython(signal, """
            show(ss.sosfilt(np.vstack([ss.butter(2, 0.5, 'high', fs=200, output='sos'), ss.butter(4, 25, fs=200, output='sos')]), x))
            show(ss.sosfilt(ss.butter(1, 0.16, 'high', fs=250, output='sos'), x))
            """);

        Assert.InRange(Rms(Filtered(BandPass, signal).Zip(expected[0], (a, b) => a - b)), 0, 1);
        Assert.InRange(Rms(Filtered(FilterTables.DcBlocker(), signal).Zip(expected[1], (a, b) => a - b)), 0, 1);
    }

    [Theory]
    [MemberData(nameof(Filters))]
    public void Silence_after_any_signal_ends_in_exact_silence(string filter)
    {
        for (int seed = 0; seed < 20; seed++)
        {
            int[] burst = new Random(seed).GetItems([-Samples.Limit, -3, 0, 1, 77, Samples.Limit], 50 + seed);
            Assert.All(
                Filtered(Designs[filter].Table, [.. burst, .. new int[8000]])[^1000..],
                sample => Assert.Equal(0, sample));
        }
    }

    [Theory]
    [MemberData(nameof(Filters))]
    public void Full_scale_at_the_lowest_gain_does_not_wrap_around(string filter)
    {
        foreach (int halfPeriod in new[] { 1, 2, 5, 200, 2000 })
        {
            int[] square =
                [.. Enumerable.Range(0, 8000).Select(n => (n / halfPeriod % 2 == 0 ? 24 : -24) * Samples.FullScale)];
            double worst = Filtered(Designs[filter].Table, square)
                .Zip(Exactly(Designs[filter].Exact, square), (a, b) => Math.Abs(a - b))
                .Max();
            Assert.InRange(worst, 0, 24 * Samples.FullScale / 100_000.0);
        }
    }

    [Fact]
    public void Beyond_full_scale_the_output_saturates() =>
        Assert.Equal(
            -Samples.Limit,
            Filtered(FilterTables.DcBlocker(), [.. Enumerable.Repeat(Samples.Limit, 3000), -Samples.Limit])[^1]);

    [Theory]
    [InlineData(50, 50)]
    [InlineData(60, 60)]
    [InlineData(0, 50)]
    [InlineData(0, 60)]
    public void The_notch_takes_35_dB_off_even_with_the_clock_half_a_percent_out(int setting, int mainsHz)
    {
        int[] notch = MainsNotch.Sections((Mains)setting);
        double worst = new[] { 248.75, 250, 251.25 }.Max(rateHz => Gain(notch, mainsHz, rateHz));

        output.WriteLine($"{mainsHz} Hz: {worst:0.0} dB");
        Assert.InRange(worst, double.NegativeInfinity, -35);
        Assert.InRange(Gain(notch, 40, 250), -0.1, 0.1);
    }

    [Fact]
    public void A_primed_filter_does_not_ring_on_an_offset()
    {
        int offset = Samples.FromMicrovolts(50_000);
        int[] blocked = [.. Enumerable.Repeat(offset, 100)], passed = [.. blocked];
        foreach ((int[] sections, int[] block) in new[]
        {
            (FilterTables.DcBlocker(), blocked),
            (FilterTables.Notch50(), passed)
        })
        {
            var filter = new BiquadCascade(new ManagedKernels(), sections, 1);
            filter.Prime(0, offset);
            filter.Process(block, block.Length);
        }

        Assert.All(blocked, sample => Assert.Equal(0, sample));
        Assert.All(passed, sample => Assert.InRange(sample, offset - 2, offset + 2));
    }

    [Theory]
    [InlineData(4, 1)]
    [InlineData(4, 70)]
    [InlineData(2, 1)]
    [InlineData(2, 38)]
    public void Resampling_keeps_a_sines_size_and_timing(int up, double hz)
    {
        int[] resampled = Resampled(up, Sine(hz, 250, 100, 2000), _ => 125);
        int[] expected = Sine(hz, 50 * up, 100, resampled.Length);

        Assert.InRange(Rms(resampled.Zip(expected, (a, b) => a - b).Skip(20)) / Rms(expected), 0, 0.005);
    }

    [Theory]
    [InlineData(4, 116)]
    [InlineData(2, 60)]
    [InlineData(2, 100)]
    public void Resampling_takes_50_dB_off_what_would_alias(int up, double hz)
    {
        int[] tone = Sine(hz, 250, 1000, 2000);

        Assert.InRange(Decibels(Rms(Resampled(up, tone, _ => 125).Skip(20)) / Rms(tone)), double.NegativeInfinity, -50);
    }

    [Fact]
    public void Resampling_does_not_depend_on_the_block_size()
    {
        int[] signal = Noise(seed: 3, 1000);
        var random = new Random(3);

        Assert.All(
            [2, 4], up => Assert.Equal(Resampled(up, signal, _ => 125), Resampled(up, signal, _ => random.Next(9))));
    }

    private static int[] Filtered(int[] sections, int[] signal)
    {
        int[] block = [.. signal];
        new BiquadCascade(new ManagedKernels(), sections, 1).Process(block, block.Length);
        return block;
    }

    internal static double[] Exactly(double[] sections, int[] signal)
    {
        double[] values = [.. signal.Select(sample => (double)sample)];
        foreach (double[] c in sections.Chunk(5))
        {
            double first = 0, second = 0;
            for (int n = 0; n < values.Length; n++)
            {
                double x = values[n], y = values[n] = (c[0] * x) + first;
                (first, second) = ((c[1] * x) + (c[3] * y) + second, (c[2] * x) + (c[4] * y));
            }
        }

        return values;
    }

    private static double Gain(int[] sections, double hz, double rateHz)
    {
        int[] tone = Sine(hz, rateHz, 1000, 3000);
        return Decibels(Rms(Filtered(sections, tone)[1000..]) / Rms(tone[1000..]));
    }

    private static int[] Resampled(int up, int[] signal, Func<int, int> blockSize)
    {
        var resampler = new Resampler(
            new ManagedKernels(), up == 4 ? FilterTables.From250To200() : FilterTables.From250To100(), up, 5, 1, 125);
        var result = new List<int>();
        for (int at = 0; at < signal.Length;)
        {
            int frames = Math.Min(blockSize(at), signal.Length - at);
            resampler.Write(signal[at..(at += frames)], frames);
            int[] block = new int[resampler.Available];
            resampler.Read(block, block.Length);
            result.AddRange(block);
        }

        return [.. result];
    }
}
