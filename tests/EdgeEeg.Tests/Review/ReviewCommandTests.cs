using System.Net;
using System.Text.Json.Nodes;
using EdgeEeg.Formats.Hypnograms;
using EdgeEeg.Tests.Cli;

namespace EdgeEeg.Tests.Review;

public sealed class ReviewCommandTests : IDisposable
{
    private readonly Desk _desk = new();

    public void Dispose() => _desk.Dispose();

    [Fact]
    public async Task Two_reviews_that_are_killed_while_saving_lose_no_edit_and_leave_no_scratch()
    {
        const int Epochs = 40;
        string[] call = [_desk.Recording("night.edf", Epochs * 30), "--out", _desk["out"]];
        byte[] recording = File.ReadAllBytes(call[0]);
        using var first = new ReviewProcess(call);
        string[] results = Directory.GetFiles(_desk["out"]);
        using var second = new ReviewProcess(call);

        await Task.WhenAll(Enumerable.Range(0, Epochs).Select(
            epoch => epoch % 2 == 0 ? first.SetStage(epoch, "R") : second.SetStage(epoch, "N3")));
        await first.Post(new { kind = "mark", from = 10.5, until = 12 }, new { kind = "place", epoch = 7 });
        Task[] inFlight = [.. Enumerable.Range(0, 20).Select(_ => first.SetStage(0, "R"))];
        await Task.WhenAny(inFlight);
        first.Kill();
        await second.Post(new { kind = "scorer", text = "Zoë" });
        second.Kill();

        ReviewFile review = ReviewFile.Read(_desk["out/review.csv"]);
        Assert.Equal(
            Enumerable.Range(0, Epochs).Select(epoch => epoch % 2 == 0 ? ScoredStage.Rem : ScoredStage.N3),
            review.Epochs.Select(epoch => epoch.PersonStage.Value));
        Assert.Equal([new BadSpan(10.5, 1.5)], review.BadSpans);
        Assert.Equal(("Zoë", 7), (review.Scorer, review.CurrentEpoch));
        Assert.Equal([_desk["out/review.csv"]], Directory.GetFiles(_desk["out"]).Except(results));
        Assert.Equal(recording, File.ReadAllBytes(call[0]));
        Assert.Contains("Replayed night.edf", first.Said);
        Assert.Contains("Using the results", second.Said);
    }

    [Fact]
    public async Task Only_this_computer_with_the_token_gets_data_and_only_edits_that_fit_are_saved()
    {
        _desk.Recording("card/night.edf");
        using var review = new ReviewProcess(["card"], workingFolder: _desk.Root);
        async Task<HttpStatusCode> Status(string path, string header = "Accept", string value = "*/*")
        {
            using var request = new HttpRequestMessage(HttpMethod.Get, path);
            request.Headers.Add(header, value);
            return (await review.Client.SendAsync(request)).StatusCode;
        }

        Assert.Equal("127.0.0.1", review.Link.Host);
        Assert.Equal(HttpStatusCode.OK, await Status("api/epochs/1", "Host", "localhost:9000"));
        Assert.Equal(HttpStatusCode.Forbidden, await Status("api/epochs/1", "Host", "localhost.example"));
        Assert.Equal(HttpStatusCode.Conflict, await Status("api/review", "Review-Id", "another"));
        Assert.Equal(
            HttpStatusCode.Unauthorized,
            await Status($"api/night?{review.Link.Fragment[1..]}", "Authorization", "Bearer 0"));
        foreach (string path in (string[])["api/epochs/2", "api/epochs/-1", "sleep.model", "review.csv"])
        {
            Assert.Equal(HttpStatusCode.NotFound, await Status(path));
        }

        Assert.StartsWith(
            "default-src 'self'",
            (await review.Client.GetAsync("")).Headers.GetValues("Content-Security-Policy").Single());
        foreach (object edit in (object[])[
            null, 5, new { kind = "stage", epoch = 2, text = "W" }, new { kind = "stage", epoch = 0, text = "deep" },
            new { kind = "mark", from = 60, until = 61 }, new { kind = "scorer", text = (string)null }])
        {
            Assert.Equal(HttpStatusCode.BadRequest, (await review.Post([edit])).StatusCode);
        }

        Assert.False(File.Exists(_desk["night-results/review.csv"]));
        await review.SetStage(1, "W");
        Assert.True(File.Exists(_desk["night-results/review.csv"]));
        Assert.Contains(
            $"Port {review.Link.Port} is in use",
            _desk.Refuses($"review @card --out @night-results --port {review.Link.Port}"));
    }

    [Fact]
    public async Task The_next_command_repeats_the_options_and_a_renamed_recording_keeps_its_review()
    {
        _desk.Recording("night.edf");
        _desk.Run("replay @night.edf --out @out --scheme rk --mains 50 --invert");
        using (var before = new ReviewProcess(_desk.Words("@night.edf --out @out --invert")))
        {
            await before.SetStage(1, "S4");
        }

        File.Move(_desk["night.edf"], _desk["Ann's night.edf"]);
        Tool.Run(["replay", _desk["Ann's night.edf"], .. _desk.Words("--out @out --scheme rk --lights-on 45")])
            .Succeeded();
        using var after = new ReviewProcess(["Ann's night.edf", "--out", "out", "--unit", "uV"], 0, _desk.Root);
        JsonNode night = await after.Get("night"), saved = await after.Get("review");

        Assert.Equal(
            @"edgeeeg replay 'Ann'\''s night.edf' --out out --stages out/review.csv --unit uV --scheme rk"
            + " --lights-on 45",
            (string)night["command"]);
        Assert.Equal("""{"1":"S4"}""", saved["stages"].ToJsonString());
    }

    [Fact]
    public void Results_and_reviews_that_are_not_this_recordings_are_refused_with_the_cause()
    {
        _desk.Recording("a/night.edf");
        _desk.Recording("b/night.edf");
        _desk.Recording("c/night.edf", seconds: 90);
        _desk.Recording("c/other.edf");
        _desk.Run("replay @a/night.edf --out @out");
        _desk.Run("replay @a/night.edf --out @screened --mode screen");
        _desk.Run("replay @c --out @study");

        Assert.Contains("recording (night.edf, not other.edf)", _desk.Refuses("review @c/other.edf --out @out"));
        Assert.Contains("night.edf with 60 s, not 90 s", _desk.Refuses("review @c/night.edf --out @out"));
        Assert.Contains("--mode screen", _desk.Refuses("review @a/night.edf --out @screened"));
        Assert.Contains("many recordings", _desk.Refuses("review @c/night.edf --out @study"));
        Assert.Contains("holds 2 recordings (night.edf, other.edf)", _desk.Refuses("review @c --out @new"));

        _desk.Text("notes/review.csv", "my own notes");
        Assert.Contains("not a file that 'edgeeeg review' wrote", _desk.Refuses("review @a/night.edf --out @notes"));
        using (var writer = new StreamWriter(_desk["out/review.csv"]))
        {
            new ReviewFile("night.edf", 60, []) { SignalChecksum = "crc32c-00000000" }.Write(writer);
        }

        Assert.Contains("but with other samples", _desk.Refuses("review @b/night.edf --out @out"));
        File.Delete(_desk["out/review.csv"]);
        File.AppendAllText(_desk["out/hypnogram.csv"], "2,60\n");
        Assert.Contains("hypnogram.csv is damaged in line 4", _desk.Refuses("review @a/night.edf --out @out"));
    }
}
