using System.Globalization;
using System.Net;
using System.Net.Sockets;

namespace EdgeEeg.Tests.Bedside;

public sealed class ServeTests : IDisposable
{
    private readonly TempFolder _card = new();

    public void Dispose() => _card.Dispose();

    [Fact]
    public async Task Eight_clients_with_one_stalled_cost_no_frame_and_the_rest_are_served()
    {
        // Too large for the sockets' buffers, so the thread that sends it does block.
        using (FileStream old = File.Create(_card["eeg-0001-01.bdf"]))
        {
            old.SetLength(200_000_000);
        }

        using var served = new Served(_card.Root, "--speed", "20");
        await served.Ask("POST", "recording");
        using TcpClient stalled = served.SendRaw(
            $"GET /api/recordings/eeg-0001-01.bdf HTTP/1.1\r\nHost: a\r\nAuthorization: Bearer {served.Token}\r\n\r\n");
        await served.UntilRecorded(3);
        string[] routes =
            ["status", "live", "hypnogram", "events", "screening", "recordings", "recordings/eeg-0002-01.bdf"];

        await Task.WhenAll(routes.Select(async route =>
        {
            for (int round = 0; round < 10; round++)
            {
                await served.UntilRecorded(3 + (3 * round));
                Assert.Equal(HttpStatusCode.OK, (await served.Client.GetAsync(route)).StatusCode);
            }
        }));

        var status = await served.Ask("DELETE", "recording");
        Assert.Equal((0, 0), ((int)status["signal"]["lost_frames"], (int)status["unsaved_frames"]));
        Assert.Equal(
            File.ReadAllBytes(_card["eeg-0002-01.bdf"]),
            await served.Client.GetByteArrayAsync("recordings/eeg-0002-01.bdf"));
        Assert.Equal("HTTP/1.1 200 OK", new StreamReader(stalled.GetStream()).ReadLine());
    }

    [Fact]
    public async Task Requests_that_are_wrong_on_the_wire_get_a_4xx_and_leave_the_recording_alone()
    {
        using var served = new Served(_card.Root, "--token", "secret", "--speed", "10");
        const string Head = " HTTP/1.1\r\nHost: a\r\n", Known = Head + "Authorization: Bearer secret\r\n";
        (int, string)[] cases =
        [
            (200, $"POST /api/recording{Known}\r\n"),
            (401, $"DELETE /api/recording{Head}\r\n"),
            (401, $"DELETE /api/recording{Head}Authorization: Bearer secreT\r\n\r\n"),
            (401, $"POST /api/markers{Head}Content-Length: 1000000\r\n\r\n"),
            (404, $"GET /api/recordings/../settings.txt{Known}\r\n"),
            (404, $"GET /api/recordings/%2e%2e%2fsettings.txt{Known}\r\n"),
            (404, $"GET /api/recordings/..\\settings.txt{Known}\r\n"),
            (413, $"POST /api/markers{Known}Content-Length: 5000000000\r\n\r\n"),
            (413, $"POST /api/markers{Known}Transfer-Encoding: chunked\r\n\r\n800\r\n{new string('a', 0x800)}\r\n"),
            (400, $"POST /api/markers{Known}Transfer-Encoding: chunked\r\n\r\nzz\r\n"),
            (400, $"POST /api/markers{Known}Content-Length: 12\r\n\r\n{{\"text\":\"é\"}}"),
            (400, $"POST /api/markers{Known}Content-Length: -1\r\n\r\n"),
            (414, $"GET /{new string('a', 9000)}{Known}\r\n"),
            (431, $"GET /api/status{Known}Note: {new string('a', 9000)}\r\n\r\n"),
            (400, "good evening\r\n\r\n"),
        ];

        foreach ((int status, string request) in cases)
        {
            using TcpClient client = served.SendRaw(request);
            Assert.Equal(
                ($"{status}", request), (new StreamReader(client.GetStream()).ReadLine().Split(' ')[1], request));
        }

        var after = await served.UntilRecorded(2);
        Assert.Equal((true, 1, 0), ((bool)after["recording"], (int)after["run"], (int)after["lost_frames"]));
        Assert.False(File.Exists(_card["token.txt"]));
    }

    [FactWith(Needs.Python)]
    public async Task Killed_outright_it_leaves_a_file_that_MNE_opens_and_then_resumes()
    {
        using var served = new Served(_card.Root, "--speed", "10");
        await served.Ask("POST", "recording");
        await served.UntilRecorded(2);
        await served.Ask("DELETE", "recording");
        byte[] earlier = File.ReadAllBytes(_card["eeg-0001-01.bdf"]);
        await served.Ask("POST", "recording");
        double recorded = (double)(await served.UntilRecorded(20))["elapsed_s"];

        served.Kill();
        string seconds = Python.Run(
            "import mne, sys; print(mne.io.read_raw_bdf(sys.argv[1], preload=True, verbose='error').times[-1])",
            _card["eeg-0002-01.bdf"]);
        using var again = new Served(_card.Root, "--speed", "10");

        Assert.InRange(double.Parse(seconds, CultureInfo.InvariantCulture), recorded - 10, double.MaxValue);
        Assert.Equal(("eeg-0002-02.bdf", served.Token), ((string)(await again.UntilRecorded(2))["file"], again.Token));
        Assert.Equal(earlier, File.ReadAllBytes(_card["eeg-0001-01.bdf"]));
    }

    [FactWith(Needs.Linux)]
    public async Task It_repeats_a_file_comes_back_from_a_power_cut_and_stops_cleanly_without_printing_the_token()
    {
        using var bench = new DeviceBench().Boot();
        using var served =
            new Served(_card.Root, bench.Record(3), "--speed", "20", "--fault", "power-cut:at=1,for=0.1");
        await served.Until("status", status => (int)status["signal"]["frames"] > 2000, throughPowerCut: true);
        await served.Ask("POST", "recording");

        Assert.Contains("playing eeg-0001-01.bdf", (string)(await served.UntilRecorded(5))["source"]);
        Assert.Contains("is the card of another", Tool.Refuses("serve", "--card", _card.Root, "--port", "0"));
        Assert.Contains(
            "cannot be listened on",
            Tool.Refuses("serve", "--card", bench.Card.Root, "--port", $"{served.Address.Port}"));
        Outcome outcome = served.Terminate();

        Assert.Equal(0, outcome.ExitCode);
        Assert.DoesNotContain(served.Token, outcome.Output + outcome.Error);
        File.Copy(_card["eeg-0001-01.bdf"], bench.Card["eeg-0001-01.bdf"], overwrite: true);
        Assert.False(bench.Boot().Device.Recorder.IsRecording);
    }

    [Theory]
    [InlineData("--port", "70000")]
    [InlineData("--speed", "0")]
    [InlineData("--token", "two words")]
    [InlineData("--host", "my computer")]
    public void A_wrong_option_is_a_wrong_call(string option, string value)
    {
        Outcome outcome = Tool.Run("serve", "--card", _card.Root, option, value);

        Assert.Equal(2, outcome.ExitCode);
        Assert.Contains($"{option} takes", outcome.Error);
    }
}
