using System.Globalization;
using System.Text.RegularExpressions;
using EdgeEeg.Tests.Core.Waves;
using EdgeEeg.Training.Waves;
using EdgeEeg.Workbench;

namespace EdgeEeg.Tests.Cli;

public sealed class WaveCommandTests : IDisposable
{
    private static readonly string Header =
        "class,split," + string.Join(',', Enumerable.Range(0, 50).Select(sample => $"s{sample}"));

    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("default", "k-complex-lpc7-size-50hz-1")]
    [InlineData("paper", "k-complex-lpc7-50hz-1")]
    public void A_trained_network_is_scored_on_the_test_split_and_loads_in_replay(string method, string features)
    {
        string table =
            Table([.. Enumerable.Range(0, 8).Select(row => Row(row % 2 == 0, row < 6 ? "train" : "test", row))]);
        string model = _folder["mine.model"];
        File.WriteAllLines(
            _folder["C3.csv"], ["C3", .. Enumerable.Range(0, 3000).Select(n => $"{(int)(40 * Math.Sin(n * 0.4))}")]);

        Tool.Run("train", "k-complex", table, "--method", method, "--out", model, "--passes", "150", "--folds", "0")
            .Succeeded();
        string scores = Tool.Run("evaluate", "k-complex", table, "--model", model).Succeeded();
        Tool.Run("replay", _folder["C3.csv"], "--rate", "100", "--unit", "uV", "--model", model, "--out",
            _folder["out"]).Succeeded();

        Assert.Contains(features, File.ReadAllText(model + ".md"));
        Assert.Matches(@"given the second\W+1 of 1\W+1 of 1\W+100\.0 %", scores);
        Assert.Contains(ModelFiles.KComplex(model).Id, File.ReadAllText(_folder["out/summary.json"]));
    }

    [Fact]
    public void Tables_and_models_that_do_not_fit_are_refused_with_the_cause()
    {
        string sleepModel = Folders.Repository("firmware/models/sleep.model");

        Assert.Contains("has \"\" as s2 in line 2", Tool.Refuses("evaluate", "k-complex", Table("other,test,1,2")));
        Assert.Contains("no waveforms outside the train split", Tool.Refuses(
            "evaluate", "k-complex", Table(Row(true, "train", 0))));
        Assert.Contains("two of others", Tool.Refuses(
            "train", "k-complex", Table(Row(true, "", 0), Row(true, "", 1)), "--out", _folder["m"]));
        Assert.Contains("is a model for the features 'sleep-", Tool.Refuses(
            "evaluate", "k-complex", Table(), "--model", sleepModel));
        Assert.Contains("has no marks", Tool.Refuses("evaluate", "spindles", _folder.Root));
    }

    [Fact]
    public void A_30_s_file_that_is_upside_down_has_its_K_complex_once_it_is_inverted()
    {
        var random = new Random(1);
        double level = 0;
        File.WriteAllLines(_folder["C3.csv"], ["C3", .. Enumerable.Range(0, 3000).Select(n =>
        {
            level = (0.9 * level) + (8 * (random.NextDouble() - 0.5));
            double wave = (100 * WaveBench.Bell((n - 500) / 45.0)) - (65 * WaveBench.Bell((n - 530) / 70.0));
            return (level + wave).ToString("0.0", CultureInfo.InvariantCulture);
        })]);
        string[] replay = ["replay", _folder["C3.csv"], "--rate", "100", "--unit", "uV", "--out"];

        Tool.Run([.. replay, _folder["stored"]]).Succeeded();
        Tool.Run([.. replay, _folder["inverted"], "--invert"]).Succeeded();

        Assert.DoesNotContain("k-complex", File.ReadAllText(_folder["stored/events.csv"]));
        string[] wave = Assert.Single(File.ReadLines(_folder["inverted/events.csv"]).Skip(1)).Split(',');
        Assert.Equal(["k-complex", "C3"], wave[2..4]);
        Assert.Equal(5, double.Parse(wave[0], CultureInfo.InvariantCulture), 0.2);
        Assert.Contains("turned over", File.ReadAllText(_folder["inverted/summary.json"]));
    }

    [Fact]
    public void Marks_beside_a_recording_score_a_wave_once_however_many_channels_show_it()
    {
        var random = new Random(1);
        double level = 0;
        File.WriteAllLines(_folder["a.csv"], ["C3,C4", .. Enumerable.Range(0, 2000).Select(n =>
        {
            level = (0.9 * level) + (8 * (random.NextDouble() - 0.5));
            double wave = (90 * WaveBench.Bell((n - 530) / 70.0)) - (90 * WaveBench.Bell((n - 500) / 45.0));
            return $"{(int)(level + wave)},{(int)(level + (1.2 * wave))}";
        })]);
        string[] data = [_folder["a.csv"], "--rate", "100", "--unit", "uV"];
        File.WriteAllLines(_folder["a.marks.csv"], ["onset_s,duration_s,label", "5,1,K complex", "15,1,k-complex"]);

        Assert.Matches(@"All\W+2\W+1\W+1\W+1\.00\W+0\.50", Tool.Run(["evaluate", "k-complex", .. data]).Succeeded());
        Assert.Contains("has no mark labelled spindle", Tool.Run(["evaluate", "spindles", .. data]).Error);
        File.WriteAllLines(_folder["a.marks.csv"], ["onset_s,label", "5,k-complex"]);
        Assert.Contains("without a duration", Tool.Refuses(["evaluate", "k-complex", .. data]));
    }

    [Fact]
    public void The_stock_profile_cannot_split_stages_3_and_4()
    {
        Outcome outcome = Tool.Run("demo", "--scheme", "rk", "--profile", "stock", "--out", _folder["out"]);

        Assert.Equal(2, outcome.ExitCode);
        Assert.Contains("--scheme rk needs --profile full", outcome.Error);
    }

    [Fact]
    public void Events_match_one_to_one_above_a_fifth_of_their_union()
    {
        Stretch[] marked = [new(0, 1), new(5, 6), new(10, 11)];
        Stretch[] found = [new(0, 0.5), new(0.5, 1), new(5.8, 6.8), new(10.5, 11.5)];

        Assert.Equal(new EventScore(3, 4, 2), EventScore.Of(marked, found));
    }

    [Fact]
    public void The_built_in_network_is_the_one_on_its_card() =>
        Assert.Contains(
            ModelFiles.KComplex(null).Id, File.ReadAllText(Folders.Repository("firmware/models/k-complex.model.md")));

    [FactWith(Needs.Data)]
    public void The_network_names_the_papers_test_split()
    {
        string scores = Tool.Run("evaluate", "k-complex", Folders.Data("waves/k-complex-waveforms.csv")).Succeeded();

        Assert.InRange(Figure(scores, @"given the second.* ([\d.]+) %"), 90, 100);
    }

    /// <summary>The rules were set with these marks in view: this guards the code, and is no blind test.</summary>
    [FactWith(Needs.Data)]
    public void K_complexes_agree_with_their_scorers()
    {
        string scores = Tool.Run(
            "evaluate", "k-complex", Folders.Data("waves/k-complex-epochs"),
            Folders.Data("waves/spinky/first-version.edf")).Succeeded();

        Assert.InRange(Figure(scores, @"All .* ([01]\.\d{3})"), 0.8, 1);
    }

    [FactWith(Needs.Data)]
    public void Spindles_agree_with_the_experts_of_an_excerpt_at_50_Hz()
    {
        string scores =
            Tool.Run("evaluate", "spindles", Folders.Data("waves/dreams-spindles/excerpt3.txt")).Succeeded();

        Assert.InRange(Figure(scores, @"All .* (0\.\d{3})"), 0.7, 1);
    }

    [FactWith(Needs.Data)]
    public void Spindles_and_K_complexes_gather_in_stage_2_of_a_real_night()
    {
        string table =
            Tool.Run("evaluate", "waves", Folders.Data("sleep/ucddb/ucddb018.edf"), "--invert").Succeeded();
        double Spindles(string stage) => Figure(table, $@" {stage}\W+\d+\W+([\d.]+)");
        double Complexes(string stage) => Figure(table, $@" {stage}\W+\d+\W+[\d.]+\W+([\d.]+)");

        Assert.InRange(Spindles("S2"), 4 * Math.Max(Spindles("W"), Spindles("R")), 10);
        Assert.InRange(Complexes("S2"), 1, 3);
        Assert.InRange(Math.Max(Complexes("W"), Complexes("R")), 0, 0.3);
    }

    [TheoryWith(Needs.Data)]
    [InlineData("healthy1")]
    [InlineData("search1")]
    [InlineData("search2")]
    public void Real_blinks_are_no_K_complexes(string record)
    {
        Tool.Run("replay", Folders.Data($"artifacts/blinks/{record}.edf"), "--out", _folder.Root).Succeeded();

        Assert.DoesNotContain("k-complex", File.ReadAllText(_folder["events.csv"]));
    }

    [FactWith(Needs.Data)]
    public void Deep_sleep_is_stage_4_where_its_own_epoch_is_half_slow_waves()
    {
        Tool.Run("replay", Folders.Data("sleep/ucddb/ucddb018.edf"), "--scheme", "rk", "--out", _folder.Root)
            .Succeeded();

        string[][] rows = [.. File.ReadLines(_folder["hypnogram.csv"]).Select(line => line.Split(','))];
        int share = Array.IndexOf(rows[0], "slow_wave_share");
        var deep =
            rows.SelectMany(row => new[] { (Stage: row[2], Share: row[share]), (Stage: row[4], Share: row[share]) })
            .Where(epoch => epoch.Stage is "S3" or "S4" && epoch.Share != "0.500").ToList();
        Assert.Equal(2, deep.DistinctBy(epoch => epoch.Stage).Count());
        Assert.All(
            deep, epoch => Assert.Equal(string.CompareOrdinal(epoch.Share, "0.500") > 0 ? "S4" : "S3", epoch.Stage));
    }

    private static double Figure(string text, string pattern) =>
        double.Parse(Regex.Match(text, pattern).Groups[1].Value, CultureInfo.InvariantCulture);

    /// <summary>One large cycle, or a small quick rhythm.</summary>
    private static string Row(bool complex, string split, int variant) =>
        $"{(complex ? "k-complex" : "other")},{split}," + string.Join(
        ',', Enumerable.Range(0, 50)
            .Select(n => (int)((complex ? -80 - variant : 10 + variant) * double.SinPi(n * (complex ? 0.04 : 0.3)))));

    private string Table(params string[] rows)
    {
        File.WriteAllLines(_folder["waveforms.csv"], [Header, .. rows]);
        return _folder["waveforms.csv"];
    }
}
