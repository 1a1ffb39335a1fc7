using System.Text;
using MQTTnet;
using MQTTnet.Formatter;
using MQTTnet.LowLevelClient;
using MQTTnet.Packets;
using MQTTnet.Protocol;

namespace EdgeEeg.Tests.Ward;

/// <summary>Publishes a device's messages, with no device behind them.</summary>
internal sealed class LightBed(string name, ILowLevelMqttClient client) : IDisposable
{
    public const string Minimal = """{"recording":true,"stage":"N2"}""";

    private ushort _unacknowledged;

    public static async Task<LightBed> Connect(
        string name, int port, string password = Mosquitto.Password, string user = Mosquitto.User)
    {
        ILowLevelMqttClient client = new MqttClientFactory().CreateLowLevelMqttClient();
        MqttClientOptions options = new MqttClientOptionsBuilder()
            .WithTcpServer(Mosquitto.Host, port).WithProtocolVersion(MqttProtocolVersion.V311).WithNoKeepAlive()
            .WithCredentials(user, password).WithoutPacketFragmentation()
            .WithWillTopic($"edgeeeg/{name}/online").WithWillPayload("false").WithWillRetain()
            .Build();
        await client.ConnectAsync(options);
        await client.SendAsync(MqttConnectPacketFactory.Create(options));
        var answer = (MqttConnAckPacket)await client.ReceiveAsync();
        if (answer.ReturnCode != MqttConnectReturnCode.ConnectionAccepted)
        {
            client.Dispose();
            throw new UnauthorizedAccessException($"{answer.ReturnCode}");
        }

        var bed = new LightBed(name, client);
        await bed.Publish("true", "online");
        return bed;
    }

    /// <summary>The whole status of a healthy device, whose hypnogram ends with these letters.</summary>
    public static string Status(string name, string letters, int from = 0)
    {
        int epochs = from + letters.Length;
        string stage = letters[^1] is '1' or '2' or '3' ? $"N{letters[^1]}" : letters[^1..];
        return $$"""
            {"format":1,"api":1,"profile":"full","leaves_out":[],"name":"{{name}}","electrodes_checked":true,
            "source":"Simulated bed, with a synthetic hypnogram.","layout_id":1,"unix_s":1800000000,"recording":true,
            "run":1,"resumed":false,"mode":"sleep","file":"eeg-0001-01.bdf","elapsed_s":{{epochs * 30}}.0,
            "lost_frames":0,"unsaved_frames":0,"id":7,"number":1,"subject":"P01","test":false,"ended":null,
            "lights":"off","epochs":{{epochs}},"stage":"{{stage}}","confidence":0.87,"mental_state":null,
            "signal":{"state":"running","rate_hz":250.000,"frames":{{epochs * 7500L}},"lost_frames":0,
            "corrupt_frames":0,"restarts":0,"lead_off":[],"not_worn":[]},"battery":{"percent":80,"hours_left":9.6},
            "card":{"state":"ok","free_bytes":7000000000,"hours_left":160.2},"warnings":[],
            "hypnogram":{"from":{{from}},"stages":"{{letters}}"} }
            """;
    }

    public async Task Publish(string payload, string kind = "status")
    {
        await Send(payload, kind);
        await Acknowledged();
    }

    /// <summary>Does not wait for the broker.</summary>
    public Task Send(string payload, string kind = "status") => client.SendAsync(new MqttPublishPacket
    {
        Topic = $"edgeeeg/{name}/{kind}",
        PayloadSegment = Encoding.UTF8.GetBytes(payload),
        QualityOfServiceLevel = MqttQualityOfServiceLevel.AtLeastOnce,
        Retain = true,
        PacketIdentifier = ++_unacknowledged,
    });

    public async Task Acknowledged()
    {
        for (; _unacknowledged > 0; _unacknowledged--)
        {
            Assert.IsType<MqttPubAckPacket>(await client.ReceiveAsync());
        }
    }

    /// <summary>Dies without a goodbye, so that the broker sends its last will.</summary>
    public void Dispose() => client.Dispose();
}
