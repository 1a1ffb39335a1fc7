using System.Globalization;
using System.IO.Compression;
using System.Text.RegularExpressions;
using EdgeEeg.Formats.Edf;
using EdgeEeg.Workbench;
using Microsoft.Playwright;
using static Microsoft.Playwright.Assertions;

namespace EdgeEeg.Tests.Bedside.Page;

/// <summary>The page in Chromium. With a folder in EDGEEEG_SCREENSHOTS, each view leaves a picture there.</summary>
[Collection(nameof(Browser))]
public sealed class PageTests(Browser browser) : IDisposable
{
    private const string Markup = "<img src=x onerror=alert(1)> \"é\"";

    private readonly TempFolder _card = new();

    public void Dispose() => _card.Dispose();

    [Fact]
    public void The_page_is_under_60_KB_compressed_and_names_no_other_host()
    {
        byte[][] files = [.. Directory.GetFiles(Folders.Repository("firmware/web"))
            .Select(path => BuiltInFiles.Read(Path.GetFileName(path))).OfType<byte[]>()];
        using var packed = new MemoryStream();
        foreach (byte[] file in files)
        {
            using var zip = new GZipStream(packed, CompressionLevel.Optimal, leaveOpen: true);
            zip.Write(file);
            Assert.DoesNotContain("://", System.Text.Encoding.UTF8.GetString(file));
        }

        Assert.InRange(packed.Length, 10_000, 60_000);
    }

    [TheoryWith(Needs.Chromium)]
    [InlineData(true)]
    [InlineData(false)]
    public async Task A_night_from_set_up_through_a_restart_to_the_download(bool phone)
    {
        string[] options =
        [
            "--speed", "25", "--fault", "impedance:on=C3,kohm=120", "--fault", "impedance:on=F8,kohm=30",
            "--fault", "lead-off:at=0,on=O2",
        ];
        using var served = new Served(_card.Root, options);
        await using Visitor user = await Visitor.At(
            browser, served.Address, served.Token, phone ? Screen.Phone : Screen.Desktop);

        await user.Press("Check electrodes");
        await Expect(user["#impedance-summary"]).ToContainTextAsync("Refit C3, O2. More gel would help F8.");
        await Expect(user["#supplies"]).ToContainTextAsync("10 h left");
        await Expect(user["#source"]).ToContainTextAsync("synthetic");
        await user.Look("setup");
        await user.Page.GetByRole(AriaRole.Link, new() { Name = "Screening" }).PressAsync("Enter");
        await Expect(user["#verdicts .poor"]).ToHaveTextAsync(["O2 off poor"]);
        await Expect(user["#events"]).ToContainTextAsync("Latest events");
        await user.Look("screening");

        await user.Page.GoBackAsync();
        await user.Press("Start recording");
        await user.Press("Start anyway");
        await Expect(user["#marker"]).ToBeEnabledAsync();
        await user["#marker"].FillAsync(Markup);
        await user.Page.Keyboard.PressAsync("Enter");
        await Expect(user["#markers"]).ToContainTextAsync(Markup);
        await Expect(user["img"]).ToHaveCountAsync(0);
        await Expect(user["#stage-note"]).ToContainTextAsync("No frames lost");
        await user.Page.WaitForFunctionAsync(
            "() => traces.getContext('2d').getImageData(traces.width - 20, 0, 20, traces.height)"
            + ".data.some((value, at) => at % 4 == 0 && value > 200)");
        await Expect(user["#waves"]).ToContainTextAsync("Latest waves");
        await user.Look("night");

        served.Kill();
        await Expect(user["#offline"]).ToBeVisibleAsync();
        await user.Look("offline");
        using var again = new Served(_card.Root, [.. options, "--port", $"{served.Address.Port}"]);
        await Expect(user["#warnings"]).ToContainTextAsync("goes on in a new file");
        await Expect(user["#offline"]).ToBeHiddenAsync();
        await again.UntilRecorded(31);
        await user.Press("Stop recording");
        await user.Press("Stop");
        await Expect(user["#statistics"]).ToContainTextAsync("Efficiency");
        await Expect(user["#morning-note"]).ToContainTextAsync("figures begin there. No frames lost.");

        // One range is cut off, as by a break in the Wi-Fi.
        await user.Page.RouteAsync("**/eeg-0001-01.bdf", route => route.AbortAsync(), new() { Times = 1 });
        File.AppendAllBytes(_card["eeg-0001-01.bdf"], new byte[2_500_000]);
        IDownload download = await user.Page.RunAndWaitForDownloadAsync(() => user.Press("Download eeg-0001-01.bdf"));
        await user.Look("morning");
        Assert.Equal(
            File.ReadAllBytes(_card[download.SuggestedFilename]), File.ReadAllBytes(await download.PathAsync()));
        Assert.Contains(Markup, File.ReadAllText(await download.PathAsync()));

        await user.Press("Delete eeg-0001-01.bdf");
        await user.Press("Delete");
        await Expect(user["#recordings li"]).ToHaveCountAsync(1);
    }

    [TheoryWith(Needs.Chromium)]
    [InlineData(true)]
    [InlineData(false)]
    public async Task The_cued_test_scores_its_answers_and_marks_the_recording(bool phone)
    {
        using var served = new Served(_card.Root, "--speed", "25");
        await using Visitor user = await Visitor.At(
            browser, new Uri(served.Address, "#test"), served.Token, phone ? Screen.Phone : Screen.Desktop);
        await user["#questions"].FillAsync("2");
        await user["#no-colour"].SetCheckedAsync(!phone);
        await user.Look("test-form");
        await user.Press("Start the test");
        await Expect(user["#test-step"]).ToHaveTextAsync("Baseline");
        await Finish(60);

        string[] steps = ["arithmetic, 1", "arithmetic, 2", "colour, 1", "colour, 2", "phrase, 1", "phrase, 2"];
        foreach (string step in steps)
        {
            await Expect(user["#test-step"]).ToContainTextAsync(step);
            await Expect(user["#figure"]).ToBeVisibleAsync(new() { Visible = phone && step[0] == 'c' });
            await (step[^1] == '1' ? user.Look($"test-{step[..^3]}") : Task.CompletedTask);
            int[] sum = [.. Regex.Matches(await user["#question"].TextContentAsync(), @"\d+")
                .Select(number => int.Parse(number.Value, CultureInfo.InvariantCulture))];

            // Both sums right; yes to both colours, of which one is no; a pass, and then no answer.
            string key = step[0] == 'a' ? (sum[0] * sum[1] == sum[2] ? "y" : "n")
                : step[0] == 'c' ? "Y"
                : step[^1] == '1' ? " " : null;
            await user.Page.EvaluateAsync(step[^1] == '1' ? "passed += 1000" : "passed += 1500");
            await (key == null ? Task.CompletedTask
                : phone ? user.Page.TapAsync($"#answers [value='{key.ToLowerInvariant()}']")
                : user.Page.Keyboard.PressAsync(key));
            await Finish(10);
        }

        await Expect(user["#scores tbody tr"])
            .ToHaveTextAsync(["arithmetic2001.25 s", "colour2101.25 s", "phrase202none"]);
        await Expect(user["#powers tbody tr"])
            .ToHaveTextAsync([.. Enumerable.Repeat(new Regex(@"^[a-z]+(\d+\.\d){4}$"), 4)]);
        await user.Look("test-results");
        string[] markers = [.. DeviceBench.MarkersIn(_card["eeg-0001-01.bdf"])
            .Select(marker => marker.Text.Replace("Marker: ", "").Split(' ')[0])];
        Assert.Equal((6, 5), (markers.Count(word => word == "cue"), markers.Count(word => word == "answer")));
        Assert.Equal(
            ["baseline", "arithmetic", "colour", "phrase"],
            DeviceFile.UsersMarkers(DeviceBench.MarkersIn(_card["eeg-0001-01.bdf"])).Select(marker => marker.Text));
        Assert.False((bool)(await served.Ask("GET", "status"))["recording"]);

        async Task Finish(int seconds)
        {
            await served.UntilRecorded((double)(await served.Ask("GET", "status"))["elapsed_s"] + 5);
            await user.Page.EvaluateAsync($"passed += {seconds * 1000}");
        }
    }

    [TheoryWith(Needs.Chromium)]
    [InlineData(true, "chips = 1\ninputs = Fp1 Fp2 Cz O1 E1 E2 Chin -", "Fp1 Fp2 Cz O1", "E1 E2 Chin")]
    [InlineData(
        false, "inputs = O1 Fpz Fp1 AFz Fz FC1 C1 Cz C3-M2 C3-M1 T9 Iz ECG Left_shin:emg", null, "ECG Left_shin")]
    public async Task Any_layout_is_drawn_with_no_site_on_top_of_another(
        bool phone, string settings, string onHead, string elsewhere)
    {
        File.WriteAllText(_card["settings.txt"], settings);
        using var served = new Served(_card.Root, "--speed", "5");
        await using Visitor user = await Visitor.At(
            browser, served.Address, served.Token, phone ? Screen.Phone : Screen.Desktop);

        await user.Press("Check electrodes");
        await Expect(user["#impedance-summary"]).ToContainTextAsync("Checked just now");
        await Expect(user["#impedances-elsewhere li"]).ToContainTextAsync(elsewhere.Split(' '));
        await Expect(user["#impedances li"]).ToContainTextAsync(onHead?.Split(' ') ?? ["O1", "Iz"]);
        Assert.True(await user["#impedances li"].EvaluateAllAsync<bool>("""
            sites => sites.map(site => site.getBoundingClientRect()).every((one, at, all) =>
                all.slice(at + 1).every(other => Math.hypot(one.x - other.x, one.y - other.y) >= one.width))
            """));
        await user.Look("layout-setup");
        await user.Page.GetByRole(AriaRole.Link, new() { Name = "Screening" }).PressAsync("Enter");
        await Expect(user["#screening-summary"]).ToContainTextAsync("checked for contact only");
        await user.Look("layout-screening");
        await served.Ask("POST", "recording");
        await user.Page.GetByRole(AriaRole.Link, new() { Name = "Night" }).PressAsync("Enter");
        await served.UntilRecorded(20);
        await user.Look("layout-night");
    }
}
