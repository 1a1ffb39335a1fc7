using System.Globalization;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using EdgeEeg.Formats.Edf;
using Microsoft.Playwright;
using static Microsoft.Playwright.Assertions;

namespace EdgeEeg.Tests.Bedside.Page;

/// <summary>The cued test, undisturbed and with everything that can befall a phone.</summary>
[Collection(nameof(Browser))]
public sealed class CuedTestPageTests(Browser browser)
{
    private const string Places = """
        () => JSON.stringify([...document.querySelectorAll("#question, #answers button, #end-test")]
            .map(element => element.getBoundingClientRect()))
        """;

    [TheoryWith(Needs.Chromium)]
    [InlineData(true)]
    [InlineData(false)]
    public async Task It_scores_its_answers_and_another_phone_sees_the_same_tables(bool phone)
    {
        using var stand = new NightStand("low-battery:at=22,percent=10");
        await using Visitor user = await Visitor.At(browser, stand, "test", phone ? Screen.Phone : Screen.Desktop);
        await user["#no-colour"].SetCheckedAsync(!phone);
        await user["#test-subject"].FillAsync("S07");
        await user.Look("test-form");
        await Begin(user);
        await Pass(user, stand, 10);

        string[] steps = ["arithmetic, 1", "arithmetic, 2", "colour, 1", "colour, 2", "phrase, 1", "phrase, 2"];
        foreach (string step in steps)
        {
            await user.Sees("#test-step", step);
            await Marked(stand, "cue");
            await Expect(user["#figure"]).ToBeVisibleAsync(new() { Visible = phone && step[0] == 'c' });
            await (step is "colour, 1" or "phrase, 1" ? user.Look($"test-{step[..^3]}") : Task.CompletedTask);
            string places = await user.Page.EvaluateAsync<string>(Places);
            int[] sum = [.. Regex.Matches(await user["#question"].TextContentAsync(), @"\d+")
                .Select(number => int.Parse(number.Value, CultureInfo.InvariantCulture))];

            // Both sums right; yes to both colours, of which one is no; a pass, and then no answer.
            string key = step[0] == 'a' ? (sum[0] * sum[1] == sum[2] ? "y" : "n")
                : step[0] == 'c' ? "Y"
                : step[^1] == '1' ? " " : null;
            double taken = step[^1] == '1' ? 1 : 1.5;
            await user.Lets(taken);
            await (key == null ? Task.CompletedTask
                : phone ? user[$"#answers [value='{key.ToLowerInvariant()}']"].TapAsync()
                : user.Page.Keyboard.PressAsync(key));
            await Marked(stand, key == null ? "cue" : "answer");
            stand.Run(10);
            await (step == steps[0] ? user.Sees("#test-warning", "battery") : Task.CompletedTask);
            Assert.Equal(places, await user.Page.EvaluateAsync<string>(Places));
            await user.Lets(10 - taken);
        }

        await user.Sees("#report-title", "Cued test 1, S07");
        await user.Look("test-results");
        await using Visitor other = await Visitor.At(browser, stand, "recording-1");
        foreach (Visitor each in new[] { user, other })
        {
            await Expect(Rows(each, "Asked"))
                .ToHaveTextAsync(["arithmetic2001.25 s", "colour2101.25 s", "phrase202none"]);
            await Expect(Rows(each, "Theta"))
                .ToHaveTextAsync([.. Enumerable.Repeat(new Regex(@"^[a-z]+(\d+\.\d){4}$"), 4)]);
            await each.SeesNo("#report-title .warning");
        }

        Assert.Equal(
            ["baseline", "arithmetic", "colour", "phrase"],
            DeviceFile.UsersMarkers(DeviceBench.MarkersIn(stand.Bench.Recordings[0])).Select(marker => marker.Text));
        Assert.False((bool)stand.Status["recording"]);
    }

    [FactWith(Needs.Chromium)]
    public async Task Out_of_sight_it_pauses_scores_only_what_was_shown_and_leaves_a_later_night_alone()
    {
        using var stand = new NightStand();
        await using Visitor user = await Visitor.At(browser, stand, "test");
        await Begin(user);
        await Pass(user, stand, 10);
        await user.Sees("#test-step", "arithmetic, 1");
        await user.HidesTab();
        await Marked(stand, "test paused");
        await user.Lets(25);
        await user.HidesTab(false);
        await user.Sees("#question", "Paused: the page was out of sight");
        await user.Look("test-paused");
        await user.Press("Go on");
        await user.Sees("#test-step", "arithmetic, 2");
        await user.Press("Pass (space)");
        await Marked(stand, "answer");
        await user.HidesTab();
        await Marked(stand, "test paused");

        stand.Run(65);
        Assert.Equal("abandoned", (string)stand.Status["ended"]);
        stand.Ask("POST", "recording", """{"mode":"sleep"}""");
        await user.Lets(600);
        await user.HidesTab(false);

        await user.Sees("#report-title", "Interrupted");
        await user.Sees("#report-title", "Cued test 1");
        await Expect(Rows(user, "Asked")).ToHaveTextAsync(["arithmetic101none"]);
        await user.Look("test-interrupted");
        Assert.True((bool)stand.Status["recording"]);
        Assert.Empty(stand.Ask("GET", "markers")["markers"].AsArray());
    }

    [FactWith(Needs.Chromium)]
    public async Task A_break_of_22_s_moves_no_band_power_and_a_longer_one_pauses_it()
    {
        using var stand = new NightStand();
        await using Visitor user = await Visitor.At(browser, stand, "test");
        await Begin(user);
        await user.LosesWifi();
        foreach (string next in new[] { "arithmetic, 1", "arithmetic, 2" })
        {
            stand.Run(10);
            await user.Lets(10);
            await user.Sees("#test-step", next);
        }

        await user.Sees("#test-warning", "No answer");
        stand.Run(2);
        await user.Lets(2);
        await user.LosesWifi(false);
        await stand.Until("markers", reply => (int)reply["count"] == 5);
        stand.Run(8);
        await user.Lets(8);
        await user.Sees("#test-step", "colour, 1");
        await Marked(stand, "cue Is this");
        stand.Run(3);
        JsonArray tasks = stand.Ask("GET", "tasks")["tasks"].AsArray();
        Assert.InRange((int)tasks[0]["seconds"], 5, 11);
        Assert.InRange((int)tasks[1]["seconds"], 15, 21);

        await user.LosesWifi();
        await user.Lets(6);
        await user.Sees("#test-warning", "No answer");
        await user.Lets(30);
        await user.Sees("#question", "Paused: the device did not answer");
        await user.Press("End the test");
        await user.Sees("#question", "Waiting for the device");
        await user.LosesWifi(false);
        await user.Sees("#report-title", "Interrupted");
        Assert.False((bool)stand.Status["recording"]);
    }

    [FactWith(Needs.Chromium)]
    public async Task A_reload_or_a_power_cut_breaks_it_off_and_leaves_nothing_recording()
    {
        using var stand = new NightStand("power-cut:at=30,for=5");
        await using Visitor user = await Visitor.At(browser, stand, "test");
        user.Page.Dialog += (_, dialog) => dialog.AcceptAsync();
        await Begin(user);
        await Pass(user, stand, 10);
        await user.Press("Yes (Y)");
        await Marked(stand, "answer");
        await user.Page.ReloadAsync();
        await user.Sees("#report-title", "Interrupted");
        await Expect(Rows(user, "Asked")).ToHaveTextAsync([new Regex("^arithmetic1")]);
        Assert.False((bool)stand.Status["recording"]);

        await user.Open("Test");
        await Begin(user);
        stand.RunIntoPowerCut();
        stand.PowerOn();
        await user.Sees("#report-title", "Cued test 2");
        await user.Sees("#report-title", "because the power failed");
        Assert.False((bool)stand.Status["recording"]);
    }

    private static ILocator Rows(Visitor user, string heading) =>
        user[$"#report table:has(th:text-is('{heading}')) tbody tr"];

    private static async Task Begin(Visitor user)
    {
        await user["#baseline"].FillAsync("10");
        await user["#questions"].FillAsync("2");
        await user.Page.RunAndWaitForResponseAsync(() => user.Press("Start the test"), "**/api/markers");
        await user.Sees("#test-step", "Baseline");
    }

    private static Task Pass(Visitor user, NightStand stand, int seconds)
    {
        stand.Run(seconds);
        return user.Lets(seconds);
    }

    private static Task Marked(NightStand stand, string beginning) => stand.Until(
        "markers",
        reply => ((string)reply["markers"].AsArray()[^1]["text"]).StartsWith(beginning, StringComparison.Ordinal));
}
