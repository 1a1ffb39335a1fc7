using EdgeEeg.Core.Analysis;
using Microsoft.Playwright;
using static Microsoft.Playwright.Assertions;

namespace EdgeEeg.Tests.Bedside.Page;

/// <summary>The page says what is so, and no slip of the hand does harm.</summary>
[Collection(nameof(Browser))]
public sealed class ClumsyHandPageTests(Browser browser)
{
    [FactWith(Needs.Chromium)]
    public async Task Warnings_and_Stop_stay_in_sight_and_a_banner_goes_with_its_cause()
    {
        using var stand = new NightStand("lead-off:at=10,for=10,on=C3", "low-battery:at=10,percent=10");
        stand.Ask("POST", "recording");
        await using Visitor user = await Visitor.At(browser, stand, "night");
        stand.Run(12);
        await user.Sees("#warnings", "C3");
        await user.Sees("#warnings", "battery");
        await user.Look("warnings");
        foreach (string view in new[] { "Set-up", "Recordings", "Screening", "Test", "Night" })
        {
            await user.Open(view);
            await user["main > :last-child"].ScrollIntoViewIfNeededAsync();
            await Expect(user["#warnings li"].First).ToBeInViewportAsync();
            await Expect(user.Button("Stop recording")).ToBeInViewportAsync(new() { Ratio = 1 });
        }

        stand.Run(10);
        await Expect(user["#warnings"]).Not.ToContainTextAsync("C3");

        await user.LosesWifi();
        await user.Sees("#offline", "No answer");
        await user["#marker"].FillAsync("turned over");
        await user.Press("Mark");
        await user.Sees("#refusal", "did not answer");
        await user.Look("offline");
        await user.LosesWifi(false);
        await user.SeesNo("#offline");
        await user.SeesNo("#refusal");
        await Expect(user["#marker"]).ToHaveValueAsync("turned over");
    }

    [FactWith(Needs.Chromium)]
    public async Task A_double_tap_does_one_thing_and_a_markers_room_is_shown_in_any_script()
    {
        using var stand = new NightStand();
        await using Visitor user = await Visitor.At(browser, stand);
        await user.Sees("#impedance-summary", "Not checked yet");
        await user.Press("Start recording");
        await user.Sees("#confirm", "have not been checked");
        await user.Look("question");
        await user.Press("Start anyway");
        await user.Sees("#state", "Recording");

        await Expect(user["#marker"]).ToBeEnabledAsync();
        foreach ((string text, string room) in new[]
        {
            (new string('a', 100), "Room for 20 characters."), (new string('ж', 59), "Room for 1 character."),
            (string.Concat(Enumerable.Repeat("😴", 31)), "Too long by 1 character."),
            (new string('眠', 43), "Too long by 3 characters."), (new string('眠', 40), "Room for 0 characters."),
        })
        {
            await user["#marker"].FillAsync(text);
            await user.Sees("#marker-room", room);
        }

        // The second press comes while the device has yet to answer the first.
        await user.Button("Mark").EvaluateAsync("button => { button.click(); button.click(); }");
        await user.Sees("#markers", new string('眠', 40));
        await Expect(user["#marker"]).ToHaveValueAsync("");
        Assert.Single(stand.Ask("GET", "markers")["markers"].AsArray());

        // A second tap where the question's own button has just appeared does not reach it.
        Assert.False(await user.Button("Stop recording").EvaluateAsync<bool>("""
            button => {
                button.click();
                const yes = document.getElementById("confirm-yes"), box = yes.getBoundingClientRect();
                return box.width == 0 || document.elementFromPoint(box.x + box.width / 2, box.y + 20) == yes;
            }
            """));
        await user.Press("Cancel");
        Assert.True((bool)stand.Status["recording"]);
    }

    [FactWith(Needs.Chromium)]
    public async Task A_missing_card_is_called_that_and_a_mistyped_token_can_be_seen_and_mended()
    {
        using (var bare = new NightStand(new DeviceBench("removed-card:at=4", "power-cut:at=5,for=1") { Token = null }))
        {
            bare.RunIntoPowerCut();
            bare.PowerOn();
            await using Visitor early = await Visitor.At(browser, bare.Address, null);
            await early.Sees("#warnings", "card is missing");
            await early.Connect(DeviceBench.Secret);
            await early.SeesNo("#login");
            await early.Sees("#warnings", "card is missing");
            await early.SeesNo("#refusal");
        }

        using var stand = new NightStand("removed-card:at=10,for=10");
        await using Visitor user = await Visitor.At(browser, new Uri(stand.Address, "#recordings"), null);
        await user.Connect("a-token-for-tesst");
        await user.Sees("#refusal", "token is missing or wrong");
        await user.Page.GetByLabel("Show it").CheckAsync();
        await Expect(user["#token[type=text]"]).ToHaveValueAsync("a-token-for-tesst");
        await user.Look("login");
        await user.Connect(DeviceBench.Secret);
        await user.Sees("#recordings", "None on the card");
        await user.SeesNo("#refusal");
        stand.Run(10);
        await user.Sees("#recordings", "The card is missing");
        stand.Run(15);
        await user.Sees("#recordings", "None on the card");
        await Expect(user["#warnings li"]).ToHaveCountAsync(0);
    }

    [FactWith(Needs.Chromium)]
    public async Task Hum_that_reads_as_muscle_points_to_the_mains_setting()
    {
        using var stand = new NightStand("mains:at=0,hz=60,uv=100");
        stand.Ask("PUT", "settings", """{"mains":"50"}""");
        stand.Run(8);

        await using Visitor user = await Visitor.At(browser, stand, "screening");

        await user.Sees("#advice", "mains is set to 50 Hz");
    }

    [FactWith(Needs.Chromium)]
    public async Task The_stock_profile_offers_only_what_it_can_do()
    {
        using var stand = new NightStand(new DeviceBench { Profile = Profile.Stock });
        await using Visitor user = await Visitor.At(browser, stand, "test");
        await user.Sees("#profile", "leaves out");
        await Expect(user.Page.GetByRole(AriaRole.Link)).ToHaveCountAsync(3);
        await user.SeesNo("#mode");
        await user.Press("Start recording");
        await user.Press("Start anyway");
        await user.Sees("#stage", "Recording");
        await user.SeesNo("#scale");
        await user.SeesNo("#waves");
    }
}
