using EdgeEeg.Tests.Bedside.Page;
using Microsoft.Playwright;
using static Microsoft.Playwright.Assertions;

namespace EdgeEeg.Tests.Ward;

[Collection(nameof(Browser))]
public sealed class WardPageTests(Browser browser) : IDisposable
{
    private const string Markup = "<img src=x onerror=alert(1)><b>&amp;";

    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [FactWith(Needs.Chromium)]
    public async Task A_phone_shows_who_needs_someone_and_no_bed_looks_well_once_the_ward_is_lost()
    {
        using var ward = WardProcess.Embedding(_folder["ward.txt"]);
        using LightBed well = await ward.NewBed("a"), least = await ward.NewBed("b"), odd = await ward.NewBed(Markup);
        await well.Publish(LightBed.Status("a", "WW1223"));
        await least.Publish(LightBed.Minimal);
        await least.Publish("{", "online");
        await odd.Publish($$"""
            {"recording":true,"stage":"W","name":"{{Markup}}2","subject":"{{Markup}}","source":"{{Markup}}",
            "signal":{"lead_off":["{{Markup}}"]},"card":{"state":"{{Markup}}"},
            "warnings":[{"text":"{{new string('W', 200)}}"}]}
            """);
        IPage page = await browser.NewPage(Screen.Phone);
        List<string> errors = [];
        page.PageError += (_, error) => errors.Add(error);
        await page.GotoAsync(ward.Link.AbsoluteUri);

        await Expect(page.Locator("h2")).ToHaveTextAsync([Markup, "a", "b"]);
        await Expect(page.Locator(".stage")).ToHaveTextAsync(["W", "N3", "N2"]);
        await Expect(page.Locator(".electrodes")).ToHaveTextAsync([$"{Markup} off", "all on", "not told"]);
        await Expect(page.Locator(".battery").Nth(1)).ToHaveTextAsync("80 % · 9.6 h");
        await Expect(page.Locator("path[data-stage=N2]").Nth(1)).ToHaveAttributeAsync("d", "M3 3h2v1H3z");
        await Expect(page.Locator("#ignored")).ToContainTextAsync("1 malformed");
        await Expect(page.GetByText("no medical alarm")).ToBeInViewportAsync();
        Assert.Equal(0, await page.Locator("img, b").CountAsync());
        Assert.Equal(Screen.Phone.Width, await page.EvaluateAsync<int>("document.documentElement.scrollWidth"));
        Assert.DoesNotContain("token", page.Url);

        least.Dispose();
        await Expect(page.Locator("h2")).ToHaveTextAsync(["b", Markup, "a"]);
        await page.FillAsync("#find", "p01");
        await Expect(page.Locator("h2:visible")).ToHaveTextAsync(["a"]);
        await Expect(page.Locator("#summary")).ToHaveTextAsync("1 silent · 1 in trouble · 1 recording");

        // A phone that wakes after an hour does not wait for an answer.
        Assert.Equal(3, await page.EvaluateAsync<int>(
            "passed += 3600e3, hide(false), document.querySelectorAll('.Silent').length"));
        await Expect(page.Locator("#trouble")).ToBeHiddenAsync();

        ward.Kill();
        await Expect(page.Locator("#trouble")).ToContainTextAsync("does not answer");
        await Expect(page.Locator(".stage")).ToHaveTextAsync(["No news", "No news", "No news"]);

        using var again = WardProcess.Embedding(_folder["ward.txt"], ward.Link.Port);
        await Expect(page.Locator("#empty")).ToHaveTextAsync("No bed has reported yet.");
        await Expect(page.Locator("#trouble")).ToBeHiddenAsync();
        Assert.Empty(errors);
        await page.CloseAsync();
    }
}
