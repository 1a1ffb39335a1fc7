using Microsoft.Playwright;
using static Microsoft.Playwright.Assertions;

namespace EdgeEeg.Tests.Bedside.Page;

/// <summary>
/// Someone with the page open. The test fails if the page asks anything of another address, or its script throws.
/// </summary>
internal sealed class Visitor(IPage page, Screen screen) : IAsyncDisposable
{
    /// <summary>What lies beside the screen or is cut off, or, if it cannot be scrolled to, above or below.</summary>
    private const string OffScreen = """
        () => [...document.querySelectorAll("button, a, input, select, table, #question, #figure")].filter(element => {
            const box = element.getBoundingClientRect(), scrolls = element.closest("main");
            const frame = (element.closest("#cue, dialog") ?? document.body).getBoundingClientRect();
            return box.width > 0 && (box.left < 0 || box.right > frame.right + 1
                || (element.matches("button") && element.scrollWidth > element.clientWidth + 1)
                || (!scrolls && (box.top < frame.top - 1 || box.bottom > Math.min(innerHeight, frame.bottom) + 1)));
        }).concat(main.scrollWidth > main.clientWidth || main.clientHeight < innerHeight / 3 ? [main] : [])
            .map(element => element.id || element.textContent)
        """;

    private readonly List<string> _complaints = [];

    /// <summary>The folder in which each view leaves its pictures, if one is named.</summary>
    public static string Pictures => Environment.GetEnvironmentVariable("EDGEEEG_SCREENSHOTS");

    public IPage Page => page;

    public ILocator this[string selector] => page.Locator(selector);

    public static Task<Visitor> At(Browser browser, NightStand stand, string view = "setup", Screen screen = null) =>
        At(browser, new Uri(stand.Address, $"#{view}"), DeviceBench.Secret, screen);

    /// <param name="token">Null to stay at the door.</param>
    public static async Task<Visitor> At(Browser browser, Uri address, string token, Screen screen = null)
    {
        screen ??= Screen.Phone;
        IPage page = await browser.NewPage(screen);
        var visitor = new Visitor(page, screen);
        List<string> complaints = visitor._complaints;
        page.PageError += (_, error) => complaints.Add(error);
        page.Console += (_, message) =>
            complaints.AddRange(message.Text.Contains("Content Security Policy") ? [message.Text] : []);
        page.Request += (_, request) =>
            complaints.AddRange(address.IsBaseOf(new Uri(request.Url.Replace("blob:", ""))) ? [] : [request.Url]);
        await page.GotoAsync(address.ToString());
        if (token != null)
        {
            await visitor.Connect(token);
            await Expect(visitor["nav"]).ToBeVisibleAsync();
        }

        return visitor;
    }

    public async Task Connect(string token)
    {
        await page.GetByLabel("Token, from").FillAsync(token);
        await page.Keyboard.PressAsync("Enter");
    }

    public ILocator Button(string name) => page.GetByRole(AriaRole.Button, new() { Name = name, Exact = true });

    public Task Press(string name) => Press(Button(name));

    public Task Open(string link) => Press(page.GetByRole(AriaRole.Link, new() { Name = link }));

    /// <summary>With a finger on a phone, and otherwise with the keyboard.</summary>
    public async Task Press(ILocator control)
    {
        await Expect(control).ToBeEnabledAsync();
        await Expect(control).Not.ToHaveAttributeAsync("aria-busy", "true");
        await (screen.IsPhone ? control.TapAsync() : control.PressAsync("Enter"));
    }

    public Task Sees(string selector, string text) =>
        Expect(this[selector]).ToContainTextAsync(text, new() { UseInnerText = true });

    public Task SeesNo(string selector) => Expect(this[selector]).ToBeHiddenAsync();

    public Task<IDownload> Downloads(string button) => page.RunAndWaitForDownloadAsync(() => Press(this[button]));

    /// <summary>Moves the clock by which the page times a test.</summary>
    public Task Lets(double seconds) => page.EvaluateAsync("seconds => passed += 1000 * seconds", seconds);

    public Task LosesWifi(bool lost = true) => page.Context.SetOfflineAsync(lost);

    public Task HidesTab(bool hidden = true) => page.EvaluateAsync("hidden => hide(hidden)", hidden);

    /// <summary>Everything must fit the screen; on a phone, also on its side and with text of twice the size.</summary>
    public async Task Look(string view)
    {
        foreach (Screen each in screen.IsPhone ? [.. Screen.Awkward, screen] : new[] { screen })
        {
            await page.SetViewportSizeAsync(each.Width, each.Height);
            await page.WaitForFunctionAsync("height => innerHeight == height", each.Height);
            await page.EvaluateAsync("size => document.documentElement.style.fontSize = size", $"{each.TextPixels}px");
            if (Pictures != null)
            {
                await page.WaitForTimeoutAsync(400);
                await page.ScreenshotAsync(new() { Path = Path.Combine(Pictures, $"{view}-{each.Name}.png") });
            }

            string[] lost = await page.EvaluateAsync<string[]>(OffScreen);
            Assert.True(lost.Length == 0, $"Off the screen in {view}, {each.Name}: {string.Join(", ", lost)}");
        }

        if (Pictures != null)
        {
            await page.EvaluateAsync("document.body.style.height = 'auto'");
            await page.ScreenshotAsync(
                new() { Path = Path.Combine(Pictures, $"{view}-{screen.Name}-whole.png"), FullPage = true });
            await page.EvaluateAsync("document.body.style.height = ''");
        }
    }

    public async ValueTask DisposeAsync()
    {
        await page.CloseAsync();
        Assert.Empty(_complaints);
    }
}
