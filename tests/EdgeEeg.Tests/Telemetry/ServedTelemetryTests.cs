using System.Text;
using System.Text.Json.Nodes;
using EdgeEeg.Device;
using EdgeEeg.Device.Telemetry;
using EdgeEeg.Emulator.Faults;
using EdgeEeg.Formats;
using EdgeEeg.Tests.Bedside;
using EdgeEeg.Training;
using EdgeEeg.Workbench;
using EdgeEeg.Workbench.Bedside;
using EdgeEeg.Workbench.Runs;

namespace EdgeEeg.Tests.Telemetry;

/// <summary>'edgeeeg serve' and the real Mosquitto.</summary>
public sealed class ServedTelemetryTests : IDisposable
{
    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [TheoryWith(Needs.Mosquitto | Needs.Linux)]
    [InlineData(false)]
    [InlineData(true)]
    public async Task A_broker_that_stops_refuses_and_stalls_is_named_and_costs_no_frame(bool tls)
    {
        using var certificates = new Certificates();
        using var broker = new Mosquitto(tls ? certificates.Configuration : []);
        string card = Card(broker.Settings + (tls ? "mqtt_ca = ca.crt" : ""));
        // As Notepad saves it.
        File.WriteAllText(
            Path.Combine(card, "ca.crt"), certificates.Authority.ReplaceLineEndings("\r\n"), Encoding.UTF8);
        string[] trust = tls ? ["--cafile", Path.Combine(card, "ca.crt")] : [];
        using var device = new Served(card, "--speed", "20");
        await device.Ask("POST", "recording");
        using (var first = new Subscriber(broker, trust))
        {
            await first.Until(heard => heard.Statuses.Any(status => (bool)status["recording"]));
        }

        broker.Stall();
        double stalledAt = (double)(await UntilWarned(device, BrokerLink.Silent))["elapsed_s"];
        broker.Stop();
        await UntilWarned(device, BrokerLink.Unreachable);
        broker.SetPassword(Mosquitto.User, "another");
        broker.Start();
        await UntilWarned(device, BrokerLink.Refused);
        broker.SetPassword(Mosquitto.User, Mosquitto.Password);
        broker.Restart();
        using var ward = new Subscriber(broker, trust);
        await ward.Until(heard => heard.Statuses.Length > 0 && heard.Online is ["true"]);
        await device.Until("status", status => Warning(status) == "");
        Outcome outcome = device.Terminate();
        await ward.Until(heard => heard.Online.Contains("false"));

        JsonNode last = ward.Statuses[^1];
        Assert.Equal((false, "stopped"), ((bool)last["recording"], (string)last["ended"]));
        Assert.Equal((0, 0), ((int)last["lost_frames"], (int)last["unsaved_frames"]));
        Assert.True((double)last["elapsed_s"] > stalledAt);
        Assert.NotEmpty(Hypnograms.Joined([last]));
        var file = RecordingFile.Open(Assert.Single(Directory.GetFiles(card, "*.bdf")), new ReadOptions(null, null));
        Assert.InRange(file.DurationSeconds - (double)last["elapsed_s"], -1, 1.1);
        Assert.Contains(BrokerLink.Refused, outcome.Error);
        Assert.DoesNotContain(Mosquitto.Password, outcome.Output + outcome.Error);
    }

    [FactWith(Needs.Mosquitto)]
    public async Task A_power_cut_fires_the_last_will_and_a_fast_night_arrives_whole()
    {
        using var broker = new Mosquitto();
        using var ward = new Subscriber(broker);
        await ward.Until(heard => heard.Listens);
        string card = Card(broker.Settings);
        using var stop = new CancellationTokenSource();
        var run = new ServeRun(null, card)
        {
            Speed = 300,
            Records = true,
            Faults = _ => [FaultText.Parse("power-cut:at=22m,for=1m")],
        };
        Task running =
            Task.Factory.StartNew(() => run.Execute(new Silence(), stop.Token), TaskCreationOptions.LongRunning);
        try
        {
            await ward.Until(heard => heard.Statuses.Any(status => (int)status["epochs"] > 48));
        }
        finally
        {
            stop.Cancel();
            await running;
        }

        await ward.Until(heard => heard.Online.Length >= 4);
        Assert.Equal(["true", "false", "true", "false"], ward.Online.Take(4));
        using var again = new Served(card);
        Assert.Equal((string)(await again.Ask("GET", "hypnogram"))["stages"], Hypnograms.Joined(ward.Statuses));
    }

    [TheoryWith(Needs.Mosquitto)]
    [InlineData("another CA", BrokerLink.Untrusted)]
    [InlineData("another address", BrokerLink.Untrusted)]
    [InlineData("expired", BrokerLink.Untrusted)]
    [InlineData("no certificate", BrokerLink.NoAuthority)]
    [InlineData("no TLS at the broker", BrokerLink.NoLogin)]
    [InlineData("no TLS at the device", BrokerLink.NoLogin)]
    public void Without_a_verified_certificate_there_is_no_login(string trouble, string reason)
    {
        using var other = new Certificates();
        using var own = new Certificates(
            trouble == "another address" ? "127.0.0.2" : Mosquitto.Host, trouble == "expired" ? -1 : 1);
        using var broker = new Mosquitto(trouble == "no TLS at the broker" ? [] : own.Configuration);
        byte[] authority = trouble == "no TLS at the device" ? null : Encoding.UTF8.GetBytes(
            trouble == "another CA" ? other.Authority : trouble == "no certificate" ? "<html>" : own.Authority);
        using var link = new MqttNetLink(CancellationToken.None);

        string failure = link.Connect(
            DeviceSettings.Parse(Encoding.UTF8.GetBytes(broker.Settings)).Telemetry, authority, "bed-1", "will");

        Assert.Equal(reason, failure);
        Assert.DoesNotContain("New client connected", broker.Log);
    }

    [FactWith(Needs.Mosquitto)]
    public async Task Two_devices_of_one_name_say_so()
    {
        using var broker = new Mosquitto();
        using Served one = new(Card(broker.Settings, "one")), other = new(Card(broker.Settings, "other"));

        await UntilWarned(one, "Is another device called bed-1 too?");
        await UntilWarned(other, "Is another device called bed-1 too?");
    }

    private static string Warning(JsonNode status) => (string)status["warnings"].AsArray()
        .SingleOrDefault(warning => (string)warning["code"] == "telemetry")?["text"] ?? "";

    private static Task<JsonNode> UntilWarned(Served device, string reason) =>
        device.Until("status", status => Warning(status).Contains(reason));

    private string Card(string settings, string name = "card")
    {
        string card = Directory.CreateDirectory(_folder[name]).FullName;
        File.WriteAllText(Path.Combine(card, DeviceSettings.FileName), "name = bed-1\nchips = 1\n" + settings);
        return card;
    }

    private sealed class Silence : IRunLog
    {
        public void Say(string line)
        {
        }

        public void Show(TextTable table)
        {
        }

        public T WithProgress<T>(string title, Func<Action<double>, T> work) => work(_ => { });

        public void Warn(string message)
        {
        }
    }
}
