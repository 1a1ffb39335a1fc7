using CsCheck;
using EdgeEeg.Tests.Formats;
using EdgeEeg.Tests.Reports;
using EdgeEeg.Workbench.Feed;

namespace EdgeEeg.Tests.Simulator.Feed;

public sealed class RecordingFeedTests : IDisposable
{
    private readonly TempFolder _folder = new();

    public static TheoryData<double> Rates => [50, 100, 128, 200, 250, 256, 256.1, 500, 2048];

    public void Dispose() => _folder.Dispose();

    [Theory]
    [MemberData(nameof(Rates))]
    public void Passband_is_flat_and_has_no_delay(double rateHz)
    {
        double edgeHz = 0.45 * Math.Min(rateHz, 250);
        double Signal(double t) => Sine(100, 3, t) + Sine(100, edgeHz, t);

        float[] output = Replay(rateHz, Signal);

        Assert.Equal(7500, output.Length);
        Assert.All(Enumerable.Range(500, 6500), n => Assert.Equal(Signal(n / 250.0), output[n], 0.1));
    }

    [Theory]
    [InlineData(256, 126)]
    [InlineData(500, 240)]
    [InlineData(2048, 260)]
    [InlineData(1000.1, 130)]
    public void Tone_above_the_new_nyquist_frequency_is_80_dB_down(double rateHz, double toneHz) =>
        Assert.InRange(Replay(rateHz, t => Sine(400, toneHz, t))[500..^500].Max(Math.Abs), 0, 0.04);

    [Theory]
    [MemberData(nameof(Rates))]
    public void Offset_of_100_mV_leaves_no_ripple(double rateHz) =>
        Assert.Equal(100_000, Assert.Single(Replay(rateHz, _ => 100_000, range: 100_000).Distinct()));

    [Theory]
    [InlineData(100)]
    [InlineData(250)]
    [InlineData(512)]
    public void Gap_reads_as_nan_and_neither_side_rings(double rateHz)
    {
        double Signal(double stored) => (stored < 2 ? 20_000 : -20_000) + Sine(50, 2, stored + 0.1);
        var file = new EdfBuilder(4)
        {
            IsBdf = true,
            Reserved = "BDF+D",
            Annotations = r => EdfBuilder.List(r < 2 ? r : r + 3),
        };
        using var feed = RecordingFeed.Open(file.Add("C3", rateHz, Signal, range: 30_000).Save(_folder["gap.bdf"]));

        float[] output = feed.ReadInputs()[Usual.C3];

        Assert.Equal(new Gap(500, 750), Assert.Single(feed.Gaps));
        Assert.Equal(1750, feed.Frames);
        Reading.AssertClose(
            Enumerable.Range(0, 1750)
                .Select(n => n < 500 ? Signal(n / 250.0) : n < 1250 ? double.NaN : Signal((n - 750) / 250.0)),
            output.Select(value => (double)value),
            0.5);
    }

    [Theory]
    [InlineData(100)]
    [InlineData(256.1)]
    [InlineData(500)]
    public void Channels_resampled_side_by_side_equal_each_alone_also_around_missing_samples(double rateHz)
    {
        string[] labels = ["Fp1", "C3", "T6", "O2"];
        string Row(int n) => string.Join(';', labels.Select((_, c) =>
            c == 1 && n == (int)(7 * rateHz)
                ? "NaN"
                : FormattableString.Invariant($"{(c * 9000) + Sine(80, 7 + c, n / rateHz)}")));
        File.WriteAllLines(
            _folder["a"], Enumerable.Range(0, (int)(14 * rateHz)).Select(Row).Prepend(string.Join(';', labels)));
        float[][] Read(string map)
        {
            using var feed = RecordingFeed.Open(_folder["a"], new FeedOptions(MapRule.Parse(map), rateHz, "uV"));
            return feed.ReadInputs();
        }

        float[][] together = Read("Fp1=Fp1"), left = Read("T6=-,O2=-"), right = Read("Fp1=-,C3=-");

        Assert.All(together, (values, input) => Reading.AssertClose(
            (float.IsNaN(left[input][0]) ? right : left)[input].Select(value => (double)value),
            values.Select(value => (double)value), 0.01));
        Assert.InRange(together[Usual.C3].Count(float.IsNaN), 0, 3);
    }

    [Fact]
    public void Any_block_size_gives_the_same_frames()
    {
        string path = new EdfBuilder(6).Add("C3", 128, t => Sine(90, 7, t)).Add("O2", 300, t => Sine(90, 11, t))
            .Save(_folder["a.edf"]);
        float[][] Read(int blockFrames)
        {
            using var feed = RecordingFeed.Open(path);
            return feed.ReadInputs(blockFrames);
        }

        float[][] whole = Read(2000);

        Gen.Int[1, 700].Sample(size => Assert.Equal(whole, Read(size)), seed: "0000000000a1", iter: 8, threads: 1);
        Assert.All(whole[Usual.Fp1], value => Assert.True(float.IsNaN(value)));
    }

    [Theory]
    [InlineData("uV", 1)]
    [InlineData("\u00b5V", 1)]
    [InlineData("\u03bcV", 1)]
    [InlineData("micro V", 1)]
    [InlineData("UV", 1)]
    [InlineData("mV", 1e3)]
    [InlineData("Volts", 1e6)]
    [InlineData("nV", 1e-3)]
    public void Each_channel_goes_from_its_own_unit_to_microvolts(string unit, double microvolts)
    {
        using var feed = RecordingFeed.Open(new EdfBuilder(1)
            .Add("C3", 250, _ => 100 / microvolts, unit, range: 100 / microvolts)
            .Add("C4", 250, _ => 500)
            .Save(_folder["a.edf"]));

        float[][] inputs = feed.ReadInputs();

        Assert.Equal(100, inputs[Usual.C3][0], 1e-3);
        Assert.Equal(500, inputs[Usual.C4][0], 1e-3);
    }

    [Theory]
    [InlineData("mV", 30, "far above")]
    [InlineData("uV", 0.03, "far below")]
    [InlineData("uV", 30, null)]
    [InlineData("uV", 0, null)]
    public void Amplitude_that_suggests_a_wrong_unit_is_reported(string unit, double amplitude, string warning)
    {
        using var feed = RecordingFeed.Open(
            new EdfBuilder(5).Add("C3", 100, t => Sine(amplitude, 9, t), unit, 50).Save(_folder["a.edf"]));

        Assert.Equal(warning == null ? 0 : 1, feed.Warnings.Count);
        Assert.All(feed.Warnings, text => Assert.Contains(warning, text));
    }

    private static double Sine(double amplitude, double hz, double t) => amplitude * Math.Sin(2 * Math.PI * hz * t);

    private float[] Replay(double rateHz, Func<double, double> signal, double range = 500)
    {
        var file = new EdfBuilder(3, 10) { IsBdf = true }.Add("C3", rateHz, signal, range: range);
        using var feed = RecordingFeed.Open(file.Save(_folder["a.bdf"]));
        return feed.ReadInputs()[Usual.C3];
    }
}
