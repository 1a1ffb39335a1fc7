using System.Text.Json.Nodes;
using EdgeEeg.Tests.Formats;

namespace EdgeEeg.Tests.Cli;

public sealed class InfoCommandTests : IDisposable
{
    private readonly TempFolder _folder = new();

    private readonly EdfBuilder _file = new EdfBuilder(2)
    {
        Reserved = "EDF+C",
        Annotations = record => EdfBuilder.List(record) + EdfBuilder.List(record + 0.5, 2, "[red]Lights\u001b off"),
    }.AddStored("EEG Fpz-Cz", 100, n => n, "mV", -32767, 32767).AddStored("Temp", 1, _ => 37, "DegC", -32767, 32767);

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void Json_has_the_channels_in_their_own_units_without_annotation_signals()
    {
        JsonNode info = JsonNode.Parse(Tool.Run("info", _file.Save(_folder["a.edf"]), "--json").Succeeded());

        Assert.Equal(
            """[{"label":"EEG Fpz-Cz","unit":"mV","rate_hz":100,"samples":200,"min":0,"max":199,"mean":99.5},""" +
            """{"label":"Temp","unit":"DegC","rate_hz":1,"samples":2,"min":37,"max":37,"mean":37}]""",
            info["channels"].ToJsonString());
        Assert.Equal("2020-01-02T22:30:00", (string)info["start"]);
        Assert.Equal(1.5, (double)info["markers"][1]["onset_s"]);
    }

    [Fact]
    public void Table_says_what_a_replay_would_use_and_prints_text_as_text()
    {
        string output = Tool.Run("info", _file.Save(_folder["a.edf"])).Succeeded();

        Assert.Contains("on Fp1", output);
        Assert.Contains("left out: not named as EEG", output);
        Assert.Contains("[red]Lights  off", output);
    }

    [Theory]
    [InlineData(0, "is empty")]
    [InlineData(100, "cut short within its header")]
    [InlineData(600, "cut short within its header")]
    [InlineData(1100, "before the end of its first record")]
    public void File_without_a_whole_record_is_refused(int bytes, string message)
    {
        File.WriteAllBytes(_folder["a.edf"], _file.ToBytes()[..bytes]);

        Assert.Contains(message, Tool.Refuses("info", _folder["a.edf"]));
    }

    [Fact]
    public void Missing_file_folder_and_unknown_content_are_refused()
    {
        File.WriteAllBytes(_folder["a.edf"], [.. Enumerable.Range(0, 999).Select(n => (byte)(n * 7))]);

        Assert.Contains("does not exist", Tool.Refuses("info", _folder["missing.edf"]));
        Assert.Contains("holds no recording", Tool.Refuses("info", Directory.CreateDirectory(_folder["b"]).FullName));
        Assert.Contains("not in a format", Tool.Refuses("info", _folder["a.edf"]));
    }

    [Theory]
    [InlineData("--rate", "fast")]
    [InlineData("--rate", "0")]
    [InlineData("--rate", "NaN")]
    [InlineData("--unit", "ohm")]
    [InlineData("--map", "1=nose")]
    public void Option_that_makes_no_sense_is_a_wrong_call(string option, string value)
    {
        Outcome outcome = Tool.Run("info", "a.edf", option, value);

        Assert.Equal(2, outcome.ExitCode);
        Assert.Contains(option, outcome.Error);
    }
}
