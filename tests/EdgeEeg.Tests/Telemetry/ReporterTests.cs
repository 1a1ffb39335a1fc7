using System.Text;
using System.Text.Json.Nodes;
using EdgeEeg.Core.Analysis;
using EdgeEeg.Core.Sleep;
using EdgeEeg.Device;
using EdgeEeg.Device.Storage;
using EdgeEeg.Device.Telemetry;
using EdgeEeg.Tests.Bedside;

namespace EdgeEeg.Tests.Telemetry;

/// <summary>What is sent and when, in virtual time.</summary>
public sealed class ReporterTests : IDisposable
{
    private const string Settings = "name = bed-1\nchips = 1\nwifi_password = the-wifi-secret\n"
        + "mqtt_host = 127.0.0.1\nmqtt_user = bed-1\nmqtt_password = the-broker-secret\n";

    private DeviceBench _bench;
    private NotingLink _link;
    private Reporter _reporter;

    private string Warning => (string)_bench.Status["warnings"].AsArray()
        .SingleOrDefault(warning => (string)warning["code"] == "telemetry")?["text"];

    public void Dispose() => _bench?.Dispose();

    [Fact]
    public void The_status_goes_out_at_each_epoch_and_change_and_every_20_s_with_no_secret()
    {
        Boot(Settings, "lead-off:at=50,on=Fp2");
        Run(2);
        _bench.Ask("POST", "recording");
        Run(95);

        Assert.Equal("edgeeeg/bed-1/online", _link.Sent[0].Topic);
        Assert.Equal("true"u8, _link.Sent[0].Bytes);
        Assert.All(_link.Sent.Skip(1), sent => Assert.Equal("edgeeeg/bed-1/status", sent.Topic));
        Assert.All(_link.Sent.Zip(_link.Sent.Skip(1), (a, b) => b.Seconds - a.Seconds), gap => Assert.True(gap < 20));
        Assert.InRange(_link.Sent.Count, 8, 14);
        JsonNode[] statuses = _link.Statuses;
        Assert.Equal([0, 1, 2, 3], statuses.Select(status => (int)status["epochs"]).Distinct());
        Assert.InRange(_link.Sent.First(sent => sent.Bytes.AsSpan().IndexOf("\"Fp2\""u8) >= 0).Seconds, 50, 57);
        Assert.Equal(
            [.. _bench.Status.AsObject().Select(field => field.Key), "format", "hypnogram"],
            statuses[^1].AsObject().Select(field => field.Key));
        Assert.All(statuses, status => Assert.DoesNotMatch("secret|" + DeviceBench.Secret, status.ToJsonString()));
    }

    [Fact]
    public void A_failing_broker_is_named_and_tried_ever_more_rarely_and_nothing_piles_up()
    {
        Boot(Settings);
        _link.Failure = BrokerLink.Refused;
        Run(125);
        Assert.Contains("check mqtt_user and mqtt_password", Warning);
        Assert.Equal(
            [1, 2, 4, 8, 16, 30, 30, 30], _link.Attempts.Zip(_link.Attempts.Skip(1), (a, b) => (int)(b - a + 0.01)));

        _link.Failure = null;
        Run(31);

        Assert.Null(Warning);
        Assert.Equal(2, _link.Sent.Count);
    }

    [Fact]
    public void A_connection_that_is_taken_over_again_and_again_is_blamed_on_the_name()
    {
        Boot(Settings);
        for (int round = 0; round < 3; round++)
        {
            Run(6);
            Assert.Null(Warning);
            _link.Close();
        }

        Run(6);
        Assert.Contains("Is another device called bed-1 too?", _link.Statuses[^1]["warnings"].ToJsonString());
        Run(80);
        Assert.Null(Warning);
    }

    [Fact]
    public void The_hypnogram_arrives_whole_through_leaps_and_outages_and_within_4_KB()
    {
        Boot(Settings + "gain = 5\n", "lead-off:at=0");
        _bench.Ask("POST", "recording");
        Run(12);
        var random = new Random(1);
        for (int epochs = 0; epochs < 2300;)
        {
            epochs = AddEpochs(epochs, random.Next(4) == 0 ? random.Next(60) : 1, random);
            _reporter.Step();
        }

        Assert.Equal((string)_bench.Ask("GET", "hypnogram")["stages"], Hypnograms.Joined(_link.Statuses));
        Assert.Contains(_link.Statuses, status => ((string)status["hypnogram"]["stages"]).Length == 40);

        _bench.Device.Source = new string('€', 255);
        _link.Close();
        Run(2);
        Assert.Equal(2000, ((string)_link.Statuses[^1]["hypnogram"]["stages"]).Length);
        Assert.All(_link.Sent, sent => Assert.InRange(sent.Bytes.Length, 4, 4096));
    }

    [Fact]
    public void After_a_power_cut_the_hypnogram_has_the_epochs_from_before_it()
    {
        Boot(Settings, "power-cut:at=100,for=5");
        _bench.Ask("POST", "recording");
        _bench.RunThroughRestart(110);
        Attach();
        Run(35);

        Assert.Equal(3, ((string)_link.Statuses[0]["hypnogram"]["stages"]).Length);
        Assert.Equal((string)_bench.Ask("GET", "hypnogram")["stages"], Hypnograms.Joined([_link.Statuses[^1]]));
    }

    [Fact]
    public void It_does_not_wait_for_the_lock_of_the_card()
    {
        Boot(Settings);
        var telemetry = new Thread(_reporter.Step);
        lock (((FatCard)_bench.Board.Card).Lock)
        {
            telemetry.Start();
            Assert.True(telemetry.Join(TimeSpan.FromSeconds(30)));
        }

        Assert.Equal("ok", (string)Assert.Single(_link.Statuses)["card"]["state"]);
    }

    [Theory]
    [InlineData("mqtt_host = mqtt://broker", "mqtt_host is only a name")]
    [InlineData("mqtt_host = broker:1883", "mqtt_host is only a name")]
    [InlineData("mqtt_port = 65536", "mqtt_port must be a whole number from 1 to 65535")]
    [InlineData("mqtt_port = tls", "mqtt_port must be a whole number from 1 to 65535")]
    [InlineData("mqtt_port = 8883", "port 8883 is for TLS, which needs mqtt_ca")]
    [InlineData("mqtt_ca = ../ca.crt", "mqtt_ca is a file's name")]
    [InlineData("mqtt_user =", "mqtt_password needs mqtt_user")]
    [InlineData("mqtt_ca = ca.crt", "the file that mqtt_ca names is not on the card")]
    public void A_wrong_setting_is_named_and_nothing_is_sent(string line, string problem)
    {
        Boot(Settings + line);
        Run(0.5);

        Assert.Contains(_bench.Status["warnings"].AsArray(), warning => ((string)warning["text"]).Contains(problem));
        Assert.NotNull(Warning);
        Assert.Empty(_link.Attempts);
    }

    [Theory]
    [InlineData("mqtt_host = Broker.local # the ward's", "Broker.local", 1883, null)]
    [InlineData("MQTT host: 10.0.0.5\r\nmqtt_ca = \"CA.crt\"", "10.0.0.5", 8883, null)]
    [InlineData("mqtt_host=b\nmqtt_port=1884 # ours\nmqtt_user=u\nmqtt_password=a #b;c=d", "b", 1884, "a #b;c=d")]
    [InlineData("mqtt_host =\nmqtt_port = 8883\nmqtt_password = p", null, null, null)]
    [InlineData(TelemetrySettings.Template, null, null, null)]
    public void Settings_are_read_as_people_type_them(string text, string host, int? port, string password)
    {
        DeviceSettings settings = DeviceSettings.Parse(Encoding.UTF8.GetBytes(text));

        Assert.Null(settings.Problem);
        TelemetrySettings broker = settings.Telemetry;
        Assert.Equal((host, port, password), (broker?.Host, broker?.Port, broker?.Password));
    }

    [Theory]
    [InlineData("a/b")]
    [InlineData("+")]
    [InlineData("$SYS")]
    public void A_name_that_is_no_topic_level_gives_way_to_the_default(string name)
    {
        Boot(Settings + "name = " + name);
        Run(0.2);

        Assert.Equal("edgeeeg/edgeeeg-000000/online", _link.Sent[0].Topic);
        Assert.Contains("name has up to 32 letters", _link.Statuses[0]["warnings"].ToJsonString());
    }

    /// <summary>Each also revises an older one, as the stager does.</summary>
    private int AddEpochs(int epochs, int more, Random random)
    {
        for (; more > 0; more--, epochs++)
        {
            _bench.Device.Results.EpochEnded(new Epoch { Index = epochs, Stage = SleepStage.N2 });
            if (epochs >= 30)
            {
                SleepStage revised = random.Next(2) == 0 ? SleepStage.Rem : SleepStage.Wake;
                _bench.Device.Results.EpochRevised(epochs - 30, revised, 0);
            }
        }

        return epochs;
    }

    private void Boot(string settings, params string[] faults)
    {
        _bench = new DeviceBench(faults);
        File.WriteAllText(_bench.Card[DeviceSettings.FileName], settings);
        _bench.Boot();
        Attach();
    }

    private void Attach()
    {
        _link = new NotingLink(_bench.Board.Clock);
        _reporter = new Reporter(_bench.Device, _link, _bench.Board.Clock);
    }

    private void Run(double seconds)
    {
        for (long end = _bench.Board.Clock.Microseconds + (long)(seconds * 1e6); _bench.Board.Clock.Microseconds < end;)
        {
            _reporter.Step();
            _bench.Device.Step();
        }
    }
}
