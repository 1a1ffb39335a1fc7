extern alias StandIns;

using System.Net.Sockets;
using System.Text;
using System.Text.Json.Nodes;
using EdgeEeg.Device;
using EdgeEeg.Device.Telemetry;
using EdgeEeg.Emulator.Storage;
using EdgeEeg.Tests.Telemetry;
using StandIns::EdgeEeg.Esp32.Network;
using Xunit.Abstractions;

namespace EdgeEeg.Tests.BoardLayer;

/// <summary>The board's link to a broker, on the stand-in for M2Mqtt.</summary>
public sealed class TelemetryTests(ITestOutputHelper output) : IDisposable
{
    private const string Authority = "-----BEGIN CERTIFICATE-----\nthe ward's\n-----END CERTIFICATE-----\n";
    private const string StatusTopic = "edgeeeg/bed-1/status";
    private const string Tls = "mqtt_ca = ca.crt\n", ByName = "mqtt_host = " + VirtualBroker.Name + "\n";

    private BoardBench _bench;

    private VirtualBroker Broker => _bench.Module.Wifi.Broker;

    private string Problem => _bench.Device.Telemetry.Problem ?? "";

    private string Online => Broker.Messages.LastOrDefault(message => message.Topic == "edgeeeg/bed-1/online")?.Text;

    private JsonNode[] Statuses =>
    [
        .. Broker.Messages.Where(message => message.Topic == StatusTopic)
            .Select(message => JsonNode.Parse(message.Text)),
    ];

    private long LostFrames => _bench.Device.Recorder.Snapshot.LostFrames;

    public void Dispose() => _bench?.Dispose();

    [Theory]
    [InlineData("")]
    [InlineData(ByName + Tls)]
    public void Whatever_fails_is_named_and_costs_the_full_profile_no_frame(string settings)
    {
        Boot("full", settings).HoldButton();
        UntilTold();

        Broker.State = BrokerState.Stalled;
        UntilProblem(BrokerLink.Silent).Run(45);
        Assert.Contains(BrokerLink.Silent, _bench.Status["warnings"].ToJsonString());
        Broker.State = BrokerState.Stopped;
        UntilProblem(BrokerLink.Unreachable);
        (Broker.State, Broker.Password) = (BrokerState.Running, "another");
        UntilProblem(BrokerLink.Refused);
        Broker.Password = "the-broker-password";
        UntilTold();
        _bench.Module.Wifi.IsPresent = false;
        UntilProblem(M2MqttLink.NoNetwork).RunUntil(() => Online == "false");
        _bench.Module.Wifi.IsPresent = true;
        UntilTold();

        Assert.Equal(0, LostFrames);
        Assert.Empty(_bench.Module.Halts);
        Assert.Equal(1, Broker.SocketsInUse);
        Assert.True(Hypnograms.Joined(Statuses).Length > 4);
    }

    [Fact]
    public void A_failing_broker_costs_the_stock_profile_hardly_more_than_having_none()
    {
        long LostIn90Seconds(string settings, BrokerState state, string password = "the-broker-password")
        {
            using BoardBench bench = Boot("stock", settings);
            (Broker.State, Broker.Password) = (state, password);
            long before = bench.HoldButton().Run(1).Device.Recorder.Snapshot.LostFrames;
            bench.Run(90);
            output.WriteLine($"{settings} {state}, {password}: {LostFrames - before} frames lost");
            return LostFrames - before;
        }

        long without = LostIn90Seconds("mqtt_host =", BrokerState.Running);

        // Any change of timing moves the count by some 15. After a refusal, the library spins for one slice.
        Assert.InRange(LostIn90Seconds("", BrokerState.Running, "another") - without, -35, 50);
        Assert.InRange(LostIn90Seconds("", BrokerState.Stalled) - without, -35, 35);
        Assert.InRange(LostIn90Seconds("", BrokerState.Absent) - without, -35, 35);
        Assert.InRange(LostIn90Seconds("", BrokerState.Running) - without, 0, 150);
    }

    [Theory]
    [BothProfiles]
    public void A_power_cut_fires_the_last_will_and_the_bed_comes_back_with_its_night(string profile)
    {
        Boot(profile, ByName).HoldButton().Run(80).CutPower();
        _bench.RunUntil(() => Online == "false", withinSeconds: 32).Boot();
        UntilTold();

        Assert.True((bool)Statuses[^1]["recording"]);
        Assert.NotEmpty(Hypnograms.Joined([Statuses[^1]]));
        Assert.Equal((string)_bench.Ask("GET", "hypnogram")["stages"], Hypnograms.Joined([Statuses[^1]]));
    }

    [Fact]
    public void A_silent_name_server_stops_no_thread()
    {
        Boot("full", ByName).Module.Wifi.Internet.Origin = null;
        Broker.State = BrokerState.Stopped;
        _bench.HoldButton();

        UntilProblem(BrokerLink.UnknownHost).Run(20);
        Assert.Equal(0, LostFrames);
    }

    [Fact]
    public void A_stock_board_makes_no_handshake_while_it_records()
    {
        Boot("stock", Tls);
        UntilTold().HoldButton();
        Broker.State = BrokerState.Stopped;
        Broker.State = BrokerState.Running;

        UntilProblem(M2MqttLink.NotWhileRecording).HoldButton();
        UntilTold();
    }

    [Theory]
    [InlineData("time_server = off", Authority, M2MqttLink.NoDate)]
    [InlineData("", Authority + "of another", M2MqttLink.NoTls)]
    [InlineData("mqtt_ca = token.txt", Authority, BrokerLink.NoAuthority)]
    [InlineData("mqtt_ca =", Authority, BrokerLink.NoLogin)]
    public void Without_a_verified_certificate_nothing_is_sent(string line, string brokersAuthority, string reason)
    {
        Boot("full", Tls + line);
        Broker.Authority = brokersAuthority;

        UntilProblem(reason).Run(5);
        Assert.Empty(Broker.Messages);
    }

    [Fact]
    public void A_broker_that_stalls_within_the_handshake_holds_the_board_until_its_watchdog()
    {
        Boot("full", Tls);
        Broker.State = BrokerState.Stopped;
        _bench.HoldButton();
        Broker.State = BrokerState.Running;
        _bench.RunUntil(() => _bench.Module.SystemTime >= Broker.ValidFrom);
        Broker.State = BrokerState.Stalled;

        Assert.Equal(HaltCause.Watchdog, _bench.RunUntilHalt());
        Assert.True(_bench.Boot().Run(15).IsRecording);
        UntilProblem(BrokerLink.Silent);
    }

    [FactWith(Needs.Mosquitto | Needs.Linux)]
    public void The_real_Mosquitto_reacts_to_the_knock_unless_it_is_stalled()
    {
        using var certificates = new Certificates();
        using var broker = new Mosquitto(certificates.Configuration);
        using var socket = new Socket(AddressFamily.InterNetwork, SocketType.Stream, ProtocolType.Tcp);
        broker.Stall();
        socket.Connect(Mosquitto.Host, broker.Port);
        socket.Send(M2MqttLink.Knock);

        Assert.False(socket.Poll(TimeSpan.FromSeconds(0.5), SelectMode.SelectRead));
        broker.Resume();
        Assert.True(socket.Poll(TimeSpan.FromSeconds(30), SelectMode.SelectRead));
    }

    private BoardBench Boot(string profile, string settings)
    {
        var card = new CardModel(new CardOptions());
        card.Put("ca.crt", Encoding.UTF8.GetBytes(Authority));
        card.Put(DeviceSettings.FileName, Encoding.UTF8.GetBytes(BoardBench.WifiSettings
            + $"name = bed-1\nmqtt_host = {VirtualBroker.Address}\nmqtt_user = {VirtualBroker.User}\n"
            + "mqtt_password = the-broker-password\n" + settings));
        _bench = new BoardBench(profile, card);
        _bench.Module.Wifi.Internet.Origin = new DateTime(2026, 6, 1);
        Broker.Authority = settings.Contains(Tls) ? Authority : null;
        return _bench.Boot();
    }

    private BoardBench UntilProblem(string reason)
    {
        string problem = null;
        for (int seconds = 0; seconds < 90 && !(problem = Problem).Contains(reason); seconds++)
        {
            _bench.Run(1);
        }

        Assert.Contains(reason, problem);
        return _bench;
    }

    private BoardBench UntilTold()
    {
        int before = Broker.Messages.Count;
        return _bench.RunUntil(
            () => Broker.Messages.Count > before && Broker.Messages[^1].Topic == StatusTopic && Online == "true",
            withinSeconds: 90);
    }
}
