using System.Globalization;
using EdgeEeg.Core.Sleep;
using EdgeEeg.Formats.Hypnograms;
using EdgeEeg.Tests.Bedside.Page;
using EdgeEeg.Tests.Cli;
using EdgeEeg.Tests.Formats;
using EdgeEeg.Training.Sleep;
using Microsoft.Playwright;
using static Microsoft.Playwright.Assertions;

namespace EdgeEeg.Tests.Review;

[Collection(nameof(Browser))]
public sealed class ReviewPageTests(Browser browser) : IDisposable
{
    private const string Marker = "<b>lights</b> & co";

    private readonly Desk _desk = new();
    private readonly List<string> _errors = [], _addresses = [];

    private ReviewFile Saved => ReviewFile.Read(_desk["out/review.csv"]);

    public void Dispose() => _desk.Dispose();

    [FactWith(Needs.Chromium)]
    public async Task A_person_corrects_a_night_from_the_least_sure_epoch_to_the_next_command()
    {
        using var server = new ReviewProcess(Night());
        int[] doubtful = LeastSureFirst();
        IPage page = await Open(server);
        await Expect(page.Locator("#notes")).ToContainTextAsync($"22:30:05 {Marker}");
        await Expect(page.Locator("#channels label")).ToContainTextAsync(["EOG left", "C3", "Chin"]);

        await Press(page, "n", doubtful[0]);
        await Press(page, "r", doubtful[1]);
        await Press(page, "a", doubtful[2]);
        await Press(page, "3", doubtful[3]);
        await Press(page, "Control+z", doubtful[2]);
        await Press(page, "Home", 0);
        await page.GetByRole(AriaRole.Button, new() { Name = "Next" }).ClickAsync();
        await Shows(page, 1);
        await page.Keyboard.PressAsync("b");

        // The 30 s lie between margins of 95 and 70 pixels.
        LocatorBoundingBoxResult paper = await page.Locator("#traces").BoundingBoxAsync();
        float X(int second) => paper.X + 95 + ((paper.Width - 165) * second / 30);
        await page.Mouse.MoveAsync(X(20), paper.Y + 50);
        await page.Mouse.DownAsync();
        await page.Mouse.MoveAsync(X(10), paper.Y + 50);
        await page.Mouse.UpAsync();
        await page.Keyboard.PressAsync("g");
        await page.Locator("#scorer").FillAsync("<i>Zoë</i>");
        await Expect(page.Locator("#saved")).ToHaveTextAsync("All edits saved");

        ReviewFile saved = Saved;
        Assert.Equal(ScoredStage.Rem, saved.Epochs[doubtful[0]].PersonStage);
        Assert.Equal(saved.Epochs[doubtful[1]].DeviceStage, saved.Epochs[doubtful[1]].PersonStage);
        Assert.Equal((2, "<i>Zoë</i>"), (saved.Epochs.Count(epoch => epoch.IsSetByPerson), saved.Scorer));
        Assert.Equal(
            [(30, 40), (50, 60)],
            saved.BadSpans.Select(span => (Math.Round(span.OnsetSeconds), Math.Round(span.EndSeconds))));

        IPage second = await Open(server, resumesAt: 1);
        await second.Keyboard.PressAsync("g");
        await Expect(page.Locator("#progress")).ToContainTextAsync("0 bad spans");
        await second.CloseAsync();

        await page.Locator("#finish").ClickAsync();
        string command = $"edgeeeg replay {_desk["night.edf"]} --out {_desk["out"]} --stages {_desk["out/review.csv"]}";
        await Expect(page.Locator("#command")).ToHaveTextAsync(command);
        await page.Locator("#stop").ClickAsync();
        Assert.Contains(command, await server.Process.StandardOutput.ReadToEndAsync());
        await Expect(page.Locator("#ending-state")).ToContainTextAsync("has ended");
        Assert.DoesNotContain(_addresses, address => address.Split('#')[0].Contains(server.Link.Fragment[7..]));
        Assert.DoesNotContain("token", page.Url);
        Assert.Empty(_errors);
        await page.CloseAsync();

        Tool.Run(command.Split(' ')[1..]).Succeeded();
        Assert.Contains("<i>Zoë</i>", File.ReadAllText(_desk["out/summary.json"]));
    }

    [FactWith(Needs.Chromium)]
    public async Task A_failed_save_and_a_dead_server_are_plain_and_the_edit_is_saved_once_they_are_mended()
    {
        string[] call = Night();
        using var first = new ReviewProcess(call);
        IPage page = await Open(first);
        await page.RouteAsync("**/api/review", async route =>
        {
            // The folder goes just as the edit is on its way.
            if (route.Request.PostData?.Contains("stage") == true && Directory.Exists(_desk["out"]))
            {
                Directory.Move(_desk["out"], _desk["away"]);
            }

            await route.ContinueAsync();
        });

        await Press(page, "2", 1);
        await Expect(page.Locator("#trouble")).ToContainTextAsync("cannot be written to");
        await Expect(page.Locator("#saved")).ToHaveTextAsync("1 edit NOT SAVED");
        await page.Keyboard.PressAsync("3");
        await Expect(page.Locator("#said")).ToContainTextAsync("No edit is taken");
        first.Kill();
        await Expect(page.Locator("#trouble")).ToContainTextAsync("does not answer");

        await page.UnrouteAllAsync(new() { Behavior = UnrouteBehavior.Wait });
        Directory.Move(_desk["away"], _desk["out"]);
        using var second = new ReviewProcess(call, first.Link.Port);
        await Expect(page.Locator("#trouble")).ToContainTextAsync("token is missing or old");
        await page.GotoAsync(second.Link.AbsoluteUri);
        await Expect(page.Locator("#saved")).ToHaveTextAsync("All edits saved");
        await Expect(page.Locator("#trouble")).ToBeHiddenAsync();
        Assert.Equal([ScoredStage.S2, null], Saved.Epochs.Take(2).Select(epoch => epoch.PersonStage));
        Assert.Empty(_errors);
        await page.CloseAsync();
    }

    [FactWith(Needs.Chromium)]
    public async Task The_page_unpacks_microvolts_at_their_times_and_its_filters_have_their_stated_edges()
    {
        using var server = new ReviewProcess(Night());
        IPage page = await Open(server);

        double worstMicrovolts = await page.EvaluateAsync<double>("""
            async () => {
                const { fetchEpoch, samplesOf } = await import("./night.js");
                const night = await (await (await import("./server.js")).ask("night")).json();
                const { values, firstSeconds } = samplesOf(night, await fetchEpoch(night, 3), night.traces[0]);
                return Math.max(...values.map((value, i) => Math.abs(value - 80 * Math.sin(firstSeconds + i / 50))));
            }
            """);
        double[] gains = await page.EvaluateAsync<double[]>("""
            async () => {
                const { filter } = await import("./filters.js");
                return [0.3, 10, 35, 50].map(hz => {
                    const wave = i => Math.sin(2 * Math.PI * hz * i / 250);
                    const values = Float64Array.from({ length: 10000 }, (_, i) => 20000 + wave(i));
                    filter(values, { kind: "eeg", rateHz: 250 }, [50]);
                    return values.slice(2500, 7500).reduce((sum, value, i) => sum + value * wave(i + 2500), 0) / 2500;
                });
            }
            """);

        Assert.InRange(worstMicrovolts, 0, 0.02);
        Assert.Equal([Math.Sqrt(0.5), 1, Math.Sqrt(0.5), 0], gains, (one, other) => Math.Abs(one - other) < 0.01);
        await page.CloseAsync();
    }

    private static Task Shows(IPage page, int epoch) =>
        Expect(page.Locator("#traces")).ToHaveAttributeAsync("data-epoch", $"{epoch}");

    private static async Task Press(IPage page, string key, int leadsToEpoch)
    {
        await page.Keyboard.PressAsync(key);
        await Shows(page, leadsToEpoch);
    }

    private string[] Night()
    {
        var random = new Random(4);
        new EdfBuilder(250)
        {
            Reserved = "EDF+C",
            Annotations = record => EdfBuilder.List(record) + (record == 5 ? EdfBuilder.List(5, null, Marker) : ""),
        }
            .Add("C3", 100, time => (40 * (random.NextDouble() - 0.5)) + (time / 5 * Math.Sin(time * 9)))
            .Add("Chin", 200, _ => 10 * random.NextDouble())
            .Add("EOG left", 50, time => 80 * Math.Sin(time))
            .Save(_desk["night.edf"]);
        return _desk.Words("@night.edf --out @out");
    }

    /// <summary>By the rule that 'evaluate sleep' measures, for the answers R, agreed and N3.</summary>
    private int[] LeastSureFirst()
    {
        string[][] rows = [.. File.ReadLines(_desk["out/hypnogram.csv"]).Select(line => line.Split(','))];
        int column = Array.IndexOf(rows[0], "final_confidence");
        SleepStage[] stages =
            [.. rows.Skip(1).Select(row => Enum.GetValues<SleepStage>().Single(stage => stage.Name() == row[4]))];
        double[] confidences = [.. rows.Skip(1).Select(row => double.Parse(row[column], CultureInfo.InvariantCulture))];
        var answers = new Queue<SleepStage?>([SleepStage.Rem, null, SleepStage.N3]);
        bool Agrees(int epoch) => (answers.Dequeue() ?? stages[epoch]) == stages[epoch];
        return [.. ReviewOrder.Of(stages, confidences, Enumerable.Range(0, stages.Length), Agrees).Take(4)];
    }

    private async Task<IPage> Open(ReviewProcess server, int resumesAt = 0)
    {
        IPage page = await browser.NewPage(Screen.Desktop);
        page.PageError += (_, error) => _errors.Add(error);
        page.Request += (_, request) => _addresses.Add(request.Url);
        await page.GotoAsync(server.Link.AbsoluteUri);
        await Shows(page, resumesAt);
        return page;
    }
}
