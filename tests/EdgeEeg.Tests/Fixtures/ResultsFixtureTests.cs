using System.Text.Json.Nodes;
using EdgeEeg.Tests.Bedside;

namespace EdgeEeg.Tests.Fixtures;

/// <summary>Results and their list in format 1. If a test fails, mend the code and not the file.</summary>
public sealed class ResultsFixtureTests : IDisposable
{
    private readonly DeviceBench _bench = new();

    public ResultsFixtureTests()
    {
        foreach (string path in Directory.GetFiles(Folders.Repository("tests/fixtures/v1-results")))
        {
            File.Copy(path, _bench.Card[Path.GetFileName(path)]);
        }

        // The parts themselves would take 3 MB, so any closed file stands in for them.
        foreach (string part in new[] { "eeg-0001-01.bdf", "eeg-0001-02.bdf", "eeg-0002-01.bdf" })
        {
            File.Copy(Folders.Repository("tests/fixtures/v1/card/eeg-0001-01.bdf"), _bench.Card[part]);
        }

        _bench.Boot();
    }

    public void Dispose() => _bench.Dispose();

    [Fact]
    public void A_night_keeps_its_names_dates_gap_stages_and_lights()
    {
        JsonNode night = _bench.Ask("GET", "results/1"), statistics = _bench.Ask("GET", "statistics?number=1");

        Assert.Equal(
            "sleep Zo\u00eb 7 bed-3 2027-01-31T23:00:00 255 true stopped",
            Fields(night, "kind subject device start seconds downloaded ended"));
        Assert.Equal("power 3 605 2027-01-31T23:11:40", Fields(night["gaps"][0], "cause epoch duration_s until"));
        Assert.Equal("WWWWWWWW", (string)_bench.Ask("GET", "hypnogram?number=1")["stages"]);
        Assert.Equal("180 31.000 220.200", Fields(statistics, "recording_s lights_off_s lights_on_s"));
        Assert.Equal(["lights off", "lights on"], KeptResultsTests.Texts(_bench.Ask("GET", "markers?number=1")));
    }

    [Fact]
    public void A_test_keeps_its_answer_powers_and_causes_and_the_deleted_number_stays_used()
    {
        JsonNode test = _bench.Ask("GET", "results/2"), colour = _bench.Ask("GET", "tasks")["tasks"][2];

        Assert.Equal("task true true abandoned", Fields(test, "kind test interrupted ended"));
        Assert.Equal("O2 lead-off", Fields(test["channels"][15], "name cause"));
        Assert.Equal((21, 14.55), ((int)colour["seconds"], (double)colour["power_uv2"]["alpha"]));
        Assert.Equal(
            "colour no yes 812", Fields(_bench.Ask("GET", "markers")["markers"][2], "task answer right answer_ms"));
        Assert.EndsWith("eeg-0004-01.bdf", _bench.Record(1));
    }

    private static string Fields(JsonNode node, string names) =>
        string.Join(' ', names.Split(' ').Select(name => node[name].ToString()));
}
