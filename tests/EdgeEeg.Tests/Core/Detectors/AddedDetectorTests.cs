using System.Text.Json.Nodes;
using EdgeEeg.Core.Detectors;
using EdgeEeg.Tests.Bedside;
using EdgeEeg.Tests.Bedside.Page;
using EdgeEeg.Tests.Cli;

namespace EdgeEeg.Tests.Core.Detectors;

/// <summary>The manual's detector, added by its one line. The registry is the process's, so these run alone.</summary>
[Collection(nameof(AddedDetectorTests))]
[CollectionDefinition(nameof(AddedDetectorTests), DisableParallelization = true)]
public sealed class AddedDetectorTests : IClassFixture<Browser>, IDisposable
{
    private const string Pop = "electrode-pop:at=10,on=C3";

    private readonly Browser _browser;

    public AddedDetectorTests(Browser browser)
    {
        _browser = browser;
        AddedDetectors.Substitute(() => [new SurgeDetector()]);
    }

    public void Dispose() => AddedDetectors.Substitute(null);

    [Fact]
    public void Its_events_reach_the_results_of_a_replay()
    {
        using var desk = new Desk();

        desk.Run($"demo --minutes 1 --out @out --fault {Pop}");

        string[] rows = [.. File.ReadLines(desk["out/events.csv"]).Where(row => row.Contains(",surge,"))];
        JsonNode total = JsonNode.Parse(File.ReadAllText(desk["out/summary.json"]))["added_events"][0];
        Assert.Contains(
            rows, row => row.Contains(",surge,C3,") && row.Contains(",unvalidated,"));
        Assert.Equal(("surge", rows.Length), ((string)total["type"], (int)total["count"]));
        Assert.Contains("Surges", File.ReadAllText(desk["out/report.html"]));
    }

    [Fact]
    public void Its_events_reach_the_devices_recording_and_its_API()
    {
        using DeviceBench bench = new DeviceBench(Pop).Boot();

        bench.Ask("POST", "recording");
        JsonArray events = bench.Run(15).Ask("GET", "events")["events"].AsArray();
        bench.Ask("DELETE", "recording");

        Assert.Contains(events, found => ((string)found["type"], (string)found["channel"]) == ("surge", "C3"));
        Assert.Contains(DeviceBench.MarkersIn(bench.Recordings[^1]), mark => mark.Text == "surge (unvalidated) C3");
    }

    [FactWith(Needs.Chromium)]
    public async Task Its_events_reach_the_page()
    {
        using var stand = new NightStand(Pop);
        stand.Ask("POST", "recording", """{"mode":"screen"}""");
        stand.Run(15);

        await using Visitor user = await Visitor.At(_browser, stand, "screening", Screen.Desktop);

        await user.Sees("#events", "surge (unvalidated)");
    }
}
