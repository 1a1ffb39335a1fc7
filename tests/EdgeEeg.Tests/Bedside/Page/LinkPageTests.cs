using EdgeEeg.Workbench.Codes;
using static Microsoft.Playwright.Assertions;

namespace EdgeEeg.Tests.Bedside.Page;

[Collection(nameof(Browser))]
public sealed class LinkPageTests(Browser browser)
{
    [FactWith(Needs.Chromium)]
    public async Task A_codes_link_signs_in_and_its_token_is_in_no_address()
    {
        const string Token = "a+token&with#signs%41";
        using var stand = new NightStand();
        Assert.True(stand.Bench.Device.Token.Set(Token));
        await using Visitor user = await Visitor.At(browser, stand.Address, token: null);
        List<string> asked = [];
        user.Page.Request += (_, request) => asked.Add(request.Url);

        // Into a tab that shows the page, and then into an empty one.
        for (int visit = 0; visit < 2; visit++)
        {
            await Expect(user["nav"]).ToBeHiddenAsync();
            await user.Page.GotoAsync(QrSign.ForPage(stand.Address, Token).Content);
            await Expect(user["nav"]).ToBeVisibleAsync();
            Assert.Equal("#setup", await user.Page.EvaluateAsync<string>("location.hash"));
            await user.Page.EvaluateAsync("localStorage.clear()");
            await user.Page.GotoAsync("about:blank");
        }

        var tools = await user.Page.Context.NewCDPSessionAsync(user.Page);
        string history = (await tools.SendAsync("Page.getNavigationHistory")).ToString();
        var entries = System.Text.Json.Nodes.JsonNode.Parse(history)["entries"].AsArray();
        asked.AddRange(entries.Select(entry => (string)entry["url"]));
        Assert.DoesNotContain(asked, url => url.Contains("signs"));
    }
}
