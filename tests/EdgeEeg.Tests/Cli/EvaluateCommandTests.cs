using EdgeEeg.Signal.Inference;
using EdgeEeg.Tests.Training;
using EdgeEeg.Training.Networks;

namespace EdgeEeg.Tests.Cli;

public sealed class EvaluateCommandTests : IDisposable
{
    private readonly TempFolder _folder = new();
    private readonly string _table;

    public EvaluateCommandTests() => _table = SyntheticNights.Night("night", 40, seed: 1).Save(_folder["data"]);

    [Theory]
    [InlineData("W")]
    [InlineData("?")]
    [InlineData("")]
    [InlineData("dozing")]
    [InlineData(null)]
    public void Every_row_is_staged_the_same_whatever_the_stage_column_holds(string label)
    {
        string[] before = Predict();
        File.WriteAllLines(_table, File.ReadAllLines(_table).Select(line => line.Split(',', 3)).Select((cells, line) =>
            label == null ? $"{cells[0]},{cells[2]}" : $"{cells[0]},{(line == 0 ? "stage" : label)},{cells[2]}"));

        Assert.Equal(before, Predict());
        Assert.Equal("epoch,stage,confidence,final_stage,final_confidence", before[0]);
        Assert.Equal(41, before.Length);
        Assert.All(before[1..], line => Assert.Matches(@"^\d+(,(W|N[123]|R),[01]\.\d{3}){2}$", line));
        Assert.Equal(label == "dozing", Tool.Run("evaluate", "sleep", _table).Error.Contains("\"dozing\" in line 2"));
    }

    [Fact]
    public void Errors_and_calibration_stand_beside_kappa()
    {
        string output = Tool.Run("evaluate", "sleep", _table).Succeeded();

        Assert.All(
            ["Sleep time", "Sleep latency", "REM latency", "Calibration"], name => Assert.Contains(name, output));
    }

    [Fact]
    public void Predictions_never_replace_a_table()
    {
        string before = File.ReadAllText(_table);

        Assert.Contains(
            "would be overwritten", Tool.Refuses("evaluate", "sleep", _table, "--predictions", _folder["data"]));
        Assert.Equal(before, File.ReadAllText(_table));
    }

    [Fact]
    public void One_bad_table_leaves_no_predictions()
    {
        File.WriteAllText(_folder["data/other.csv"], "");

        Assert.Contains(
            "other.csv is empty", Tool.Refuses("evaluate", "sleep", _folder["data"], "--predictions", _folder["out"]));
        Assert.False(Path.Exists(_folder["out"]));
    }

    [Theory]
    [InlineData("is empty")]
    [InlineData("is damaged or cut short")]
    [InlineData("is not an EdgeEeg model")]
    [InlineData("is larger than")]
    [InlineData("is a model for the features 'other'")]
    public void A_model_that_cannot_be_used_gets_one_sentence(string problem)
    {
        byte[] shipped = File.ReadAllBytes(Folders.Repository("firmware/models/sleep.model"));
        var network = new FloatNetwork([1, 1], Activation.Linear, Activation.Linear, new Random(1));
        File.WriteAllBytes(_folder["m"], problem switch
        {
            "is empty" => [],
            "is damaged or cut short" => shipped[..^100],
            "is not an EdgeEeg model" => File.ReadAllBytes(_table),
            "is larger than" => [.. shipped, .. shipped, .. shipped],
            _ => ModelWriter.Write("other", new InputScaling([[0]]), [network]),
        });

        Assert.Contains(
            $"{_folder["m"]} {problem}", Tool.Refuses("evaluate", "sleep", _table, "--model", _folder["m"]));
    }

    public void Dispose() => _folder.Dispose();

    private string[] Predict()
    {
        Tool.Run("evaluate", "sleep", _folder["data"], "--predictions", _folder["out"]).Succeeded();
        return File.ReadAllLines(_folder["out/night.csv"]);
    }
}
