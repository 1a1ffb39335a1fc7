using EdgeEeg.Device;
using EdgeEeg.Device.Telemetry;

namespace EdgeEeg.Probe;

/// <summary>A broker that takes every message at once. Texts are noted, and not encoded: a library does that.</summary>
internal sealed class NotingLink(IRig rig) : BrokerLink
{
    public override bool IsConnected => true;

    public override string Connect(TelemetrySettings broker, byte[] authority, string clientId, string willTopic) =>
        null;

    public override string Publish(string topic, byte[] message) => null;

    public override void Close()
    {
    }

    public override byte[] Utf8(string text)
    {
        rig.Note(text.ToCharArray());
        return new byte[text.Length];
    }
}
