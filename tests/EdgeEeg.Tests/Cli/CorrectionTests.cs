using System.Globalization;
using System.Text.Json.Nodes;
using EdgeEeg.Formats.Hypnograms;
using EdgeEeg.Tests.Formats;

namespace EdgeEeg.Tests.Cli;

/// <summary>Lights off and on, and a person's stages, on four epochs that begin a minute before midnight.</summary>
public sealed class CorrectionTests : IDisposable
{
    private const string Replay = "replay @n.edf --out @out";

    private readonly Desk _desk = new();

    public CorrectionTests() => Record("n.edf");

    private JsonNode Json => JsonNode.Parse(File.ReadAllText(_desk["out/summary.json"]));

    private string Bounds => string.Join(
        ' ', "first_epoch epochs lights_off_from lights_on_from".Split(' ').Select(key => Json["bounds"][key]));

    public void Dispose() => _desk.Dispose();

    [Theory]
    [InlineData("", "", "0 4 recording recording")]
    [InlineData("", " --lights-off 23:59:30 --lights-on 0:00:30", "1 2 option option")]
    [InlineData("", " --lights-off 11:00PM --lights-on 7:00", "0 4 option option")]
    [InlineData("31=Lights Out|60=Lights on|70=Lights off|95=LightsOn", "", "1 2 marker marker")]
    [InlineData("31=Marker: lights off|95=Marker: lights on", " --lights-off 60", "2 1 option marker")]
    [InlineData("5=Lights on|31=Lights off", "", "1 3 marker recording")]
    public void The_bounds_come_from_options_or_markers(string markers, string options, string expected)
    {
        Record("n.edf", markers);

        _desk.Run(Replay + options);

        Assert.Equal(expected, Bounds);
    }

    [Theory]
    [InlineData("W\nLights off\nN2\nN2\nLights on\nW")]
    [InlineData("onset,duration,description\n0,30,W\n30,60,N2\n31,0,Lights off\n90,30,W\n92,0,Lights on")]
    [InlineData("23:59:00 W\n23:59:30 N2\n23:59:31 Lights off\n00:00:00 N2\n00:00:30 W\n00:00:31 Lights on")]
    public void The_bounds_may_come_with_the_hypnogram(string text)
    {
        _desk.Text("h.txt", text);

        _desk.Run($"{Replay} --stages @h.txt");

        Assert.Equal("1 2 hypnogram hypnogram", Bounds);
        Assert.Equal(100, (double)Json["sleep_statistics"]["efficiency_percent"]);
    }

    [Theory]
    [InlineData("--lights-off 0:00:30 --lights-on 23:59:30", "lights on at 23:59:30 (30 s), before lights off")]
    [InlineData("--lights-off 31 --lights-on 35", "no whole epoch")]
    [InlineData("--lights-off 3:00", "--lights-off 3:00 leaves none of it")]
    [InlineData("--stages @short.txt", "it has 2 epochs, and the recording 4")]
    [InlineData("--stages @long.txt", "it has 6 epochs, and the recording 4")]
    [InlineData("--stages @other.csv", "which lasts 600 s, and this one 120 s")]
    public void What_does_not_fit_is_named(string options, string cause)
    {
        _desk.Text("short.txt", "W\nN2");
        _desk.Text("long.txt", "W\nN2\nW\nN2\nW\nN2");
        Review("other.csv", 600);

        Assert.Contains(cause, _desk.Refuses($"{Replay} {options}"));
    }

    [Fact]
    public void An_edited_final_stage_counts_and_is_never_lost()
    {
        _desk.Run(Replay);
        string[] lines = File.ReadAllLines(_desk["out/hypnogram.csv"]);

        // As a spreadsheet saves it: sorted otherwise, with semicolons and decimal commas.
        string Saved(string stage) => string.Join("\r\n", lines.Skip(1).Reverse().Select(line => line.Split(','))
            .Select(row => string.Join(';', [.. row[..4], stage ?? row[4], .. row[5..]]).Replace('.', ','))
            .Prepend(lines[0].Replace(',', ';')));
        _desk.Text("same.csv", Saved(null));
        _desk.Text("out/hypnogram.csv", Saved("R"));

        Assert.Contains("rename it to out/corrected.csv", _desk.Refuses($"{Replay} --stages @out/hypnogram.csv"));
        File.Move(_desk["out/hypnogram.csv"], _desk["out/corrected.csv"]);
        Assert.Contains("a person's stages, from corrected.csv", _desk.Run($"{Replay} --stages @out/corrected.csv"));
        Assert.Equal(2, (double)Json["sleep_statistics"]["stage_min"]["R"]);

        _desk.Run($"{Replay} --hypnogram @out/corrected.csv");
        Assert.Equal(2, (double)Json["agreement"]["scorer_statistics"]["stage_min"]["R"]);
        Assert.Contains("give it to --stages", Json["warnings"].ToString());

        Assert.DoesNotContain("kappa", _desk.Run($"{Replay} --hypnogram @same.csv --stages @same.csv"));
        Assert.Equal((null, "automatic"), (Json["agreement"], (string)Json["stages"]["source"]));
    }

    [Fact]
    public void A_review_counts_once_it_is_given_and_is_mentioned_until_then()
    {
        Review("out/review.csv", 120);

        _desk.Run(Replay);
        Assert.Contains("review.csv, whose corrections these results do not use", Json["warnings"].ToString());

        Assert.Contains("the stages of Ann", _desk.Run($"{Replay} --stages @out/review.csv"));
        Assert.DoesNotContain("review.csv", Json["warnings"].ToString());
        Assert.Equal(0.5, (double)Json["sleep_statistics"]["stage_min"]["R"]);
        Assert.Equal(40, (double)Json["stages"]["bad_spans"][0]["onset_s"]);
    }

    [Fact]
    public void A_devices_stages_are_no_scorers_after_a_conversion_either()
    {
        _desk.Run($"{Replay} --record");
        _desk.Run("convert @out/eeg-0001-01.bdf @copy.edf");

        Assert.Contains("the stages that the device gave live", _desk.Run("replay @copy.edf --out @out"));
        Assert.Null(Json["agreement"]);
        Assert.DoesNotContain("Scorer", File.ReadAllText(_desk["out/report.html"]));
    }

    [Fact]
    public void Nor_are_the_stages_in_a_replays_annotations()
    {
        _desk.Run("demo --minutes 2 --out @first --record");

        _desk.Run("replay @first/eeg-0001-01.bdf --out @out --hypnogram @first/annotations.edf");

        Assert.Equal((null, "annotations.edf"), (Json["agreement"], (string)Json["earlier_stages"]["name"]));
    }

    private void Record(string name, string markers = "")
    {
        var random = new Random(1);
        string lists = string.Concat(markers.Split('|', StringSplitOptions.RemoveEmptyEntries)
            .Select(marker => marker.Split('='))
            .Select(parts => EdfBuilder.List(int.Parse(parts[0], CultureInfo.InvariantCulture), null, parts[1])));
        var edf = new EdfBuilder(120) { Annotations = record => EdfBuilder.List(record) + (record == 0 ? lists : "") };
        byte[] file = edf.Add("C3", 100, _ => 60 * (random.NextDouble() - 0.5)).ToBytes();
        "23.59.00"u8.CopyTo(file.AsSpan(176));
        File.WriteAllBytes(_desk.Place(name), file);
    }

    private void Review(string name, int seconds)
    {
        ReviewedEpoch[] epochs = [.. Enumerable.Range(0, seconds / 30)
            .Select(epoch => new ReviewedEpoch(30 * epoch, ScoredStage.Wake, epoch == 2 ? ScoredStage.Rem : null))];
        using var writer = new StreamWriter(_desk.Place(name));
        new ReviewFile("n.edf", seconds, epochs) { Scorer = "Ann", BadSpans = [new BadSpan(40, 5)] }.Write(writer);
    }
}
