using EdgeEeg.Formats.Hypnograms;
using EdgeEeg.Tests.Core.Dsp;
using EdgeEeg.Tests.Formats;
using EdgeEeg.Workbench.Runs;

namespace EdgeEeg.Tests.Cli;

public sealed class StudyTests : IDisposable
{
    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void Two_cards_with_files_of_one_name_get_a_folder_each_and_the_cards_own_files_are_passed_over()
    {
        foreach (string card in new[] { "bed-1", "bed-2" })
        {
            Tool.Run("demo", "--minutes", "1", "--out", _folder["demo"], "--record", _folder[$"in/week/{card}"])
                .Succeeded();
            File.WriteAllText(_folder[$"in/week/{card}/choices.txt"], "mode = sleep\n");
            Directory.CreateDirectory(_folder[$"in/week/{card}/System Volume Information"]);
            File.WriteAllText(_folder[$"in/week/{card}/System Volume Information/IndexerVolumeGuid"], "{}");
        }

        Replay().Succeeded();

        Assert.Equal(
            [
                ("week/bed-1/eeg-0001-01.bdf", "week_bed-1_eeg-0001-01"),
                ("week/bed-2/eeg-0001-01.bdf", "week_bed-2_eeg-0001-01"),
            ],
            Rows().Select(row => (row["file"], row["folder"])));
        Assert.All(Rows(), row => Assert.True(File.Exists(_folder[$"out/{row["folder"]}/report.html"])));
    }

    [Fact]
    public void Results_among_the_recordings_and_a_link_back_are_not_taken_for_recordings()
    {
        Save("a/night.edf", Noise);
        Directory.CreateSymbolicLink(_folder["in/a/loop"], _folder["in"]);
        Tool.Run("replay", _folder["in/a/night.edf"], "--out", _folder["in/a"]).Succeeded();
        Tool.Run("replay", _folder["in"], "--out", _folder["in/earlier"]).Succeeded();

        Replay().Succeeded();

        Assert.Equal("a/night.edf", Rows().Single()["file"]);
    }

    [Fact]
    public void A_flat_recording_a_broken_one_and_a_live_one_get_different_rows()
    {
        Save("flat.edf", _ => 0);
        Save("live.edf", time => Noise(time) + (20 * Math.Sin(2 * Math.PI * 10 * time)));
        File.WriteAllText(_folder["in/broken.edf"], "");

        Assert.Equal(1, Replay("--mode", "screen").ExitCode);

        Assert.Equal(
            [("failed", "unusable", ""), ("ok", "unusable", "0.0")],
            Rows()[..2].Select(row => (row["status"], row["verdict"], row["clean_percent"])));
        Assert.NotEqual("0.0", Rows()[2]["clean_percent"]);
        string page = File.ReadAllText(_folder["out/study.html"]);
        Assert.Contains("broken.edf is empty", page);
        Assert.Contains("<path class=\"flat\" d=\"M0 0h", page);
        Assert.Contains("href=\"./live/report.html\"", page);
    }

    [Fact]
    public void A_name_that_holds_markup_stays_text_and_its_link_works()
    {
        Save("<img src=x> #1.edf", Noise);

        Replay().Succeeded();

        string page = File.ReadAllText(_folder["out/study.html"]);
        Assert.DoesNotContain("<img", page);
        Assert.Contains("href=\"./%3Cimg%20src%3Dx%3E%20%231/report.html\">&lt;img src=x&gt; #1.edf", page);
    }

    [Fact]
    public void No_two_recordings_share_a_folder_whatever_their_case_or_depth()
    {
        string[] names = ["a_b.edf", "a/b.edf", "A/B.edf", "a/b.bdf", "x/" + new string('y', 250) + ".edf"];

        string[] folders = ResultNames.Of([.. names.Select(name => new FoundRecording(name, [name]))]);

        Assert.Equal("a_b", folders[0]);
        Assert.Equal(names.Length, folders.Distinct(StringComparer.OrdinalIgnoreCase).Count());
        Assert.All(folders, folder => Assert.Matches("^[^/]{1,90}$", folder));
    }

    [Fact]
    public void A_study_takes_the_reviews_in_its_results_and_gives_band_power_in_their_deep_sleep()
    {
        const double SigmaMicrovolts = 40;
        Save("a.edf", time => Noise(time) + (SigmaMicrovolts * Math.Sin(2 * Math.PI * 14 * time)));
        Save("b.edf", Noise);
        Replay().Succeeded();
        Assert.Contains("holds no review.csv", Replay("--stages", _folder["out"]).Error);
        using (StreamWriter file = File.CreateText(_folder["out/a/review.csv"]))
        {
            ReviewedEpoch[] epochs =
                [new(0, ScoredStage.Wake, ScoredStage.S2), new(30, ScoredStage.Wake, ScoredStage.S2)];
            new ReviewFile("a.edf", 60, epochs) { Scorer = "Scorer 1" }.Write(file);
        }

        Assert.Contains("a.edf: The results' folder holds a review.csv", Replay().Error);
        Replay("--stages", _folder["out"]).Succeeded();

        Assert.Equal(["Scorer 1", "device"], Rows().Select(row => row["stages_by"]));
        Assert.Equal("1.0", Rows()[0]["n2_min"]);
        double power = double.Parse(Rows()[0]["sigma_nrem_uv2"], System.Globalization.CultureInfo.InvariantCulture);
        Assert.InRange(power / (SigmaMicrovolts * SigmaMicrovolts / 2), 0.95, 1.1);
    }

    private static double Noise(double time) => SlowNoise[(int)Math.Round(time * 200)];

    private static readonly double[] SlowNoise = Smoothed(Signals.Noise(1, 200 * 60));

    /// <summary>Power that falls with frequency, as the EEG's does.</summary>
    private static double[] Smoothed(int[] steps)
    {
        double level = 0;
        return Array.ConvertAll(steps, step => level = (0.95 * level) + (0.1 * step / Signals.StepsPerMicrovolt));
    }

    private Outcome Replay(params string[] options) =>
        Tool.Run(["replay", _folder["in"], "--out", _folder["out"], .. options]);

    private void Save(string name, Func<double, double> microvolts)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(_folder[$"in/{name}"]));
        new EdfBuilder(60).Add("C3", 200, microvolts).Save(_folder[$"in/{name}"]);
    }

    private Dictionary<string, string>[] Rows()
    {
        using var table = new Microsoft.VisualBasic.FileIO.TextFieldParser(_folder["out/nights.csv"]);
        table.SetDelimiters(",");
        string[] headings = table.ReadFields();
        var rows = new List<Dictionary<string, string>>();
        while (table.ReadFields() is { } cells)
        {
            Assert.Equal(headings.Length, cells.Length);
            rows.Add(headings.Zip(cells).ToDictionary());
        }

        return [.. rows];
    }
}
