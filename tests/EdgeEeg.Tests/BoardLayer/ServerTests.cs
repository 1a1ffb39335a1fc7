using System.Net;
using System.Text.Json.Nodes;
using EdgeEeg.Tests.Bedside;
using EdgeEeg.Tests.Bedside.Page;
using EdgeEeg.Tests.Board;

namespace EdgeEeg.Tests.BoardLayer;

public class ServerTests(Browser browser) : IClassFixture<Browser>
{
    private const string Start = "POST /api/recording HTTP/1.1\r\nAuthorization: Bearer " + BoardBench.Token + "\r\n";

    public static TheoryData<string, int> Malformed => new()
    {
        { "", 400 },
        { "hello\r\n\r\n", 400 },
        { "GET / HTTP/2.0\r\n\r\n", 400 },
        { "GET / HTTP/1.1\n\n", 400 },
        { "GET / HTTP/1.1\r\nHost: cut", 400 },
        { "GET / HTTP/1.1\r\nno colon\r\n\r\n", 400 },
        { "\u0016\u0003\u0001\u0002\u0001ü", 400 },
        { $"GET /{new string('a', 300)} HTTP/1.1\r\n\r\n", 414 },
        { $"GET /{new string('a', 5000)} HTTP/1.1\r\n\r\n", 400 },
        { $"GET / HTTP/1.1\r\nA: {new string('a', 3000)}\r\nB: {new string('b', 3000)}\r\n\r\n", 400 },
        { "GET /../token.txt HTTP/1.1\r\n\r\n", 404 },
        { "POST /api/recording HTTP/1.1\r\n\r\n", 401 },
        { Start + "Content-Length: many\r\n\r\n", 400 },
        { Start + "Content-Length: 99999999999\r\n\r\n", 400 },
        { Start + "Content-Length: -2\r\n\r\n{}", 400 },
        { Start + "Content-Length: 2000\r\n\r\n", 413 },
        { Start + "Content-Length: 20\r\n\r\n{}", 400 },
        { Start + "Transfer-Encoding: chunked\r\n\r\n2\r\n{}\r\n0\r\n\r\n", 413 },
    };

    [Theory]
    [BothProfiles]
    public void Every_file_of_the_page_comes_whole_over_a_real_socket(string profile)
    {
        using BoardBench bench = new BoardBench(profile).Boot();
        using var port = new LoopbackPort(bench);
        using HttpClient client = ClientFor(port);
        string[] files = [.. BoardProjectTests.BuiltIn.Where(file => Path.GetExtension(file) != ".model")];

        byte[][] served =
            port.Serve(() => Task.WhenAll(files.Select(Path.GetFileName).Select(client.GetByteArrayAsync)));

        Assert.Equal(files.Select(File.ReadAllBytes), served);
    }

    [TheoryWith(Needs.Chromium)]
    [BothProfiles]
    public void The_page_sets_the_clock_and_marks_a_recording_in_a_browser(string profile)
    {
        using BoardBench bench = new BoardBench(profile).Boot().HoldButton();
        using var port = new LoopbackPort(bench);

        Assert.Contains("lights off", port.Serve(async () =>
        {
            await using Visitor user = await Visitor.At(browser, port.Address, BoardBench.Token, Screen.Desktop);
            await user["#marker"].FillAsync("lights off");
            await user.Page.Keyboard.PressAsync("Enter");
            await user.Sees("#markers", "lights off");
            return await user["#markers"].TextContentAsync();
        }));

        Assert.NotNull(bench.Status["unix_s"]);
    }

    [Theory]
    [BothProfiles]
    public void A_recording_is_made_and_downloaded_over_a_real_socket(string profile)
    {
        using BoardBench bench = new BoardBench(profile).Boot();
        using var port = new LoopbackPort(bench);
        using HttpClient client = ClientFor(port);
        Assert.Equal(HttpStatusCode.Unauthorized, port.Serve(() => client.GetAsync("api/status")).StatusCode);
        client.DefaultRequestHeaders.Authorization = new("Bearer", BoardBench.Token);

        port.Serve(() => client.PostAsync("api/recording", null)).EnsureSuccessStatusCode();
        bench.Run(5);
        port.Serve(() => client.PostAsync("api/markers", new StringContent("""{"text":"Licht aus ✓"}""")))
            .EnsureSuccessStatusCode();
        bench.Run(5);
        port.Serve(() => client.DeleteAsync("api/recording")).EnsureSuccessStatusCode();
        JsonNode listing = JsonNode.Parse(port.Serve(() => client.GetStringAsync("api/recordings")));
        var name = (string)listing["recordings"][0]["name"];
        byte[] file = port.Serve(() => client.GetByteArrayAsync($"api/recordings/{name}"));

        Assert.Equal(bench.Card.Get(name), file);
        Assert.True(file.AsSpan().IndexOf("Licht aus ✓"u8) > 0);
    }

    [Theory]
    [InlineData("full", 8)]
    [InlineData("full", 14)]
    [InlineData("stock", 8)]
    [InlineData("stock", 14)]
    public void Many_clients_at_once_are_all_answered_while_it_records(string profile, int clients)
    {
        using BoardBench bench = new BoardBench(profile).Boot().HoldButton();
        string[] routes = ["status", "hypnogram", "markers", "recordings", "/", "/main.js", "statistics"];

        for (int round = 0; round < 10; round++)
        {
            HttpCall[] calls = [.. Enumerable.Range(0, clients).Select(i => bench.Begin("GET", routes[i % 7]))];
            Assert.All(calls, call => Assert.Equal(200, bench.Finish(call).Status));
            Assert.All(calls, call => Assert.Equal(call.Header("Content-Length"), $"{call.Body.Length}"));
        }

        Assert.True(bench.IsRecording);
        Assert.Equal(profile == "full", (long)bench.Status["lost_frames"] == 0);
    }

    [Fact]
    public void Orders_from_eight_clients_at_once_are_each_carried_out()
    {
        using BoardBench bench = new BoardBench("full").Boot().HoldButton().Run(3);

        HttpCall[] calls =
            [.. Enumerable.Range(0, 8).Select(i => bench.Begin("POST", "markers", $$"""{"text":"mark {{i}}"}"""))];

        Assert.All(calls, call => Assert.Equal(200, bench.Finish(call).Status));
        JsonArray markers = bench.Ask("GET", "markers")["markers"].AsArray();
        Assert.Equal(8, markers.DistinctBy(mark => (string)mark["text"]).Count());
    }

    [Theory]
    [BothProfiles]
    public void More_silent_clients_than_sockets_leave_none_taken(string profile)
    {
        using BoardBench bench = new BoardBench(profile).Boot().HoldButton();

        HttpCall[] silent = [.. Enumerable.Range(0, 40).Select(_ => bench.Send(""))];
        bench.Run(40);

        Assert.All(silent, call => Assert.True(call.Connection.HasEnded));
        Assert.Equal(1, bench.Module.Wifi.Sockets.InUse);
        Assert.True((bool)bench.Status["recording"]);
    }

    [Fact]
    public void Stalled_clients_are_dropped_after_ten_seconds_and_one_that_waited_behind_them_is_served()
    {
        using BoardBench bench = new BoardBench("full").Boot().HoldButton().Run(10).HoldButton();
        var name = (string)bench.Ask("GET", "recordings")["recordings"][0]["name"];
        HttpCall download = bench.Begin("GET", $"recordings/{name}");
        download.Connection.StallsAfterBytes = 10_000;
        HttpCall[] stalled =
        [
            download, bench.Send("GET /"), bench.Send(Start), bench.Send(Start + "Content-Length: 20\r\n\r\n{"),
            .. Enumerable.Range(0, 4).Select(_ => bench.Send("")),
        ];
        HttpCall waiting = bench.Begin("GET", "/");
        waiting.Connection.BytesPerSecond = 1500;

        bench.Run(9.5);
        Assert.DoesNotContain(stalled, call => call.Connection.IsClosed);
        bench.Run(2);
        Assert.All(stalled, call => Assert.True(call.Connection.IsClosed));

        Assert.Equal(File.ReadAllBytes(Folders.Repository("firmware/web/index.html")), bench.Finish(waiting).Body);
        Assert.Equal(200, bench.Finish(bench.Begin("DELETE", $"recordings/{name}")).Status);
    }

    [Fact]
    public void A_slow_download_is_not_dropped_and_one_whose_client_has_gone_frees_its_place()
    {
        using BoardBench bench = new BoardBench("full").Boot().HoldButton().Run(10).HoldButton();
        var name = (string)bench.Ask("GET", "recordings")["recordings"][0]["name"];
        for (int gone = 0; gone < 10; gone++)
        {
            HttpCall call = bench.Begin("GET", $"recordings/{name}");
            call.Connection.BytesPerSecond = 2000;
            bench.After(1, call.Connection.ClientReset).Run(1.5);
            Assert.True(call.Status == 200 && call.Connection.IsClosed);
        }

        HttpCall slow = bench.Begin("GET", $"recordings/{name}");
        slow.Connection.BytesPerSecond = 2000;

        Assert.Equal(bench.Card.Get(name), bench.Finish(slow, 200).Body);
    }

    [Theory]
    [MemberData(nameof(Malformed), DisableDiscoveryEnumeration = true)]
    public void A_malformed_request_is_refused_and_changes_nothing(string request, int status)
    {
        using BoardBench bench = new BoardBench("full").Boot();

        HttpCall call = bench.Send(request);
        call.Connection.ClientFinish();

        Assert.Equal(status, bench.Finish(call, 1).Status);
        Assert.False((bool)bench.Status["recording"]);
        Assert.Equal(1, bench.Module.Wifi.Sockets.InUse - bench.Module.Wifi.Udp.InUse);
    }

    // Six connections at a time, as a browser makes.
    private static HttpClient ClientFor(LoopbackPort port) =>
        new(new SocketsHttpHandler { UseProxy = false, MaxConnectionsPerServer = 6 }) { BaseAddress = port.Address };
}
