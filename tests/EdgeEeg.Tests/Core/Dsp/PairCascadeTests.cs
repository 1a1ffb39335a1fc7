using EdgeEeg.Core.Artifacts;
using EdgeEeg.Core.Waves;
using EdgeEeg.Signal.Dsp;
using EdgeEeg.Signal.Kernels;
using Xunit.Abstractions;
using static EdgeEeg.Tests.Core.Dsp.Signals;

namespace EdgeEeg.Tests.Core.Dsp;

public class PairCascadeTests(ITestOutputHelper output)
{
    private const int Limit = 1 << 21;

    private static readonly Dictionary<string, int[]> Tables = new()
    {
        ["50 Hz notch"] = FilterTables.Notch50(),
        ["60 Hz notch"] = FilterTables.Notch60(),
        ["low-pass"] = FilterTables.LowPass(),
        ["above 30 Hz"] = ArtifactTables.Above30(),
        ["above 8 Hz"] = ArtifactTables.Above8(),
        ["below 5 Hz"] = ArtifactTables.Below5(),
        ["below 13 Hz"] = ArtifactTables.Below13(),
        ["slow"] = WaveTables.Slow(),
        ["alpha"] = WaveTables.Alpha(),
        ["sigma"] = WaveTables.Sigma(),
    };

    public static TheoryData<string> Filters => [.. Tables.Keys];

    [Theory]
    [MemberData(nameof(Filters))]
    public void The_error_against_double_precision_is_under_10_nanovolts(string filter)
    {
        int[] signal = Noise(seed: 1, 20_000, offsetMicrovolts: 20_000);

        double error = Rms(Errors(Tables[filter], signal)) / StepsPerMicrovolt;

        output.WriteLine($"{filter} in pairs: {error:0.0000} µV rms");
        Assert.InRange(error, 0, 0.01);
    }

    [Fact]
    public void The_band_pass_as_the_signal_path_runs_it_is_within_10_nanovolts()
    {
        int[] signal = Noise(seed: 1, 20_000, offsetMicrovolts: 20_000), block = [.. signal];
        new BiquadCascade(FilterTables.HighPass(), 1).Process(block, block.Length);

        double[] exact = Exactly([.. FilterTables.HighPass(), .. FilterTables.LowPass()], signal);
        double error = Rms(Filtered(FilterTables.LowPass(), block).Zip(exact, (a, b) => a - b)) / StepsPerMicrovolt;

        output.WriteLine($"band-pass of the signal path: {error:0.0000} µV rms");
        Assert.InRange(error, 0, 0.01);
    }

    [Theory]
    [MemberData(nameof(Filters))]
    public void Silence_after_any_signal_ends_in_exact_silence(string filter)
    {
        for (int seed = 0; seed < 200; seed++)
        {
            int[] burst = new Random(seed).GetItems([-Limit, -3, 0, 1, 77, Limit], 50 + seed);
            Assert.DoesNotContain(Filtered(Tables[filter], [.. burst, .. new int[700]])[^200..], sample => sample != 0);
        }
    }

    [Theory]
    [MemberData(nameof(Filters))]
    public void The_worst_input_for_either_section_does_not_wrap_around(string filter)
    {
        foreach (int[] sections in new[] { Tables[filter][..5], Tables[filter] })
        {
            // An output is largest after an input with the signs of the impulse response, backwards.
            int[] worst = [.. Exactly(sections, [1, .. new int[500]]).Select(h => h < 0 ? -Limit : Limit).Reverse()];
            Assert.InRange(Errors(Tables[filter], worst).Max(Math.Abs), 0, 1);
        }
    }

    [Fact]
    public void Larger_inputs_saturate() => Assert.Equal(
        Filtered(FilterTables.Notch50(), [Limit, -Limit, Limit]),
        Filtered(FilterTables.Notch50(), [Limit + 1, int.MinValue, int.MaxValue]));

    [Fact]
    public void A_lone_section_is_refused() =>
        Assert.Throws<ArgumentException>(() => new PairCascade(new ManagedKernels(), FilterTables.HighPass(), 1));

    private static int[] Filtered(int[] sections, int[] signal)
    {
        int[] block = [.. signal];
        new PairCascade(new ManagedKernels(), sections, 1).Process(block, block.Length);
        return block;
    }

    private static double[] Exactly(int[] sections, int[] signal) =>
        FilterTests.Exactly([.. sections.Select(coefficient => coefficient / (double)(1 << 30))], signal);

    private static IEnumerable<double> Errors(int[] sections, int[] signal) =>
        Filtered(sections, signal).Zip(Exactly(sections, signal), (a, b) => a - b);
}
