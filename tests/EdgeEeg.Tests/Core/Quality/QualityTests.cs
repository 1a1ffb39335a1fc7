using System.Net;
using System.Text.Json.Nodes;
using EdgeEeg.Formats.Edf;
using EdgeEeg.Tests.Cli;
using EdgeEeg.Tests.Formats;
using static EdgeEeg.Tests.Core.Quality.Spoilings;

namespace EdgeEeg.Tests.Core.Quality;

/// <summary>Spoiled signals through the command line, to the stages, verdicts and warnings that a user gets.</summary>
public sealed class QualityTests : IDisposable
{
    private const int Epochs = Seconds / 30;

    private static readonly double[] Brain = Eeg(1);

    private readonly Desk _desk = new();

    public void Dispose() => _desk.Dispose();

    [Theory]
    [InlineData("full", 0)]
    [InlineData("full", 1)]
    [InlineData("full", 2)]
    [InlineData("stock", 0)]
    [InlineData("stock", 1.5)]
    public void Noise_gets_no_stage(string profile, double slope)
    {
        Replay($"--profile {profile}", ("C3", Noise(2, slope, 30)));

        Assert.All(Column("stage")[2..], stage => Assert.Equal("?", stage));
        Assert.All(Column("final_stage"), stage => Assert.Equal("?", stage));
        Assert.Equal("bad noise", Verdict("C3"));
        Assert.InRange((double)Summary()["signal_quality"][0]["usable_percent"], 0, 20);
        Assert.StartsWith("C3 is bad: marked \"noise\"", Assert.Single(Warnings()));
    }

    [Theory]
    [InlineData("full")]
    [InlineData("stock")]
    public void Stages_stop_with_the_EEG_and_return_with_it(string profile)
    {
        Replay($"--profile {profile}", ("C3", Brain.Until(300, Noise(2, 2, 30)).Until(720, Brain)));

        string[] final = Column("final_stage");
        Assert.DoesNotContain("?", final[..10].Concat(final[26..]));
        Assert.All(final[10..24], stage => Assert.Equal("?", stage));
    }

    [Theory]
    [InlineData("full")]
    [InlineData("stock")]
    public void The_stager_leaves_a_channel_that_turns_to_noise(string profile)
    {
        Replay($"--profile {profile}", ("C3", Brain.Until(300, Noise(2, 1, 20))), ("C4", Eeg(3)));

        Assert.All(Column("derivation")[..10], read => Assert.Equal("C3", read));
        Assert.All(Column("derivation")[15..], read => Assert.Equal("C4", read));
        Assert.DoesNotContain("?", Column("stage")[16..]);
        Assert.DoesNotContain(File.ReadLines(_desk["out/hypnogram.csv"]).Skip(17), row => row.Contains("C3"));
        Assert.Equal(("bad noise", "good"), (Verdict("C3"), Verdict("C4")[..4]));
    }

    [Theory]
    [InlineData("ecg")]
    [InlineData("sweat")]
    public void A_spoiled_channel_is_named_and_read_only_for_want_of_another(string cause)
    {
        double[] spoiled = Brain.Plus(cause == "ecg" ? Ecg(4, 100) : Sweat(4, 150));

        Replay("", ("C3", spoiled));
        Assert.Equal($"spoiled {cause}", Verdict("C3"));
        Assert.Contains(Warnings(), warning => warning.Contains($"C3 is spoiled: marked \"{cause}\""));
        Assert.DoesNotContain("?", Column("stage"));
        Assert.Contains($">spoiled: {cause}<", File.ReadAllText(_desk["out/report.html"]));

        Replay("", ("C3", spoiled), ("C4", Eeg(3)));
        Assert.All(Column("derivation")[4..], read => Assert.Equal("C4", read));
    }

    [Fact]
    public void Bridged_electrodes_and_one_that_shares_nothing_are_found_among_good_ones()
    {
        double[] Near(int seed) => Brain.Plus(Eeg(seed, 7));

        Replay(
            "--mode screen", ("F3", Near(5)), ("F4", Near(6)), ("C3", Near(7)), ("C4", Eeg(8)),
            ("P3", Near(7).Plus(Noise(9, 0, 0.5))), ("P4", Near(10)));

        Assert.Equal(("spoiled bridged", "spoiled bridged"), (Verdict("C3"), Verdict("P3")));
        Assert.Equal("spoiled isolated", Verdict("C4"));
        Assert.Equal(2, Warnings().Length);
        Assert.Contains(",bridged,", File.ReadAllText(_desk["out/events.csv"]));
    }

    [Theory]
    [InlineData(0, 64, null)]
    [InlineData(0.4, 31, null)]
    [InlineData(1.2, 64, "high-pass")]
    [InlineData(0, 22, "low-pass")]
    [InlineData(0, 15, "low-pass")]
    public void A_filter_that_cannot_be_staged_through_is_seen_in_the_signal(double fromHz, double toHz, string named)
    {
        Replay("", ("C3", Brain.Band(fromHz, toHz)));

        Assert.DoesNotContain("?", Column("stage"));
        Assert.Equal(named == null ? 0 : 1, Warnings().Length);
        Assert.All(Warnings(), warning => Assert.Contains($"through a {named} filter", warning));
    }

    [Theory]
    [InlineData("HP:0.5Hz LP:30Hz", null, true)]
    [InlineData("HP:2Hz LP:25Hz", "a high-pass filter of 2 Hz and a low-pass filter of 25 Hz", true)]
    [InlineData("HP:11Hz LP:16Hz", "not staged", false)]
    public void A_filter_that_the_header_states_is_named(string stated, string named, bool staged)
    {
        const int PrefilteringAt = 256 + 136;
        byte[] file = Edf(Seconds, ("C3", Brain)).ToBytes();
        System.Text.Encoding.ASCII.GetBytes(stated, file.AsSpan(PrefilteringAt));
        File.WriteAllBytes(_desk["night.edf"], file);

        _desk.Run("replay @night.edf --out @out");

        Assert.Equal(named == null ? 0 : 1, Warnings().Length);
        Assert.All(Warnings(), warning => Assert.Contains(named, warning));
        Assert.Equal(staged ? 0 : Epochs, Column("final_stage").Count(stage => stage == "?"));
    }

    [Theory]
    [InlineData("HP:0.1Hz LP:75Hz N:50Hz", 0.1, 75.0)]
    [InlineData("HP: DC; LP: 417 Hz", null, 417.0)]
    [InlineData("HP:0Hz LP:0Hz N:0Hz", null, null)]
    [InlineData("hp=1,6 lp=1kHz", 1.6, 1000.0)]
    [InlineData("TC:0.3s HFF 35", 0.53, 35.0)]
    [InlineData("HP:10s", 0.02, null)]
    [InlineData("HP:70Hz LP:0.3Hz", 0.3, 70.0)]
    [InlineData("BP: 0.5-20 Hz", 0.5, 20.0)]
    [InlineData("Notch 48-52 Hz, sharp 3", null, null)]
    public void The_prefiltering_field_is_read_in_its_usual_spellings(string text, double? highPass, double? lowPass)
    {
        var filter = Prefilter.Parse(text);

        Assert.Equal(highPass, filter.HighPassHz is { } hertz ? Math.Round(hertz, 2) : null);
        Assert.Equal(lowPass, filter.LowPassHz);
    }

    [Fact]
    public void A_short_recording_is_called_so()
    {
        Edf(300, ("C3", Brain)).Save(_desk["night.edf"]);

        Assert.Contains("too short", Tool.Run(_desk.Words("replay @night.edf --out @out")).Error);
        Assert.Contains("too short", Assert.Single(Warnings()));
    }

    [FactWith(Needs.Data)]
    public void A_real_recording_is_staged_and_only_called_upside_down()
    {
        string night = Folders.Data("sleep/ucddb-wake-n3/ucddb023.edf");

        Tool.Run("replay", night, "--out", _desk["out"]).Succeeded();
        Assert.Contains("upside down", Assert.Single(Warnings()));
        Assert.InRange(Column("final_stage").Count(stage => stage == "?"), 0, 2);

        Tool.Run("replay", night, "--invert", "--out", _desk["out"]).Succeeded();
        Assert.DoesNotContain(Warnings(), warning => warning.Contains("upside down"));
    }

    private static EdfBuilder Edf(int seconds, params (string Label, double[] Signal)[] channels) => channels.Aggregate(
        new EdfBuilder(seconds),
        (file, channel) =>
            file.Add(channel.Label, RateHz, time => channel.Signal[(int)Math.Round(time * RateHz)], range: 1000));

    private void Replay(string options, params (string Label, double[] Signal)[] channels)
    {
        Edf(Seconds, channels).Save(_desk["night.edf"]);
        _desk.Run($"replay @night.edf --out @out {options}".Trim());
    }

    private JsonNode Summary() => JsonNode.Parse(File.ReadAllText(_desk["out/summary.json"]));

    /// <summary>Asserts too that the report has them all.</summary>
    private string[] Warnings()
    {
        string[] warnings = [.. Summary()["warnings"].AsArray().Select(warning => (string)warning)];
        string page = WebUtility.HtmlDecode(File.ReadAllText(_desk["out/report.html"]));
        Assert.All(warnings, warning => Assert.Contains(warning, page));
        return warnings;
    }

    private string Verdict(string channel) => Summary()["signal_quality"].AsArray()
        .Where(row => (string)row["channel"] == channel).Select(row => $"{row["verdict"]} {row["cause"]}").Single();

    private string[] Column(string name)
    {
        string[][] rows = [.. File.ReadLines(_desk["out/hypnogram.csv"]).Select(line => line.Split(','))];
        return [.. rows.Skip(1).Select(row => row[Array.IndexOf(rows[0], name)])];
    }
}
