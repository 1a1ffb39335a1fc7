using EdgeEeg.Core.Sleep;
using EdgeEeg.Signal.Inference;
using EdgeEeg.Tests.Training;
using EdgeEeg.Training;
using EdgeEeg.Workbench;

namespace EdgeEeg.Tests.Cli;

public sealed class TrainCommandTests : IDisposable
{
    private readonly TempFolder _folder = new();

    public TrainCommandTests() => SyntheticNights.Night("anna_1", 100, seed: 1).Save(_folder["data"]);

    [Fact]
    public void The_card_has_the_model_the_credit_the_figures_and_the_command()
    {
        SyntheticNights.Night("anna_2", 100, seed: 2).Save(_folder["data"]);
        SyntheticNights.Night("ben_1", 50, seed: 3).Save(_folder["data"]);

        string output = Train("m.model", "--credit", "Anna's lab").Succeeded();

        string card = File.ReadAllText(_folder["m.model.md"]);
        Assert.Contains(ModelFiles.Sleep(_folder["m.model"]).Id, card);
        Assert.Contains(@"--passes 2 --credit 'Anna'\''s lab' --folds 5 --seed 1", card);
        Assert.Contains("\nAnna's lab\n", card);
        Assert.Contains("| 3 | 2 |", card);
        Assert.Contains("| Fold 1, integer | 200 |", card);
        Assert.Contains("Fold 2, integer", output);
    }

    [Fact]
    public void The_seed_alone_decides_the_model()
    {
        byte[] Trained(string seed)
        {
            Train("m.model", "--seed", seed).Succeeded();
            return File.ReadAllBytes(_folder["m.model"]);
        }

        Assert.Equal(Trained("7"), Trained("7"));
        Assert.NotEqual(Trained("7"), Trained("8"));
    }

    [Fact]
    public void One_person_gives_a_model_and_no_figures()
    {
        Assert.Contains("no cross-validation", Train("new/").Error);
        Assert.Contains("Not cross-validated", File.ReadAllText(_folder["new/sleep.model.md"]));
    }

    [Fact]
    public void An_unscored_table_is_refused_and_nothing_is_written()
    {
        FeatureTable night = SyntheticNights.Night("ben", 5, seed: 1);
        (night with { Rows = [.. night.Rows.Select(row => row with { Stage = SleepStage.Unknown })] }).Save(
            _folder["data"]);

        Assert.Contains(
            "ben.csv has no scored", Tool.Refuses("train", "sleep", _folder["data"], "--out", _folder["new/m"]));
        Assert.False(Path.Exists(_folder["new"]));
    }

    [Theory]
    [InlineData("--folds", "1")]
    [InlineData("--folds", "many")]
    [InlineData("--seed", "-1")]
    public void A_number_out_of_range_is_a_wrong_call(string option, string value) =>
        Assert.Equal(2, Train("m.model", option, value).ExitCode);

    [Fact]
    public void The_shipped_card_describes_the_shipped_model() =>
        Assert.Contains(
            ModelFiles.Sleep(null).Id, File.ReadAllText(Folders.Repository("firmware/models/sleep.model.md")));

    [Fact]
    public void Central_tables_are_scored_apart_and_left_out_with_their_person()
    {
        SyntheticNights.Night("ben_1", 50, seed: 2).Save(_folder["data"]);
        SyntheticNights.Night("ben_2", 30, seed: 3).Save(_folder["central"]);

        Train("m.model", "--central", _folder["central"]).Succeeded();

        string card = File.ReadAllText(_folder["m.model.md"]);
        Assert.Contains("| All, integer | 150 |", card);
        Assert.Contains("in 2 folds", card);
        Assert.Contains("| Central tables |", card);
    }

    [Fact]
    public void Only_a_model_for_the_full_profile_is_too_large_for_stock()
    {
        Train("small.model").Succeeded();
        Train("large.model", "--profile", "full").Succeeded();
        string recording = Folders.Repository("tests/fixtures/v1/card/eeg-0001-01.bdf");

        Assert.InRange(new FileInfo(_folder["small.model"]).Length, 1, Model.MaxStockBytes);
        Assert.Contains("leave out --profile stock", Tool.Refuses(
            "replay", recording, "--out", _folder["out"], "--profile", "stock", "--model", _folder["large.model"]));
    }

    public void Dispose() => _folder.Dispose();

    private Outcome Train(string name, params string[] options) =>
        Tool.Run(["train", "sleep", _folder["data"], "--out", _folder[name], "--passes", "2", .. options]);
}
