using System.Globalization;
using System.IO.Compression;
using System.Text.RegularExpressions;
using EdgeEeg.Formats.Edf;
using EdgeEeg.Workbench;
using Microsoft.Playwright;
using static Microsoft.Playwright.Assertions;

namespace EdgeEeg.Tests.Bedside;

/// <summary>The page in Chromium. With a folder in EDGEEEG_SCREENSHOTS, each view leaves a picture there.</summary>
public sealed class PageTests(Browser browser) : IClassFixture<Browser>, IDisposable
{
    private const string Markup = "<img src=x onerror=alert(1)> \"é\"";

    private readonly TempFolder _card = new();
    private readonly List<string> _complaints = [];
    private IPage _page;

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
        _page = await browser.Open(served.Address, phone, _complaints);
        await Connect("not-the-token");
        await Expect(_page.Locator("#refusal")).ToContainTextAsync("token is missing or wrong");
        await Look("login");
        await Connect(served.Token);

        await Press("Check electrodes");
        await Expect(_page.Locator("#impedance-summary")).ToContainTextAsync("Refit C3, O2. More gel would help F8.");
        await Expect(_page.Locator("#supplies")).ToContainTextAsync("10 h left");
        await Expect(_page.Locator("#source")).ToContainTextAsync("synthetic");
        await Look("setup");
        await _page.GetByRole(AriaRole.Link, new() { Name = "Screening" }).PressAsync("Enter");
        await Expect(_page.Locator("#verdicts .poor")).ToHaveTextAsync(["O2 off poor"]);
        await Expect(_page.Locator("#events")).ToContainTextAsync("Latest events");
        await Look("screening");

        await _page.GoBackAsync();
        await Press("Start recording");
        await Press("Start anyway");
        await Expect(_page.Locator("#marker")).ToBeEnabledAsync();
        await _page.Locator("#marker").FillAsync(Markup);
        await _page.Keyboard.PressAsync("Enter");
        await Expect(_page.Locator("#markers")).ToContainTextAsync(Markup);
        await Expect(_page.Locator("img")).ToHaveCountAsync(0);
        await Expect(_page.Locator("#stage-note")).ToContainTextAsync("No frames lost");
        await _page.WaitForFunctionAsync(
            "() => traces.getContext('2d').getImageData(traces.width - 20, 0, 20, traces.height)"
            + ".data.some((value, at) => at % 4 == 0 && value > 200)");
        await Expect(_page.Locator("#waves")).ToContainTextAsync("Latest waves");
        await Look("night");

        served.Kill();
        await Expect(_page.Locator("#offline")).ToBeVisibleAsync();
        await Look("offline");
        using var again = new Served(_card.Root, [.. options, "--port", $"{served.Address.Port}"]);
        await Expect(_page.Locator("#warnings")).ToContainTextAsync("goes on in a new file");
        await Expect(_page.Locator("#offline")).ToBeHiddenAsync();
        await again.UntilRecorded(31);
        await Press("Stop recording");
        await Press("Stop");
        await Expect(_page.Locator("#statistics")).ToContainTextAsync("Efficiency");
        await Expect(_page.Locator("#morning-note")).ToContainTextAsync("figures begin there. No frames lost.");

        // One range is cut off, as by a break in the Wi-Fi.
        await _page.RouteAsync("**/eeg-0001-01.bdf", route => route.AbortAsync(), new() { Times = 1 });
        File.AppendAllBytes(_card["eeg-0001-01.bdf"], new byte[2_500_000]);
        IDownload download = await _page.RunAndWaitForDownloadAsync(() => Press("Download eeg-0001-01.bdf"));
        await Look("morning");
        Assert.Equal(
            File.ReadAllBytes(_card[download.SuggestedFilename]), File.ReadAllBytes(await download.PathAsync()));
        Assert.Contains(Markup, File.ReadAllText(await download.PathAsync()));

        await Press("Delete eeg-0001-01.bdf");
        await Press("Delete");
        await Expect(_page.Locator("#recordings li")).ToHaveCountAsync(1);
        Assert.Empty(_complaints);
        await _page.CloseAsync();
    }

    [TheoryWith(Needs.Chromium)]
    [InlineData(true)]
    [InlineData(false)]
    public async Task The_cued_test_scores_its_answers_and_marks_the_recording(bool phone)
    {
        using var served = new Served(_card.Root, "--speed", "25");
        _page = await browser.Open(new Uri(served.Address, "#test"), phone, _complaints);
        await Connect(served.Token);
        await _page.Locator("#questions").FillAsync("2");
        await _page.Locator("#no-colour").SetCheckedAsync(!phone);
        await Look("test-form");
        await Press("Start the test");
        await Expect(_page.Locator("#test-step")).ToHaveTextAsync("Baseline");
        await Finish(60);

        string[] steps = ["arithmetic, 1", "arithmetic, 2", "colour, 1", "colour, 2", "phrase, 1", "phrase, 2"];
        foreach (string step in steps)
        {
            await Expect(_page.Locator("#test-step")).ToContainTextAsync(step);
            await Expect(_page.Locator("#figure")).ToBeVisibleAsync(new() { Visible = phone && step[0] == 'c' });
            await (step[^1] == '1' ? Look($"test-{step[..^3]}") : Task.CompletedTask);
            int[] sum = [.. Regex.Matches(await _page.Locator("#question").TextContentAsync(), @"\d+")
                .Select(number => int.Parse(number.Value, CultureInfo.InvariantCulture))];

            // Both sums right; yes to both colours, of which one is no; a pass, and then no answer.
            string key = step[0] == 'a' ? (sum[0] * sum[1] == sum[2] ? "y" : "n")
                : step[0] == 'c' ? "Y"
                : step[^1] == '1' ? " " : null;
            await _page.EvaluateAsync(step[^1] == '1' ? "passed += 1000" : "passed += 1500");
            await (key == null ? Task.CompletedTask
                : phone ? _page.TapAsync($"#answers [value='{key.ToLowerInvariant()}']")
                : _page.Keyboard.PressAsync(key));
            await Finish(10);
        }

        await Expect(_page.Locator("#scores tbody tr"))
            .ToHaveTextAsync(["arithmetic2001.25 s", "colour2101.25 s", "phrase202none"]);
        await Expect(_page.Locator("#powers tbody tr"))
            .ToHaveTextAsync([.. Enumerable.Repeat(new Regex(@"^[a-z]+(\d+\.\d){4}$"), 4)]);
        await Look("test-results");
        string[] markers = [.. DeviceBench.MarkersIn(_card["eeg-0001-01.bdf"])
            .Select(marker => marker.Text.Replace("Marker: ", "").Split(' ')[0])];
        Assert.Equal((6, 5), (markers.Count(word => word == "cue"), markers.Count(word => word == "answer")));
        Assert.Equal(
            ["baseline", "arithmetic", "colour", "phrase"],
            DeviceFile.UsersMarkers(DeviceBench.MarkersIn(_card["eeg-0001-01.bdf"])).Select(marker => marker.Text));
        Assert.False((bool)(await served.Ask("GET", "status"))["recording"]);
        Assert.Empty(_complaints);
        await _page.CloseAsync();

        async Task Finish(int seconds)
        {
            await served.UntilRecorded((double)(await served.Ask("GET", "status"))["elapsed_s"] + 5);
            await _page.EvaluateAsync($"passed += {seconds * 1000}");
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
        _page = await browser.Open(served.Address, phone, _complaints);
        await Connect(served.Token);

        await Press("Check electrodes");
        await Expect(_page.Locator("#impedance-summary")).ToContainTextAsync("Checked just now");
        await Expect(_page.Locator("#impedances-elsewhere li")).ToContainTextAsync(elsewhere.Split(' '));
        await Expect(_page.Locator("#impedances li")).ToContainTextAsync(onHead?.Split(' ') ?? ["O1", "Iz"]);
        Assert.True(await _page.Locator("#impedances li").EvaluateAllAsync<bool>("""
            sites => sites.map(site => site.getBoundingClientRect()).every((one, at, all) =>
                all.slice(at + 1).every(other => Math.hypot(one.x - other.x, one.y - other.y) >= one.width))
            """));
        await Look("layout-setup");
        await _page.GetByRole(AriaRole.Link, new() { Name = "Screening" }).PressAsync("Enter");
        await Expect(_page.Locator("#screening-summary")).ToContainTextAsync("checked for contact only");
        await Look("layout-screening");
        await served.Ask("POST", "recording");
        await _page.GetByRole(AriaRole.Link, new() { Name = "Night" }).PressAsync("Enter");
        await served.UntilRecorded(20);
        await Look("layout-night");
        Assert.Empty(_complaints);
        await _page.CloseAsync();
    }

    private async Task Connect(string token)
    {
        await _page.GetByLabel("Token, from").FillAsync(token);
        await _page.Keyboard.PressAsync("Enter");
    }

    /// <summary>With a finger on a phone, and otherwise with the keyboard.</summary>
    private async Task Press(string name)
    {
        ILocator button = _page.GetByRole(AriaRole.Button, new() { Name = name, Exact = true });
        await Expect(button).ToBeEnabledAsync();
        await (_page.ViewportSize.Width < 500 ? button.TapAsync() : button.PressAsync("Enter"));
    }

    private async Task Look(string view)
    {
        Assert.Equal(_page.ViewportSize.Width, await _page.EvaluateAsync<int>("document.documentElement.scrollWidth"));
        if (Environment.GetEnvironmentVariable("EDGEEEG_SCREENSHOTS") is string folder)
        {
            await _page.ScreenshotAsync(
                new() { Path = Path.Combine(folder, $"{_page.ViewportSize.Width}-{view}.png"), FullPage = true });
        }
    }
}
