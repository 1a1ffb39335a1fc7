using System.Diagnostics;
using System.Net;
using System.Net.Sockets;
using System.Text.Json.Nodes;
using EdgeEeg.Workbench.Ward;
using EdgeEeg.Workbench.Ward.Mqtt;

namespace EdgeEeg.Tests.Ward;

public sealed class WardCommandTests : IDisposable
{
    private readonly TempFolder _folder = new();

    private string Secrets => _folder["private/ward.txt"];

    public void Dispose() => _folder.Dispose();

    [Fact]
    public async Task A_bed_that_is_set_up_as_the_ward_says_shows_behind_the_token()
    {
        using var ward = WardProcess.Embedding(Secrets);
        using LightBed bed = await ward.NewBed("a");
        await bed.Publish(LightBed.Minimal);

        Assert.Equal(("127.0.0.1", "127.0.0.1"), (ward.Link.Host, ward.Setting("mqtt_host")));
        Assert.Equal("N2", (string)(await ward.Get("beds"))["beds"][0]["stage"]);
        Assert.Equal(ward.Setting("mqtt_password"), WardSecrets.ReadOrMake(Secrets).BrokerPassword);
        if (!OperatingSystem.IsWindows())
        {
            Assert.Equal(UnixFileMode.UserRead | UnixFileMode.UserWrite, File.GetUnixFileMode(Secrets));
        }

        ward.Client.DefaultRequestHeaders.Authorization = new("Bearer", ward.Setting("mqtt_password"));
        Assert.Equal(HttpStatusCode.Unauthorized, (await ward.Client.GetAsync("api/beds")).StatusCode);
    }

    [Fact]
    public async Task Simulated_devices_show_their_troubles_and_say_that_they_are_synthetic()
    {
        string[] expected =
        [
            "synthetic-7 Silent", "synthetic-2 Trouble", "synthetic-4 Trouble", "synthetic-5 Trouble",
            "synthetic-8 Idle", "synthetic-1 Recording", "synthetic-3 Recording", "synthetic-6 Recording",
        ];
        using var ward = new PageProcess(["ward", "--simulate", "--port", "0"], _ => { });
        JsonArray beds = [];
        IEnumerable<string> Shown() => beds.Select(bed => $"{bed["name"]} {bed["condition"]}");
        for (var watch = Stopwatch.StartNew(); watch.Elapsed.TotalSeconds < 120 && !Shown().SequenceEqual(expected);)
        {
            await Task.Delay(200);
            beds = (await ward.Get("beds"))["beds"].AsArray();
        }

        Assert.Equal(expected, Shown());
        Assert.All(beds, bed => Assert.Contains("synthetic signal", (string)bed["source"]));
        Assert.Matches("^[W123R]+$", (string)beds[0]["stages"]);
        Assert.Empty((await ward.Get("counts"))["ignored"].AsArray());
    }

    [Fact]
    public void Version_1_of_the_secrets_opens() => Assert.Equal(
        new WardSecrets("0123456789abcdef0123456789abcdef", "fedcba9876543210fedcba9876543210"),
        WardSecrets.ReadOrMake(Folders.Repository("tests/fixtures/v1-ward/ward.txt")));

    [Theory]
    [InlineData("token = 0123456789abcdef\nmqtt_password =", "has no mqtt_password")]
    [InlineData("token = 0123456789abcdef\nmqtt_password = \"\"", "has no mqtt_password")]
    [InlineData("token = short\nmqtt_password = secret", "has no token")]
    [InlineData("format = 2", "later edgeeeg")]
    public void Without_its_secrets_the_ward_does_not_open(string text, string problem)
    {
        File.WriteAllText(_folder["ward.txt"], text);

        Assert.Contains(
            problem, Tool.Refuses("ward", "--secrets", _folder["ward.txt"], "--port", "0", "--listen", "127.0.0.1:0"));
        Assert.Equal(text, File.ReadAllText(_folder["ward.txt"]));
    }

    [Fact]
    public void A_port_that_is_taken_is_named()
    {
        using var other = new TcpListener(IPAddress.Loopback, 0);
        other.Start();

        Assert.Contains(
            "name it with --broker",
            Tool.Refuses("ward", "--secrets", Secrets, "--port", "0", "--listen", $"{other.LocalEndpoint}"));
    }

    [Theory]
    [InlineData("--user me", "--user needs --broker")]
    [InlineData("--broker 127.0.0.1:99999", "--broker takes HOST:PORT")]
    [InlineData("--broker 127.0.0.1:1 --listen 127.0.0.1:0", "does not go with --broker")]
    [InlineData("--simulate --broker 127.0.0.1:1", "--broker does not go with --simulate")]
    [InlineData("--listen 1883", "--listen takes an address")]
    [InlineData("--host nowhere", "--host takes an address")]
    public void A_wrong_call_is_explained(string options, string words)
    {
        Outcome outcome = Tool.Run(["ward", "--secrets", Secrets, .. options.Split(' ')]);

        Assert.Equal(2, outcome.ExitCode);
        Assert.Contains(words, outcome.Error);
    }

    [Theory]
    [InlineData("localhost", false, "localhost:1883")]
    [InlineData("localhost", true, "localhost:8883")]
    [InlineData("[::1]:1884", true, "[::1]:1884")]
    [InlineData("mqtt://localhost", false, null)]
    [InlineData(":1883", false, null)]
    public void A_broker_is_a_host_and_perhaps_a_port(string text, bool tls, string meant) =>
        Assert.Equal(meant, BrokerAddress.Parse(text, tls)?.ToString());
}
