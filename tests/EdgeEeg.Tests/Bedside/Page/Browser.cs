using Microsoft.Playwright;

namespace EdgeEeg.Tests.Bedside.Page;

/// <summary>The system's Chromium, shared by the tests of the page. It starts when it is first needed.</summary>
public sealed class Browser : IAsyncLifetime
{
    /// <summary>
    /// The page times its questions by a clock that only the test moves, so a slow machine misses none. Its waits are
    /// shortened, and a tab can be hidden, which a browser without a screen never does by itself.
    /// </summary>
    private const string Clockwork = """
        window.passed = 0;
        performance.now = () => passed;
        const wait = setTimeout;
        window.setTimeout = (then, ms) => wait(then, ms > 5000 ? ms : ms / 4);
        window.hide = hidden => {
            Object.defineProperty(document, "hidden", { value: hidden, configurable: true });
            document.dispatchEvent(new Event("visibilitychange"));
        };
        """;

    private IPlaywright _playwright;
    private IBrowser _chromium;

    internal async Task<IPage> NewPage(Screen screen)
    {
        _playwright ??= await Playwright.CreateAsync();
        _chromium ??= await _playwright.Chromium.LaunchAsync(
            new() { ExecutablePath = NeedsExtensions.Chromium, Args = ["--no-proxy-server"] });
        IPage page = await _chromium.NewPageAsync(new()
        {
            ViewportSize = new() { Width = screen.Width, Height = screen.Height },
            DeviceScaleFactor = Visitor.Pictures == null ? 1 : 2,
            IsMobile = screen.IsPhone,
            HasTouch = screen.IsPhone,
            TimezoneId = "Asia/Kolkata",
        });
        Assertions.SetDefaultExpectTimeout(30_000);
        await page.AddInitScriptAsync(Clockwork);
        return page;
    }

    public Task InitializeAsync() => Task.CompletedTask;

    public async Task DisposeAsync()
    {
        await (_chromium?.CloseAsync() ?? Task.CompletedTask);
        _playwright?.Dispose();
    }
}

[CollectionDefinition(nameof(Browser))]
public sealed class SharedBrowser : ICollectionFixture<Browser>;

/// <param name="TextPixels">The size of text that the user has asked for.</param>
internal sealed record Screen(string Name, int Width, int Height, int TextPixels = 16)
{
    public static Screen Phone { get; } = new("phone", 360, 740);

    public static Screen Desktop { get; } = new("desktop", 1280, 800);

    /// <summary>The phone as it is hardest to fit.</summary>
    public static Screen[] Awkward { get; } =
        [new("landscape", 740, 340), new("large", 360, 740, 32), new("landscape-large", 740, 340, 32)];

    public bool IsPhone => Width < 1000;
}
