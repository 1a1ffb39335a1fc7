using System.Text.Json.Nodes;
using EdgeEeg.Tests.Core.Dsp;
using EdgeEeg.Tests.Formats;

namespace EdgeEeg.Tests.Cli;

public sealed class ReplayCommandTests : IDisposable
{
    private static readonly int[] Noise = Signals.Noise(1, 200 * 100);

    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void The_demo_needs_no_data_and_says_everywhere_that_it_is_synthetic()
    {
        string terminal = Tool.Run("demo", "--out", _folder["out"]).Succeeded();

        Assert.All([terminal, Read("report.html"), Read("summary.json")], text => Assert.Contains("ynthetic", text));
        Assert.Equal(["N1", "N2", "N3", "R", "W"], Stages().Distinct().Order());
    }

    [Theory]
    [InlineData("EEG Fp1-A2", "Fp1")]
    [InlineData("T7", "T3")]
    [InlineData("EEG Fpz-Cz", "Fpz-Cz")]
    [InlineData("EEG", "EEG")]
    public void One_channel_of_30_seconds_is_staged_under_its_name(string label, string name)
    {
        string terminal = Tool.Run("replay", Recording(30, label), "--out", _folder["out"]).Succeeded();

        Assert.StartsWith("epoch,onset_s,stage,confidence,final_stage", Read("hypnogram.csv"));
        Assert.NotEqual("?", Assert.Single(Stages()));
        Assert.Contains($"Staged from {name}", terminal);
    }

    [Fact]
    public void A_doubt_about_the_hypnogram_is_told_once_and_kept_in_the_results()
    {
        const string Doubt = "which is no stage and is taken for a title";
        File.WriteAllText(_folder["stages.txt"], "Wide awake\nW\nN1\nN2\n");

        Outcome outcome =
            Tool.Run("replay", Recording(90, "C3"), "--out", _folder["out"], "--hypnogram", _folder["stages.txt"]);

        Assert.Single(outcome.Error.Split('\n'), line => line.Contains(Doubt, StringComparison.Ordinal));
        Assert.All([Read("report.html"), Read("summary.json")], text => Assert.Contains(Doubt, text));
    }

    [Fact]
    public void A_flat_stretch_is_not_staged()
    {
        string file = new EdfBuilder(90)
            .Add("C3", 200, time => time is >= 30 and < 60 ? 12 : Lively(time))
            .Save(_folder["night.edf"]);

        Tool.Run("replay", file, "--out", _folder["out"]).Succeeded();

        Assert.Equal([false, true, false], Stages().Select(stage => stage == "?"));
    }

    [Fact]
    public void A_gap_in_the_file_reaches_the_driver_as_lost_frames_and_later_epochs_keep_their_times()
    {
        var builder = new EdfBuilder(60)
        {
            Reserved = "EDF+D",
            Annotations = record => EdfBuilder.List(record < 30 ? record : record + 60)
        };

        Tool.Run("replay", builder.Add("C3", 200, Lively).Save(_folder["night.edf"]), "--out", _folder["out"])
            .Succeeded();

        Assert.Equal([false, true, true, false], Stages().Select(stage => stage == "?"));
        Assert.Contains("\"lost_frames\":15000", JsonNode.Parse(Read("summary.json")).ToJsonString());
    }

    [Fact]
    public void The_stock_profile_stages_a_bipolar_channel_as_the_full_one_does_and_says_what_it_leaves_out()
    {
        string file = Recording(90, "Pz-Oz");
        Tool.Run("replay", file, "--out", _folder["out"]).Succeeded();
        string[] full = Stages();

        Assert.Contains(
            "stock profile", Tool.Run("replay", file, "--out", _folder["out"], "--profile", "stock").Succeeded());
        Assert.Equal(full, Stages());
    }

    [Theory]
    [InlineData("missing", "does not exist")]
    [InlineData("empty", "empty")]
    [InlineData("cut in its header", "header")]
    [InlineData("unknown", "night.edf")]
    [InlineData("no EEG", "EEG")]
    [InlineData("too short", "30 s")]
    [InlineData("damaged model", "damaged")]
    [InlineData("bad hypnogram", "stages.txt")]
    public void Input_that_cannot_be_used_gets_one_sentence_and_earlier_results_stay(string kind, string cause)
    {
        Directory.CreateDirectory(_folder["out"]);
        File.WriteAllText(_folder["out/hypnogram.csv"], "earlier");
        string file = kind == "missing"
            ? _folder["night.edf"]
            : Recording(kind == "too short" ? 29 : 30, kind == "no EEG" ? "ECG" : "C3");
        if (kind is "empty" or "cut in its header" or "unknown")
        {
            File.WriteAllBytes(
                file, kind == "unknown"
                    ? [.. Enumerable.Range(0, 5000).Select(n => (byte)(n * n))]
                    : File.ReadAllBytes(file)[..(kind == "empty" ? 0 : 300)]);
        }

        byte[] model = File.ReadAllBytes(Folders.Repository("firmware/models/sleep.model"));
        model[5000] ^= 1;
        File.WriteAllBytes(_folder["sleep.model"], model);
        File.WriteAllText(_folder["stages.txt"], "W\nasleep-ish\n");
        string[] more = kind == "damaged model"
            ? ["--model", _folder["sleep.model"]]
            : kind == "bad hypnogram" ? ["--hypnogram", _folder["stages.txt"]] : [];

        Assert.Contains(cause, Tool.Refuses(["replay", file, "--out", _folder["out"], .. more]));
        Assert.Equal("earlier", File.ReadAllText(Assert.Single(Directory.GetFiles(_folder["out"]))));
    }

    [Theory]
    [InlineData("replay")]
    [InlineData("replay night.edf")]
    [InlineData("replay night.edf --out out --mains 55")]
    [InlineData("replay night.edf --out out --profile tiny")]
    public void A_wrong_call_is_exit_2(string call) => Assert.Equal(2, Tool.Run(call.Split(' ')).ExitCode);

    [Fact]
    public void Features_go_to_standard_output_with_the_scorers_stages()
    {
        File.WriteAllText(_folder["stages.txt"], "N2\nR\n");

        string[] lines = Tool.Run("features", Recording(60, "C3"), "--hypnogram", _folder["stages.txt"])
            .Succeeded()
            .Trim()
            .Split('\n');

        Assert.Equal(["epoch,stage", "0,N2", "1,R"], lines.Select(line => string.Join(',', line.Split(',')[..2])));
        Assert.All(lines, line => Assert.Equal(26, line.Split(',').Count(cell => cell != "")));
    }

    /// <summary>With a rhythm, since noise alone gets no stage.</summary>
    private static double Lively(double seconds) =>
        (Noise[(int)Math.Round(seconds * 200)] / Signals.StepsPerMicrovolt) + (15 * Math.Sin(Math.Tau * 10 * seconds));

    private string Recording(int seconds, string label) =>
        new EdfBuilder(seconds).Add(label, 200, Lively).Save(_folder["night.edf"]);

    private string Read(string name) => File.ReadAllText(Path.Combine(_folder["out"], name));

    private string[] Stages() =>
        [.. Read("hypnogram.csv").Trim().Split('\n').Skip(1).Select(line => line.Split(',')[2])];
}
