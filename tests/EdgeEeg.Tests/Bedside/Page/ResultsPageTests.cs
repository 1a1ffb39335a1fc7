using System.Globalization;
using System.IO.Compression;
using System.Text.RegularExpressions;
using EdgeEeg.Formats;
using Microsoft.Playwright;
using static Microsoft.Playwright.Assertions;

namespace EdgeEeg.Tests.Bedside.Page;

/// <summary>The list of recordings, and the results that each of them opens.</summary>
[Collection(nameof(Browser))]
public sealed class ResultsPageTests(Browser browser)
{
    private static readonly DateTimeOffset Bedtime = new(2027, 1, 31, 23, 0, 0, TimeSpan.Zero);

    [FactWith(Needs.Chromium)]
    public async Task A_night_in_three_parts_has_the_statistics_of_its_files_and_comes_in_one_download()
    {
        using var stand = new NightStand(
            "power-cut:at=603,for=2m", "power-cut:at=1100,for=1m", "power-cut:at=1500,for=1");
        SetClock(stand, Bedtime);
        stand.Ask("POST", "recording", """{"subject":"S01"}""");
        stand.Run(90);
        stand.Ask("POST", "markers", """{"text":"in part one"}""");
        stand.RunIntoPowerCut();
        stand.PowerOn();
        SetClock(stand, Bedtime.AddMinutes(12));
        stand.Run(90);
        stand.Ask("POST", "markers", """{"text":"in part two"}""");
        stand.RunIntoPowerCut();

        // Nobody tells the third part the time, and the device is switched off and on before anyone looks.
        stand.PowerOn();
        stand.Run(300);
        stand.Ask("DELETE", "recording");
        stand.RunIntoPowerCut();
        stand.PowerOn();
        await using Visitor user = await Visitor.At(browser, stand, "recordings");
        await user.Sees("#recordings", "2027-01-31 23:00");
        await user.Open("Night 1, S01");

        await Expect(user["#report tr:has-text('Power cut')"]).ToHaveCountAsync(2);
        await Expect(user["#report tr:has-text('Power cut')"]).ToContainTextAsync(["23:", "unknown"]);
        await Expect(user["#report tr:has-text('in part')"]).ToContainTextAsync(["23:01:", "23:13:"]);
        await Expect(user["#report canvas"]).ToHaveAccessibleNameAsync(new Regex(
            "with 2 gaps and 2 markers"));
        await Expect(user["#report-title"]).Not.ToContainTextAsync("No frames lost");
        string[] stages = [.. stand.Bench.Recordings.SelectMany(FinalStages)];
        Assert.Equal(3, stand.Bench.Recordings.Length);
        Assert.Contains("N2", stages);
        foreach (string stage in new[] { "W", "N1", "N2", "N3", "R" })
        {
            await Expect(user[$"#report td:text-is('{stage}') + td"])
                .ToHaveTextAsync(Minutes(stages.Count(each => each == stage)));
        }

        await Expect(user["#report dt:text-is('Sleep') + dd"])
            .ToHaveTextAsync(Minutes(stages.Count(stage => stage is not ("W" or "?"))));
        await user.Look("results-night");

        // One range is cut off, as by a break in the Wi-Fi.
        await user.Page.RouteAsync("**/eeg-0001-02.bdf", route => route.AbortAsync(), new() { Times = 1 });
        IDownload download = await user.Downloads("#download");
        using ZipArchive parts = ZipFile.OpenRead(await download.PathAsync());
        Assert.Equal(3, parts.Entries.Count);
        foreach ((ZipArchiveEntry part, string file) in parts.Entries.Zip(stand.Bench.Recordings))
        {
            using var bytes = new MemoryStream();
            part.Open().CopyTo(bytes);
            Assert.EndsWith($"S01_{Path.GetFileName(file)}", part.FullName);
            Assert.True(File.ReadAllBytes(file).AsSpan().SequenceEqual(bytes.ToArray()));
            Assert.Equal(Crc32(bytes.ToArray()), part.Crc32);
        }

        await user.Open("Recordings");
        await user.Sees("#recordings", "3 parts, downloaded");
    }

    [FactWith(Needs.Chromium)]
    public async Task The_lights_bound_the_figures_and_what_is_typed_stays_text_wherever_it_goes()
    {
        const string Subject = "<b>../é\"", Markup = "<img src=x onerror=alert(1)>", Formula = "=1+1,\"x\"";
        using var stand = new NightStand();
        await using Visitor user = await Visitor.At(browser, stand);
        await user["#subject"].FillAsync(Subject);
        await user.Sees("#subject-room", "Room for");
        await user.Press("Start recording");
        await user.Press("Start anyway");
        await Expect(user.Button("Lights off")).ToBeVisibleAsync();
        stand.Run(61);
        await user.Press("Lights off");
        await user.Sees("#markers", "lights off");
        string[] notes = [Markup, Formula];
        foreach (string text in notes)
        {
            await user["#marker"].FillAsync(text);
            await user.Press("Mark");
            await user.Sees("#markers", text);
        }

        for (int more = 0; more < 70; more++)
        {
            stand.Ask("POST", "markers", $$"""{"text":"note {{more}}"}""");
            stand.Run(120.0 / 70);
        }

        await user.Press("Lights on");
        await user.Sees("#markers", "lights on");
        stand.Run(90);
        await user.Press("Stop recording");
        await user.Sees("#confirm", $"Stop Night 1, {Subject}?");
        await user.Press("Stop");

        await user.Sees("#report-title", Subject);
        await user.Sees("#report", "from lights off at");
        await Expect(user["#report .prose tbody tr"]).ToHaveCountAsync(74);
        await Expect(user["main :is(img, #report-title b)"]).ToHaveCountAsync(0);
        int seconds = (int)stand.Ask("GET", "statistics")["stage_s"]["W"];
        Assert.InRange(seconds, 90, 150);
        await Expect(user["#report td:text-is('W') + td"]).ToHaveTextAsync(Minutes(seconds / 30));

        IDownload[] saved =
        [
            await user.Downloads("#download"), await user.Downloads("#save-table"), await user.Downloads("#save-page"),
        ];
        Assert.All(
            saved, file => Assert.Matches(@"^[\w-][\w.-]*eeg-0001(-01\.bdf|-results\.\w+)$", file.SuggestedFilename));
        Assert.Contains(Markup, File.ReadAllText(await saved[0].PathAsync()));
        Assert.Contains("\"'=1+1,\"\"x\"\"\"\r\n", File.ReadAllText(await saved[1].PathAsync()));

        IPage opened = await browser.NewPage(Screen.Phone);
        await opened.SetContentAsync(File.ReadAllText(await saved[2].PathAsync()));
        await Expect(opened.Locator("h2")).ToHaveTextAsync($"Night 1, {Subject}");
        await Expect(opened.Locator("td", new() { HasText = Markup })).ToHaveCountAsync(1);
        await Expect(opened.Locator("img")).ToHaveCountAsync(1);
        await Expect(opened.Locator("img[src^='data:image/png']")).ToBeVisibleAsync();
        await opened.CloseAsync();
    }

    [FactWith(Needs.Chromium)]
    public async Task A_screening_names_its_faults_and_keeps_its_verdict_after_the_next_recording()
    {
        using var stand = new NightStand("lead-off:at=0,on=C3", "lead-off:at=60,for=10,on=all");
        await using Visitor user = await Visitor.At(browser, stand);
        await user.Press("Check electrodes");
        await user.Sees("#impedance-summary", "Checking");
        stand.Run(10);
        await user.Open("Screening");
        await user.Sees("#faults", "C3");
        await user.Sees("#advice", "C3");
        await Expect(user["#screening-view"]).Not.ToContainTextAsync("gap");
        await user.Look("screening");

        await user.Open("Set-up");
        await user.Page.RunAndWaitForResponseAsync(
            () => user["#mode"].SelectOptionAsync("screen"), reply => reply.Request.Method == "PUT");
        await user.Press("Start recording");
        await user.Press("Start anyway");
        await user.Sees("#state", "Recording");
        await user.Sees("#screening-summary", "Good channels");
        stand.Run(30);
        await user.Press("Stop recording");
        await user.Press("Stop");
        await user.Sees("#report", "Bad: C3.");
        stand.Run(22);
        await user.Open("Screening");
        await user.Sees("#advice li:first-child", "ear");

        stand.Ask("POST", "recording", """{"mode":"sleep"}""");
        await user.Open("Recordings");
        await Expect(user["#recordings li"]).ToContainTextAsync(["Night 2", "Screening 1"]);
        await user.Open("Screening 1");
        await Expect(user["#report tr:has-text('C3')"]).ToHaveTextAsync("C3bad0 %lead-off");
        await Expect(user["#report tbody tr"]).ToHaveCountAsync(16);
        await user.Look("results-screening");
    }

    [FactWith(Needs.Chromium)]
    public async Task Recordings_of_an_earlier_release_are_listed_a_page_at_a_time_and_download()
    {
        var bench = new DeviceBench();
        byte[] old = File.ReadAllBytes(Directory.GetFiles(
            Folders.Repository("tests/fixtures"), "*.bdf", SearchOption.AllDirectories).Order().First());
        for (int number = 1; number <= 25; number++)
        {
            File.WriteAllBytes(bench.Card[$"eeg-{number:0000}-01.bdf"], old);
        }

        using var stand = new NightStand(bench);
        stand.Ask("POST", "recording", """{"subject":"WWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWW"}""");
        stand.Run(5);
        await using Visitor user = await Visitor.At(browser, stand, "recordings");
        await Expect(user["#recordings li"]).ToHaveCountAsync(20);
        await user.Sees("#recordings li:first-child", "being recorded");
        await user.Look("list");
        await user.Press("Show older ones");
        await Expect(user["#recordings li"]).ToHaveCountAsync(26);
        await user.SeesNo("#older");

        await user.Press(user["#recordings li:last-child a"]);
        await user.Sees("#report-title", "only its signal");
        IDownload download = await user.Downloads("#download");
        Assert.Equal(File.ReadAllBytes(stand.Card["eeg-0001-01.bdf"]), File.ReadAllBytes(await download.PathAsync()));
    }

    private static void SetClock(NightStand stand, DateTimeOffset time) =>
        stand.Ask("PUT", "clock", $$"""{"unix_ms":{{time.ToUnixTimeMilliseconds()}}}""");

    private static string Minutes(int epochs) => string.Create(CultureInfo.InvariantCulture, $"{epochs / 2.0} min");

    /// <summary>A revision has the onset of the stage that it replaces.</summary>
    private static IEnumerable<string> FinalStages(string file)
    {
        Marker[] markers = DeviceBench.MarkersIn(file);
        Marker[] Called(string prefix) =>
            [.. markers.Where(marker => marker.Text.StartsWith(prefix, StringComparison.Ordinal))];
        return Called("Sleep stage ").Select(live => Called("Revised to ").Prepend(live)
            .Last(marker => Math.Abs(marker.OnsetSeconds - live.OnsetSeconds) < 1).Text.Split(' ')[^1]);
    }

    /// <summary>.NET's own, which a gzip stream ends with, before its length.</summary>
    private static uint Crc32(byte[] bytes)
    {
        using var packed = new MemoryStream();
        using (var zip = new GZipStream(packed, CompressionLevel.NoCompression, leaveOpen: true))
        {
            zip.Write(bytes);
        }

        return BitConverter.ToUInt32(packed.GetBuffer(), (int)packed.Length - 8);
    }
}
