using System.Text.Json.Nodes;
using EdgeEeg.Tests.Core.Artifacts;
using EdgeEeg.Workbench;
using static System.FormattableString;

namespace EdgeEeg.Tests.Cli;

public sealed class ArtifactCommandTests : IDisposable
{
    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void A_short_file_is_screened_with_a_verdict_for_each_channel()
    {
        string output = Tool.Run("replay", Blinking("a", 12), "--rate", "250", "--unit", "uV", "--mode", "screen",
            "--out", _folder["out"]).Succeeded();

        JsonArray quality = JsonNode.Parse(File.ReadAllText(_folder["out/summary.json"]))["signal_quality"].AsArray();
        Assert.Equal(["Fp1 spoiled eye", "C3 bad flat", "O1 good none"],
            quality.Select(channel => $"{channel["channel"]} {channel["verdict"]} {channel["cause"]}"));
        Assert.Contains("Flat signal", output);
        Assert.Contains(",eye,Fp1,", File.ReadAllText(_folder["out/events.csv"]));
        Assert.Equal(["onset_s,duration_s,eyes", "0.000,12.000,open"], File.ReadAllLines(_folder["out/eyes.csv"]));
        Assert.All(["Quality over time", "Most eye activity", "Hurst curves"], heading =>
            Assert.Contains(heading, File.ReadAllText(_folder["out/report.html"]), StringComparison.OrdinalIgnoreCase));
    }

    [Theory]
    [InlineData("bands")]
    [InlineData("hurst")]
    public void A_trained_model_finds_the_blinks_of_someone_else(string recipe)
    {
        string[] text = ["--rate", "250", "--unit", "uV"];
        Tool.Run(
            ["train", "artifacts", Blinking("a", 60, 7), Blinking("b", 60, 7), "--recipe", recipe, "--folds", "2",
                "--out", _folder["m.model"], .. text]).Succeeded();

        string table = Tool.Run(["evaluate", "artifacts", Blinking("c", 30, 7), "--model", _folder["m.model"], .. text])
            .Succeeded();

        Assert.Matches(@"All eye marks +│ 5 +│ 100\.0 %", table);
        Assert.Matches(@"from a mark \(s\) +│ \d+ +│ [123]?\d\.\d %", table);
        Assert.Contains("Fold 2", File.ReadAllText(_folder["m.model.md"]));
    }

    [Fact]
    public void Folds_give_each_person_and_the_worst()
    {
        string[] folds = ["evaluate", "artifacts", "--folds", "2", "--rate", "250", "--unit", "uV"];
        string first = Blinking("a", 30, 7), second = Blinking("b", 30, 7);
        File.AppendAllLines(_folder["b.marks.csv"], ["4.5,0.2,jaw"]);

        string table = Tool.Run([.. folds, first, second]).Succeeded();

        Assert.Matches(@"/a +│ 5 of 5 +│ – ", table);
        Assert.Matches(@"Worst person +│ 100\.0 % +│ \d", table);
        Assert.Contains("is all of one person", Tool.Refuses([.. folds, first]));
    }

    [Fact]
    public void A_model_without_quiet_levels_still_finds_blinks()
    {
        string model = Folders.Repository("tests/fixtures/v1/models/artifacts.model");

        string table = Tool.Run(
            "evaluate", "artifacts", Blinking("a", 30, 7), "--model", model, "--rate", "250", "--unit", "uV")
            .Succeeded();

        Assert.Matches(@"All eye marks +│ 5 +│ 100\.0 %", table);
    }

    [Fact]
    public void Models_that_do_not_suit_the_mode_are_refused()
    {
        File.WriteAllBytes(_folder["h.model"], ScreenBench.UntrainedHurstModel());
        string[] replay = ["replay", Blinking("a", 2), "--out", _folder["out"]];
        string shipped = Folders.Repository("firmware/models/artifacts.model");

        Assert.Contains("add --mode screen", Tool.Refuses([.. replay, "--model", _folder["h.model"]]));
        Assert.Contains("one of each kind",
            Tool.Refuses([.. replay, "--mode", "screen", "--model", _folder["h.model"], "--model", shipped]));
        Assert.Contains("screen mode does not use", Tool.Refuses(
            [.. replay, "--mode", "screen", "--model", Folders.Repository("firmware/models/sleep.model")]));
        Assert.Equal(2, Tool.Run([.. replay, "--mode", "screen", "--profile", "stock"]).ExitCode);
    }

    [Fact]
    public void A_recording_without_marks_is_not_taken_for_a_clean_one()
    {
        string path = Blinking("a", 2);
        File.Delete(_folder["a.marks.csv"]);

        Assert.Contains("--clean", Tool.Refuses("evaluate", "artifacts", path));
    }

    [Fact]
    public void Marks_can_say_whether_the_eyes_are_open()
    {
        string path = Blinking("a", 12, 20);
        File.WriteAllLines(_folder["a.marks.csv"], ["onset_s,duration_s,label", "2,4,Eyes open", "8,3,eyes closed"]);

        string table = Tool.Run("evaluate", "artifacts", path, "--rate", "250", "--unit", "uV").Succeeded();

        Assert.Matches(@"Eyes open \(s\) +│ 4 +│.*│ 100\.0 %", table);
        Assert.Matches(@"Eyes closed \(s\) +│ 3 +│.*│ 0\.0 %", table);
    }

    [Fact]
    public void The_card_is_that_of_the_built_in_model() =>
        Assert.Contains(
            ModelFiles.Artifacts(null).Id, File.ReadAllText(Folders.Repository("firmware/models/artifacts.model.md")));

    /// <summary>Blinks on Fp1 with their marks, a flat C3 and a quiet O1.</summary>
    private string Blinking(string name, int seconds, int every = 2)
    {
        var random = new Random(name[0]);
        double[] levels = [0, 0];
        double Eeg(int channel) => levels[channel] = (0.9 * levels[channel]) + (6 * (random.NextDouble() - 0.5));
        File.WriteAllLines(_folder[$"{name}.csv"], Enumerable.Range(0, seconds * 250)
            .Select(frame => ScreenBench.Blink((frame / 250.0 % every) - 1, 0))
            .Select(blink => Invariant($"{Eeg(0) + blink:0.00},0,{Eeg(1):0.00}"))
            .Prepend("Fp1,C3,O1"));
        File.WriteAllLines(_folder[$"{name}.marks.csv"], Enumerable.Range(0, (seconds + every - 2) / every)
            .Select(blink => Invariant($"{(blink * every) + 1},0.4,blink")).Prepend("onset_s,duration_s,label"));
        return _folder[$"{name}.csv"];
    }
}
