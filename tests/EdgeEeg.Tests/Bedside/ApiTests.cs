using System.Text.Json;
using CsCheck;
using EdgeEeg.Ads1299;
using EdgeEeg.Core.Events;
using EdgeEeg.Device;
using EdgeEeg.Device.Api;
using EdgeEeg.Device.Flow;
using EdgeEeg.Tests.Simulator.Board;

namespace EdgeEeg.Tests.Bedside;

public sealed class ApiTests : IDisposable
{
    private readonly DeviceBench _bench = new DeviceBench().Boot();

    public void Dispose() => _bench.Dispose();

    [Fact]
    public void Every_route_needs_the_whole_token_in_its_header()
    {
        string[] wrong = [null, "", "Bearer", "Bearer ", $"Basic {DeviceBench.Secret}",
            $"Bearer {DeviceBench.Secret[..^1]}", $"Bearer {DeviceBench.Secret}{DeviceBench.Secret}"];
        string[] routes = [.. Enum.GetValues<Route>().Select(Routes.Line), "GET nothing", "GET "];
        foreach (string[] route in routes.Select(route => route.Split(' ')))
        {
            foreach (string header in wrong)
            {
                var exchange = new Exchange(route[0], $"/api/{route[1]}?token={DeviceBench.Secret}");
                exchange.RequestHeaders["Authorization"] = header;

                Assert.Equal((401, "Bearer"), (_bench.Handle(exchange).Status, exchange.Headers["WWW-Authenticate"]));
            }
        }

        Assert.Equal(0, (int)_bench.Status["run"]);
    }

    [Fact]
    public void Wrong_requests_get_their_codes_and_leave_the_recording_alone()
    {
        File.WriteAllText(_bench.Card["token.txt"], "not for the web");
        _bench.Ask("POST", "recording");
        (int, string, string, string)[] cases =
        [
            (404, "GET", "/token.txt", null), (404, "GET", "/settings.txt", null), (404, "GET", "/sleep.model", null),
            (404, "GET", "/eeg-0001-01.bdf", null), (404, "GET", "/../index.html", null), (404, "GET", "", null),
            (404, "GET", "/api", null),
            (404, "GET", "/api/recordings/token.txt", null), (404, "DELETE", "/api/recordings/settings.txt", null),
            (404, "GET", "/api/recordings/../eeg-0001-01.bdf", null),
            (404, "GET", "/api/recordings/..%2Feeg-0001-01.bdf", null),
            (404, "DELETE", "/api/recordings/EEG-0001-01.BDF", null),
            (404, "GET", "/api/recordings/eeg-0002-01.bdf", null),
            (405, "GET", "/api/recording", null), (405, "POST", "/", null),
            (409, "POST", "/api/recording", null), (409, "DELETE", "/api/recordings/eeg-0001-01.bdf", null),
            (409, "PUT", "/api/settings", "{}"),
            (413, "DELETE", "/api/recording", new string(' ', 1025)),
            (414, "GET", "/api/status?" + new string('a', 200), null),
            (400, "GET", "/api/events?from=-1", null), (400, "GET", "/api/live?from=99999999999999999999", null),
            (400, "PUT", "/api/clock", "{}"),
            (400, "PUT", "/api/clock", """{"unix_ms":1700000000}"""),
            (400, "PUT", "/api/settings", """{"mains":55}"""),
            (400, "POST", "/api/markers", "lights off"),
            (400, "POST", "/api/markers", """{"text":"a"""),
            (400, "POST", "/api/markers", """{"txt":"a"}"""),
            (400, "POST", "/api/markers", """{"text":["a"]}"""),
            (400, "POST", "/api/markers", """{"text":"a\u0014b"}"""),
            (400, "POST", "/api/markers", """{"text":"\ud83c"}"""),
            (400, "POST", "/api/markers", """{"text":"a","ago_ms":1.5}"""),
            (400, "POST", "/api/markers", $$"""{"text":"{{new string('é', 61)}}"}"""),
        ];

        foreach ((int status, string method, string target, string body) in cases)
        {
            Exchange reply = _bench.Run(0.4).Handle(new Exchange(method, target, body));
            Assert.Equal((status, target, body), (reply.Status, target, body));
            Assert.EndsWith(".", (string)reply.Json["error"]);
        }

        Assert.Equal((true, 0), ((bool)_bench.Status["recording"], (int)_bench.Status["lost_frames"]));
        Assert.Empty(_bench.Ask("GET", "markers")["markers"].AsArray());
        Assert.Equal(
            ["choices.txt", "eeg-0001-01.bdf", "eeg-0001.res", "settings.txt", "token.txt"],
            Directory.GetFiles(_bench.Card.Root).Select(Path.GetFileName).Order());
    }

    [Fact]
    public void Texts_pass_through_the_reader_and_the_writer_as_through_System_Text_Json() =>
        Gen.Char["a \"\\/é<},\u2028"].Array[0, 20].Select(letters => new string(letters).Replace("a", "🌙")).Sample(
            text =>
            {
                Assert.Equal(text, new JsonFields(JsonSerializer.Serialize(new { text }), ["text"]).Text("text"));
                Assert.Equal(
                    text, JsonDocument.Parse(new Json().Text("text", text).Finish()).RootElement.GetProperty("text")
                        .GetString());
            },
            seed: "0000000000001");

    [Fact]
    public void Any_body_is_read_or_refused() => Gen.Char["{}[]\":,\\u0a1- t"].Array[0, 24].Sample(
        body => Assert.True(Xunit.Record.Exception(() =>
            new JsonFields("{\"a\"" + new string(body), ["a"])) is null or Refusal), seed: "0000000000001", iter: 3000);

    [Fact]
    public void A_marker_reaches_the_file_as_typed_at_its_time_and_the_page_dates_the_file()
    {
        const string Text = "<b>Licht aus</b> \"é\" 🌙";
        _bench.Ask("PUT", "clock", """{"unix_ms":1767304800000,"utc_offset_min":60}""");
        _bench.Ask("POST", "recording");

        var marker = _bench.Run(4.9)
            .Ask("POST", "markers", JsonSerializer.Serialize(new { text = Text, ago_ms = 1500 }))["markers"][0];
        _bench.Run(1).Ask("DELETE", "recording");

        Assert.Equal(Text, (string)marker["text"]);
        Assert.Equal(3.5, (double)marker["onset_s"], tolerance: 0.03);
        Assert.Equal(
            3.5, DeviceBench.MarkersIn(_bench.Recordings[0]).Single(note => note.Text == $"Marker: {Text}")
                .OnsetSeconds, tolerance: 0.03);
        Assert.Equal(
            "01.01.2623.00.00", System.Text.Encoding.ASCII.GetString(File.ReadAllBytes(_bench.Recordings[0]), 168, 16));
        Assert.Equal(1767304806, (long)_bench.Status["unix_s"]);
    }

    [Theory]
    [InlineData(null, 200, 0, 9000)]
    [InlineData("bytes=100-4999", 206, 100, 5000)]
    [InlineData("bytes=8000-", 206, 8000, 9000)]
    [InlineData("bytes=0-99999", 206, 0, 9000)]
    [InlineData("bytes=-10", 206, 8990, 9000)]
    [InlineData("bytes=-99999", 206, 0, 9000)]
    [InlineData("bytes=0-1,5-6", 200, 0, 9000)]
    [InlineData("bytes=9000-", 416, 0, 0)]
    [InlineData("bytes=5-4", 416, 0, 0)]
    [InlineData("bytes=-0", 416, 0, 0)]
    [InlineData("bytes=a-b", 416, 0, 0)]
    public void A_download_honours_its_range(string range, int status, int first, int end)
    {
        byte[] file = [.. Enumerable.Range(0, 9000).Select(at => (byte)(at % 251))];
        File.WriteAllBytes(_bench.Card["eeg-0007-01.bdf"], file);

        Exchange reply = _bench.Handle(
            new Exchange("GET", "/api/recordings/eeg-0007-01.bdf") { RequestHeaders = { ["Range"] = range } });

        Assert.Equal((status, reply.StatedLength), (reply.Status, reply.Bytes.Length));
        Assert.Equal(
            status switch { 206 => $"bytes {first}-{end - 1}/9000", 416 => "bytes */9000", _ => null },
            reply.Headers.GetValueOrDefault("Content-Range"));
        Assert.Equal(file[first..end], status == 416 ? [] : reply.Bytes);
    }

    [Fact]
    public void Downloads_beyond_the_limit_are_refused_and_a_client_that_leaves_frees_its_place()
    {
        string route = $"recordings/{Path.GetFileName(_bench.Record(2))}";
        var leaving = new Exchange("GET", $"/api/{route}")
        {
            BeforeWrite = () => throw new IOException($"Second: {_bench.Send("GET", route).Status}"),
        };

        Assert.Contains("Second: 429", Assert.Throws<AggregateException>(() => _bench.Handle(leaving)).Message);
        Assert.Equal(200, _bench.Send("GET", route).Status);
    }

    [Fact]
    public void Recordings_are_listed_in_pages_and_deleted()
    {
        string[] names = [.. Enumerable.Range(1, 30).Select(number => $"eeg-{number:0000}-01.bdf")];
        Array.ForEach(names, name => File.WriteAllText(_bench.Card[name], "x"));
        _bench.Ask("DELETE", $"recordings/{names[0]}");

        var first = _bench.Ask("GET", "recordings");
        var second = _bench.Ask("GET", $"recordings?from={first["next"]}");

        Assert.Equal(
            names[1..],
            first["recordings"].AsArray().Concat(second["recordings"].AsArray()).Select(file => (string)file["name"])
                .Order());
        Assert.Null(second["next"]);
    }

    [Fact]
    public void The_list_gives_each_files_true_length_and_its_start_once_the_clock_is_set()
    {
        using DeviceBench bench = new DeviceBench("clock-drift:percent=-2.5").Boot().Run(2);
        (string, int?) Listed()
        {
            var file = bench.Ask("GET", "recordings")["recordings"][0];
            return ((string)file["start"], (int?)file["seconds"]);
        }

        // 39 records of 1.0256 s.
        string path = bench.Record(39.5);
        Assert.Equal((null, 40), Listed());
        bench.Ask("PUT", "clock", """{"unix_ms":1801436445000,"utc_offset_min":-300}""");
        bench.Run(1);
        Assert.Equal(("2027-01-31T18:00:05", 40), Listed());
        File.WriteAllText(path, new string('x', 300));
        Assert.Equal((null, null), Listed());
    }

    [Fact]
    public void Live_frames_follow_each_other_in_microvolts_and_lost_ones_are_zeros()
    {
        var ramp = new FormulaSource((frame, input) => input == 9 ? -100 * frame : 0);
        using DeviceBench bench = new DeviceBench("lost-frames:at=2,frames=20") { Source = ramp }.Boot();
        var steps = new List<double>();
        for (int poll = 0; poll < 5; poll++)
        {
            Exchange reply = bench.Run(0.5).Send("GET", $"live?from={steps.Count}");
            Assert.Equal(
                ($"{steps.Count}", "187500"), (reply.Headers["First-Frame"], reply.Headers["Full-Scale-Microvolts"]));
            steps.AddRange(
                reply.Bytes.Chunk(54).Select(
                    frame => (((sbyte)frame[33] << 16) | (frame[34] << 8) | frame[35]) * 187500.0 / (1 << 23) / -100));
        }

        Assert.Equal(20, steps.Skip(1).Count(step => step == 0));
        Assert.All(
            steps.Index().Skip(5).Where(pair => pair.Item != 0),
            pair => Assert.Equal(pair.Index, pair.Item, tolerance: 2));
        Assert.Equal(256 * 54, bench.Run(5).Send("GET", "live?from=0").Bytes.Length);
    }

    [Fact]
    public void Frames_that_are_overwritten_while_a_client_dawdles_read_as_lost()
    {
        var live = new LiveFrames(new FrameArray(4));
        byte[] frames = [.. Enumerable.Range(1, 6).SelectMany(number => Enumerable.Repeat((byte)number, 54))],
            copy = new byte[4 * 54];
        live.Add(new FrameBlock(null, new BoardProfile(), frames), 0, 6, stamp: 1);

        Assert.Equal(4, live.Copy(0, 4, copy));
        Assert.Equal([0, 0, 3, 4], copy.Chunk(54).Select(frame => (int)frame[0]));
    }

    [Fact]
    public void Events_come_in_pages_and_show_what_was_missed()
    {
        for (int number = 0; number < 100; number++)
        {
            long onset = number * 1001L;
            _bench.Device.Events.EventFound(
                new() { Kind = EventKinds.Pop, Channel = 15, OnsetMilliseconds = onset, DurationMilliseconds = 50 });
        }

        var page = _bench.Ask("GET", "events?from=3");

        Assert.Equal(
            """{"number":37,"onset_s":37.037,"duration_s":0.050,"type":"pop","unvalidated":true,"channel":"O2"}""",
            page["events"][0].ToJsonString());
        Assert.Equal(53, (int)page["next"]);
        Assert.Equal(99, (int)_bench.Ask("GET", "events")["events"].AsArray()[^1]["number"]);
    }
}
