using System.Text.Json.Nodes;
using EdgeEeg.Tests.Cli;
using EdgeEeg.Tests.Formats;
using EdgeEeg.Tests.Reports;
using EdgeEeg.Workbench.Feed;
using EdgeEeg.Workbench.Review;

namespace EdgeEeg.Tests.Simulator.Feed;

public sealed class ReferenceTests : IDisposable
{
    private readonly Desk _desk = new();

    public void Dispose() => _desk.Dispose();

    [Theory]
    [InlineData(250, 250)]
    [InlineData(200, 200)]
    [InlineData(256, 128)]
    [InlineData(250, 500)]
    public void Mastoid_at_any_rate_cancels_what_the_channels_share(double rateHz, double earHz)
    {
        using var feed = RecordingFeed.Open(Raw(rateHz, earHz, Shared));

        float[] output = feed.ReadInputs()[Usual.C3];

        Assert.Empty(feed.Warnings);
        Assert.All(Enumerable.Range(250, 9000), n => Assert.Equal(Brain(n / 250.0), output[n], 0.2));
    }

    [Theory]
    [InlineData(0, "is flat")]
    [InlineData(9, "far noisier")]
    public void Dead_mastoid_is_not_subtracted(double gain, string warning)
    {
        using var feed = RecordingFeed.Open(Raw(250, 250, t => gain * Shared(t)));

        Assert.Null(feed.Mapping[Usual.C3].Reference);
        Assert.Contains(warning, Assert.Single(feed.Warnings));
    }

    [Fact]
    public void Ears_whose_mean_is_gone_already_are_not_subtracted_again()
    {
        using var feed = RecordingFeed.Open(new EdfBuilder(5).Add("C3", 100, Brain).Add("M1", 100, Shared)
            .Add("M2", 100, t => -Shared(t)).Save(_desk["a.edf"]));

        Assert.Null(feed.Mapping[Usual.C3].Reference);
    }

    [Theory]
    [InlineData(200)]
    [InlineData(100)]
    public void Review_shows_the_signal_that_was_staged(double earHz)
    {
        using var feed = RecordingFeed.Open(Raw(200, earHz, Shared));
        Trace[] traces = Trace.Of(feed, new FeedOptions());
        using var cache = new SignalCache(_desk.Root, traces, 30);
        cache.Fill(feed.Recording, new NightSpectrogram(traces[0], 2, 30), _ => { });
        byte[] view = new byte[cache.ViewBytes];

        cache.Read(0, view);

        int at = cache.BlockBytes + cache.Slots[0].Offset;
        double Shown(int n) => BitConverter.ToSingle(view, at)
            + (BitConverter.ToSingle(view, at + 4) * (BitConverter.ToUInt16(view, at + 8 + (2 * n)) - 1));
        Assert.All(Enumerable.Range(0, 999), n => Assert.Equal(Brain(n / 200.0), Shown(n), 0.5));
    }

    [Fact]
    public void Info_and_summary_name_the_reference()
    {
        Raw(100, 100, Shared);

        JsonNode choice = JsonNode.Parse(_desk.Run("info @a.edf --json"))["replay"]["channels"][0];
        _desk.Run("replay @a.edf --out @out");

        Assert.Equal(
            """{"label":"C3","input":"C3","channel":"C3","reference":["M2"],"reason":"its own place"}""",
            choice.ToJsonString());
        Assert.Contains("on C3, less M2", _desk.Run("info @a.edf"));
        Assert.DoesNotContain("less M2", _desk.Run("info @a.edf --reference none"));
        Assert.Contains("\"reference\": \"M2\"", File.ReadAllText(_desk["out/summary.json"]));
        Assert.Contains("--reference", _desk.Refuses("replay @a.edf --out @other --reference M1"));
    }

    [Fact]
    public void Unused_inputs_of_the_devices_file_are_not_electrodes_that_came_off()
    {
        _desk.Recording("a.edf");
        _desk.Run("replay @a.edf --out @out --record");

        using var feed = RecordingFeed.Open(Recorded());

        Assert.Equal("C3", Assert.Single(feed.Mapping.OfType<MappedChannel>()).Name);
        Assert.DoesNotContain("lead-off", Tool.Run("replay", Recorded(), "--out", _desk["again"]).Error);
    }

    [Fact]
    public void Devices_own_mastoid_is_subtracted_only_when_asked()
    {
        Raw(250, 250, Shared);
        _desk.Text("board.txt", "chips = 1\ninputs = C3 M2");
        _desk.Run("replay @a.edf --out @out --record --settings @board.txt");

        using var stored = RecordingFeed.Open(Recorded());
        using var derived = RecordingFeed.Open(Recorded(), new FeedOptions { Reference = ["M2"] });

        Assert.InRange(stored.ReadInputs()[0][500..5000].Max(), 80, 105);
        Assert.InRange(derived.ReadInputs()[0][500..5000].Max(), 35, 45);
    }

    [TheoryWith(Needs.Data)]
    [InlineData("raw_and_derived")]
    [InlineData("separate_mastoid")]
    public void Real_deep_sleep_is_staged_against_the_mastoid(string name)
    {
        Replay(name).Succeeded();

        Assert.Equal(10, File.ReadLines(_desk["out/hypnogram.csv"]).Count(row => row.Split(',').Contains("N3")));
    }

    [FactWith(Needs.Data)]
    public void Real_double_banana_shows_closed_eyes()
    {
        Replay("double_banana", "--mode", "screen").Succeeded();

        string[] rows = File.ReadAllLines(_desk["out/eyes.csv"]);
        Assert.Contains(rows, row => row.Contains("closed"));
    }

    [TheoryWith(Needs.Data)]
    [InlineData("psg_prefix", "PSG_EOG")]
    [InlineData("filtered_2_30", "high-pass filter of 2 Hz")]
    [InlineData("filtered_sigma", "is not staged")]
    public void Real_files_trait_is_named(string name, string words)
    {
        Replay(name).Succeeded();

        Assert.Contains(words, File.ReadAllText(_desk["out/summary.json"]));
    }

    private static double Brain(double t) => 40 * Math.Sin(2 * Math.PI * 11 * t);

    private static double Shared(double t) => 60 * Math.Sin(2 * Math.PI * 2 * t);

    private Outcome Replay(string name, params string[] options) =>
        Tool.Run(["replay", Folders.Data($"cases/{name}.edf"), "--out", _desk["out"], .. options]);

    private string Recorded() => Directory.GetFiles(_desk["out"], "*.bdf", SearchOption.AllDirectories).Single();

    private string Raw(double rateHz, double earHz, Func<double, double> ear)
    {
        var file = new EdfBuilder(40);
        foreach (string label in (string[])["C3", "C4", "O1", "O2"])
        {
            file.Add(label, rateHz, t => Brain(t) + Shared(t));
        }

        return file.Add("M2", earHz, ear, range: 1000).Save(_desk["a.edf"]);
    }
}
