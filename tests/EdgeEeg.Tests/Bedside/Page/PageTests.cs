using System.IO.Compression;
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

    [FactWith(Needs.Chromium)]
    public async Task A_night_on_the_real_program_from_set_up_through_its_death_to_the_download()
    {
        string[] options =
        [
            "--speed", "25", "--fault", "impedance:on=C3,kohm=120", "--fault", "impedance:on=F8,kohm=30",
            "--fault", "lead-off:at=0,on=O2",
        ];
        using var served = new Served(_card.Root, options);
        await using Visitor user = await Visitor.At(browser, served.Address, served.Token);

        // The page is left to settle first, since a warning that appears can move the button from under a press.
        await user.Sees("#warnings", "O2");
        await user.Sees("#impedance-summary", "Refit O2.");
        await user.Page.RunAndWaitForResponseAsync(
            () => user.Press("Check electrodes"), reply => reply.Request.Method == "POST" && reply.Ok);
        await Expect(user["#impedance-summary"]).ToContainTextAsync("Refit C3, O2. More gel would help F8.");
        await Expect(user["#supplies"]).ToContainTextAsync("10 h left");
        await Expect(user["#source"]).ToContainTextAsync("synthetic");
        await user.Look("setup");
        await user.Page.GetByRole(AriaRole.Link, new() { Name = "Screening" }).PressAsync("Enter");
        await Expect(user["#verdicts .poor"]).ToHaveTextAsync(["O2 off poor"]);
        await Expect(user["#events"]).ToContainTextAsync("Latest events");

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

        await served.UntilRecorded(100);
        served.Kill();
        await Expect(user["#offline"]).ToBeVisibleAsync();
        using var again = new Served(_card.Root, [.. options, "--port", $"{served.Address.Port}"]);
        await Expect(user["#warnings"]).ToContainTextAsync("goes on in a new file");
        await Expect(user["#offline"]).ToBeHiddenAsync();
        await user.Sees("#markers", Markup);
        await user.Press("Stop recording");
        await user.Press("Stop");
        await user.Sees("#report", "Efficiency");
        await user.Sees("#report", "Power cut");
        await user.Sees("#report", Markup);

        IDownload download = await user.Downloads("#download");
        using ZipArchive parts = ZipFile.OpenRead(await download.PathAsync());
        Assert.Equal(2, parts.Entries.Count);
        await user.Press("Delete");
        await user.Press(user["#confirm-yes"]);
        await user.Sees("#recordings", "None on the card");
    }

    [TheoryWith(Needs.Chromium)]
    [InlineData(true, "chips = 1\ninputs = Fp1 Fp2 Cz O1 E1 E2 Chin -", "Fp1 Fp2 Cz O1", "E1 E2 Chin")]
    [InlineData(
        false, "inputs = O1 Fpz Fp1 AFz Fz FC1 C1 Cz C3-M2 C3-M1 T9 Iz ECG Left_shin:emg", null, "ECG Left_shin")]
    public async Task Any_layout_is_drawn_with_no_site_on_top_of_another(
        bool phone, string settings, string onHead, string elsewhere)
    {
        var bench = new DeviceBench();
        File.WriteAllText(bench.Card["settings.txt"], settings);
        using var stand = new NightStand(bench);
        await using Visitor user = await Visitor.At(browser, stand, "setup", phone ? Screen.Phone : Screen.Desktop);

        await user.Press("Check electrodes");
        await user.Sees("#impedance-summary", "Checking");
        stand.Run(8);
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
        stand.Ask("POST", "recording");
        stand.Run(35);
        await user.Page.GetByRole(AriaRole.Link, new() { Name = "Night" }).PressAsync("Enter");
        await user.Sees("#stage-note", "No frames lost");
        await user.Look("layout-night");
    }
}
