using System.Numerics;
using System.Security.Cryptography;
using EdgeEeg.Emulator.Board;
using MathNet.Numerics.Statistics;
using static EdgeEeg.Tests.Simulator.Board.Bench;

namespace EdgeEeg.Tests.Simulator.Board;

/// <summary>The codes that voltages, noise, the test signal and lead-off give, against the datasheet.</summary>
public class AnalogTests
{
    private const int Highest = 0x7FFFFF, Lowest = -0x800000;

    [Theory]
    [InlineData(0x00, 536.44)]
    [InlineData(0x10, 268.22)]
    [InlineData(0x20, 134.11)]
    [InlineData(0x30, 89.41)]
    [InlineData(0x40, 67.06)]
    [InlineData(0x50, 44.70)]
    [InlineData(0x60, 22.352)]
    public void A_code_is_worth_what_the_gain_says(byte setting, double nanovolts) =>
        Assert.Equal(nanovolts, -1e8 / Steady(-100_000).Prepare(setting).Run().NextFrame().Code(9), tolerance: 0.005);

    [Theory]
    [InlineData(187_500, Highest)]
    [InlineData(float.PositiveInfinity, Highest)]
    [InlineData(-187_501, Lowest)]
    [InlineData(-1e30f, Lowest)]
    public void Codes_clip_at_full_scale(float microvolts, int code) =>
        Assert.Equal(code, Steady(microvolts).Prepare().Run().NextFrame().Code(3));

    [Theory]
    [InlineData(0x61, 0)]
    [InlineData(0x81, 0)]
    [InlineData(0xE0, 0)]
    [InlineData(0x64, 145_300)]
    [InlineData(0x65, 0)]
    public void Other_settings_do_not_see_the_electrode(byte setting, double microvolts) =>
        Assert.Equal(microvolts, Steady(500).Prepare(setting).Run().NextFrame().Microvolts(0), tolerance: 0.05);

    [Fact]
    public void The_electrode_offset_is_added()
    {
        var options = new BoardOptions { Noise = false, ElectrodeOffsetMicrovolts = 20_000 };
        var bench = new Bench(new FormulaSource((_, _) => 50), options);

        Assert.Equal(20_050, bench.Prepare().Run().NextFrame().Microvolts(12), tolerance: MicrovoltsPerCode);
    }

    [Fact]
    public void Ears_on_SRB2_record_upside_down()
    {
        var bench = Steady(100, inverted: true).Prepare(0x68).WriteBoth(Misc1, 0);

        Assert.Equal(-100, bench.Run().NextFrame().Microvolts(0), tolerance: MicrovoltsPerCode);
    }

    [Fact]
    public void An_input_without_the_boards_reference_rails()
    {
        Assert.Equal(Highest, Steady(100).Prepare().WriteBoth(Misc1, 0).Run().NextFrame().Code(0));
        Assert.Equal(Highest, Steady(100, inverted: true).Prepare().Run().NextFrame().Code(0));
    }

    [Fact]
    public void The_fourth_frame_after_a_multiplexer_change_is_the_first_good_one()
    {
        var bench = Steady(480).Prepare(0x61).Run();
        bench.NextFrame();
        bench.Command(0, Sdatac).Write(0, Ch1Set, 0x60).Command(0, Rdatac);

        Assert.Equal([10, 240, 470, 480], bench.NextFrames(4).Select(frame => Math.Round(frame.Microvolts(0))));
    }

    [Theory]
    [InlineData(0xD0, 83_886, 256)]
    [InlineData(0xD5, 167_772, 128)]
    public void The_test_signal_has_the_formulas_size_and_period(byte config2, int size, int period)
    {
        var bench = new Bench().Prepare(0x65).WriteBoth(Config2, config2).Run();

        int[] codes = [.. bench.NextFrames(512).Select(frame => frame.Code(8))];

        Assert.Equal([-size, size], [codes.Min(), codes.Max()]);
        Assert.Equal(codes[..^(period / 2)].Select(code => -code), codes[(period / 2)..]);
    }

    [Fact]
    public void The_steady_test_signal_is_negative() =>
        Assert.Equal(-83_886, new Bench().Prepare(0x65).WriteBoth(Config2, 0xD3).Run().NextFrame().Code(0));

    [Theory]
    [InlineData(0x61, 1, 0.14)]
    [InlineData(0x01, 24, 1.08)]
    public void Noise_is_white_independent_and_of_the_datasheets_size(byte setting, int codeScale, double rms)
    {
        var frames = new Bench(options: new BoardOptions()).Prepare(setting).Run().NextFrames(5000);
        double[] Channel(int input) => [.. frames.Select(frame => frame.Microvolts(input) * codeScale)];

        Assert.Equal(rms, Channel(0).RootMeanSquare(), tolerance: 0.04 * rms);
        Assert.Equal(0, Correlation.Pearson(Channel(0)[1..], Channel(0)[..^1]), tolerance: 0.05);
        Assert.Equal(0, Correlation.Pearson(Channel(0), Channel(1)), tolerance: 0.05);
        Assert.Equal(0, Correlation.Pearson(Channel(0), Channel(8)), tolerance: 0.05);
    }

    [Fact]
    public void A_seed_gives_the_same_bytes_on_every_machine()
    {
        static string Digest(int seed)
        {
            var bench = new Bench(new FormulaSource((frame, input) => frame * 0.37f * input), new() { Seed = seed });
            byte[] bytes = [.. bench.Prepare().Run().NextFrames(500).SelectMany(frame => frame.Bytes)];
            return Convert.ToHexString(SHA256.HashData(bytes))[..16];
        }

        Assert.Equal("F2A2A20914B56371", Digest(1));
        Assert.NotEqual(Digest(1), Digest(2));
    }

    [Theory]
    [InlineData(false, 0xC04000)]
    [InlineData(true, 0xC00040)]
    public void An_open_electrode_rails_and_sets_its_status_bit(bool inverted, int status)
    {
        var source = new FormulaSource((frame, input) => frame == 1 && input == 10 ? float.NaN : 0);
        var bench = new Bench(source, profile: new() { Inverted = inverted }).Prepare((byte)(inverted ? 0x68 : 0x60));
        bench.WriteBoth(Misc1, (byte)(inverted ? 0 : 0x20)).WriteBoth(inverted ? LoffSensN : LoffSensP, 0xFF);

        var frames = bench.WriteBoth(Config4, 0x02).Run().NextFrames(3);

        Assert.Equal([0xC00000, status, 0xC00000], frames.Select(frame => frame.Status(1)));
        Assert.Equal([0, Highest, 0], frames.Select(frame => frame.Code(10)));
        Assert.Equal(0xC00000, frames[1].Status(0));
    }

    [Theory]
    [InlineData(0xFF, 0x02, 0x00, 0xFF)]
    [InlineData(0x0F, 0x02, 0x00, 0x0F)]
    [InlineData(0xFF, 0x00, 0x00, 0x00)]
    [InlineData(0xFF, 0x02, 0x02, 0x00)]
    public void Lead_off_needs_the_sense_bit_the_comparators_and_DC(byte sense, byte config4, byte loff, byte found)
    {
        var bench = Steady(float.NaN).Prepare().Write(0, LoffSensP, sense);
        bench.Write(0, Config4, config4).Write(0, Loff, loff);

        Assert.Equal(0xC00000 | (found << 12), bench.Run().NextFrame().Status(0));
        Assert.Equal([found], bench.Command(0, Sdatac).Read(0, LoffStatP));
    }

    [Theory]
    [InlineData(0x02, 6, 31.25, 5000)]
    [InlineData(0x06, 24, 31.25, 330_000)]
    [InlineData(0x01, 6, 7.8125, 50_000)]
    [InlineData(0x03, 6, 62.5, 50_000)]
    public void AC_lead_off_gives_a_tone_that_measures_the_impedance(byte loff, int nanoamps, double hz, double ohms)
    {
        var bench = new Bench().Prepare().WriteBoth(Loff, loff).Write(1, LoffSensP, 0x02);
        bench.Board.SetImpedance(9, ohms);

        var frames = bench.Run().NextFrames(64);

        var sum = frames
            .Select((frame, n) => Complex.FromPolarCoordinates(frame.Microvolts(9), 2 * Math.PI * hz * n / 250))
            .Aggregate(Complex.Add);
        double sinc3 = Math.Pow(double.SinPi(hz / 250) / (Math.PI * hz / 250), 3);
        double expected = 4 / Math.PI * nanoamps * (ohms + bench.Profile.LeadOhms) / 1000 * sinc3;

        // At a quarter of the data rate the third harmonic folds onto the tone, and takes 1.4 % off it.
        Assert.Equal(expected, sum.Magnitude / 32, tolerance: expected * (hz > 60 ? 0.02 : 0.002));
        Assert.All(frames, frame => Assert.Equal(0, frame.Code(8)));
    }

    [Fact]
    public void Flipping_the_lead_off_current_takes_an_open_electrode_to_the_other_rail() => Assert.Equal(
        Lowest, Steady(float.NaN).Prepare().Write(0, LoffSensP, 1).Write(0, LoffFlip, 1).Run().NextFrame().Code(0));

    private static Bench Steady(float microvolts, bool inverted = false) =>
        new(new FormulaSource((_, _) => microvolts), profile: new() { Inverted = inverted });
}
