using System.Net;
using System.Text.Json.Nodes;
using EdgeEeg.Core.Detectors;
using EdgeEeg.Device.Api;
using EdgeEeg.Tests.Bedside;
using EdgeEeg.Tests.Cli;
using EdgeEeg.Workbench.Bedside;
using Microsoft.Playwright;
using static Microsoft.Playwright.Assertions;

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
            rows, row => row.Contains(",surge,C3,") && row.EndsWith(",unvalidated", StringComparison.Ordinal));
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
        using DeviceBench bench = new DeviceBench(Pop).Boot();
        bench.Ask("POST", "recording", """{"mode":"screen"}""");
        bench.Run(15);
        using var server =
            new WebServer(new IPEndPoint(IPAddress.Loopback, 0), new Router(bench.Device, mostDownloads: 1).Handle);

        IPage page = await _browser.Open(server.Address, phone: false, []);
        await page.GetByLabel("Token, from").FillAsync(DeviceBench.Secret);
        await page.Keyboard.PressAsync("Enter");

        // The page first sets the device's clock, and this thread stands for the loop that takes that order.
        Task pressed = page.GetByRole(AriaRole.Link, new() { Name = "Screening" }).PressAsync("Enter");
        while (await Task.WhenAny(pressed, Task.Delay(10)) != pressed)
        {
            bench.Device.TakeOrder();
        }

        await pressed;
        await Expect(page.Locator("#events")).ToContainTextAsync("surge (unvalidated)");
    }
}
