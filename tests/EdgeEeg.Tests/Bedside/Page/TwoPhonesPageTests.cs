using System.Text.RegularExpressions;
using Microsoft.Playwright;
using static Microsoft.Playwright.Assertions;

namespace EdgeEeg.Tests.Bedside.Page;

/// <summary>Stopping and deleting reach only the recording that was meant, whatever else has happened.</summary>
[Collection(nameof(Browser))]
public sealed class TwoPhonesPageTests(Browser browser)
{
    [FactWith(Needs.Chromium)]
    public async Task A_full_card_is_freed_by_deleting_an_old_night_and_never_tonights()
    {
        using var stand = new NightStand();
        Record(stand, "old", 60);
        stand.Ask("POST", "recording", """{"subject":"tonight"}""");
        stand.Run(10);
        stand.LeaveRoomFor(100_000);
        stand.Run(30);
        await using Visitor user = await Visitor.At(browser, stand, "recording-2");
        await user.Sees("#warnings", "full");
        await user.Sees("#report-title", "tonight");
        await user.SeesNo("#delete");

        await user.Open("Recordings");
        await user.Open("Night 1, old");
        await user.Press("Delete");
        await user.Sees("#confirm", "Delete Night 1, old?");
        await Expect(user["#confirm"]).ToContainTextAsync(new Regex(
            @"\d{4}-\d\d-\d\d \d\d:\d\d, (59|60|61) s, 1 part\.\s+It has NOT been downloaded"));
        await user.Look("delete");
        await user.Press(user["#confirm-yes"]);
        await Expect(user["#recordings li"]).ToContainTextAsync(["Night 2, tonight"]);
        await Expect(user["#recordings li"]).ToHaveCountAsync(1);
        stand.Run(20);
        await Expect(user["#warnings"]).Not.ToContainTextAsync("full");

        await user.Press("Stop recording");
        await user.Press("Stop");
        await user.Sees("#report", "Not saved to the card");
        Assert.Equal(["eeg-0002-01.bdf", "eeg-0002-02.bdf"], stand.Bench.Recordings.Select(Path.GetFileName));
    }

    [FactWith(Needs.Chromium)]
    public async Task What_one_phone_downloads_the_other_cannot_delete()
    {
        using var stand = new NightStand();
        Record(stand, "S01", 100);
        await using Visitor one = await Visitor.At(browser, stand, "recording-1");
        await using Visitor other = await Visitor.At(browser, stand, "recording-1");
        var held = new TaskCompletionSource<IRoute>();
        await one.Page.RouteAsync("**/*.bdf", route =>
        {
            if (route.Request.Headers["range"].StartsWith("bytes=0-", StringComparison.Ordinal)
                || !held.TrySetResult(route))
            {
                route.ContinueAsync();
            }
        });
        Task<IDownload> download = one.Downloads("#download");
        await Task.WhenAny(held.Task, download);
        await one.Sees("#progress", "Downloading Night 1, S01");

        await other.Press("Delete");
        await other.Press(other["#confirm-yes"]);
        await other.Sees("#refusal", "download");
        await (await held.Task).ContinueAsync();
        string saved = await (await download).PathAsync();
        Assert.Equal(File.ReadAllBytes(stand.Bench.Recordings[0]), File.ReadAllBytes(saved));
        await one.SeesNo("#progress");

        await other.Press("Delete");
        await other.Sees("#confirm", "It has been downloaded");
        await other.Press(other["#confirm-yes"]);
        await other.Sees("#recordings", "None on the card");
    }

    [FactWith(Needs.Chromium)]
    public async Task A_question_left_open_neither_stops_nor_deletes_a_later_recording()
    {
        using var stand = new NightStand();
        stand.Ask("POST", "recording");
        stand.Run(2);
        await using Visitor user = await Visitor.At(browser, stand, "night");

        // While the page can see the device, the question goes with its recording.
        await user.Press("Stop recording");
        await user.Sees("#confirm", "Stop Night 1?");
        stand.Ask("DELETE", "recording");
        stand.Ask("POST", "recording");
        stand.Run(2);
        await user.SeesNo("#confirm");

        await user.Press("Stop recording");
        await user.Sees("#confirm", "Stop Night 2?");
        await user.Page.RouteAsync("**/api/status", route => route.AbortAsync());
        await user.Sees("#state", "No answer");
        stand.Ask("DELETE", "recording");
        Record(stand, "later", 2);
        stand.Ask("POST", "recording");
        stand.Run(2);
        await user.Press("Stop");
        await user.Sees("#refusal", "has ended");
        Assert.True((bool)stand.Status["recording"]);
        await user.Page.UnrouteAllAsync();

        stand.Ask("DELETE", "recording");
        await user.Open("Recordings");
        await user.Open("Night 4");
        await user.Press("Delete");
        await user.Sees("#confirm", "Delete Night 4?");
        stand.Ask("DELETE", "results/4");
        Record(stand, "last", 2);
        await user.Press(user["#confirm-yes"]);
        await user.Sees("#report-title", "no such recording");
        Assert.EndsWith("eeg-0005-01.bdf", stand.Bench.Recordings[^1]);
    }

    private static void Record(NightStand stand, string subject, int seconds)
    {
        stand.Ask("PUT", "clock", $$"""{"unix_ms":{{DateTimeOffset.UtcNow.ToUnixTimeMilliseconds()}}}""");
        stand.Ask("POST", "recording", $$"""{"subject":"{{subject}}"}""");
        stand.Run(seconds);
        stand.Ask("DELETE", "recording");
    }
}
