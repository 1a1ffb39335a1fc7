using System.Text;
using System.Text.Json.Nodes;
using EdgeEeg.Ads1299;
using EdgeEeg.Device;
using EdgeEeg.Device.Telemetry;

namespace EdgeEeg.Tests.Telemetry;

/// <summary>Notes what a reporter sends, and fails as it is told to.</summary>
internal sealed class NotingLink(IClock clock) : BrokerLink
{
    private bool _isOpen;

    public string Failure { get; set; }

    public List<double> Attempts { get; } = [];

    public List<(double Seconds, string Topic, byte[] Bytes)> Sent { get; } = [];

    public JsonNode[] Statuses =>
        [.. Sent.Where(sent => sent.Bytes[0] == '{').Select(sent => JsonNode.Parse(sent.Bytes))];

    public override bool IsConnected => _isOpen;

    public override string Connect(TelemetrySettings broker, byte[] authority, string clientId, string willTopic)
    {
        Attempts.Add(clock.Microseconds / 1e6);
        _isOpen = Failure == null;
        return Failure;
    }

    public override string Publish(string topic, byte[] message)
    {
        if (Failure == null)
        {
            Sent.Add((clock.Microseconds / 1e6, topic, message));
        }

        return Failure;
    }

    public override void Close() => _isOpen = false;

    public override byte[] Utf8(string text) => Encoding.UTF8.GetBytes(text);
}
