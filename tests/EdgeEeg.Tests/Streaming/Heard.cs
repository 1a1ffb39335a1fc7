using System.Text.Json.Nodes;
using EdgeEeg.Training;
using EdgeEeg.Workbench;
using EdgeEeg.Workbench.Streaming;

namespace EdgeEeg.Tests.Streaming;

internal sealed record Sample(double Stamp, float[] Microvolts, double Arrived = 0)
{
    /// <summary>The converter's codes at gain 24, which tell one frame of a noisy signal from all others.</summary>
    public string Key => string.Join(' ', Microvolts.Select(value => (int)Math.Round(value * 8_388_608.0 / 187_500)));
}

internal sealed record Announcement(double Stamp, JsonNode Fields)
{
    public string this[string name] => Fields[name]?.ToString();
}

/// <summary>Keeps all that a relay sends and says, in place of liblsl and the terminal.</summary>
internal sealed class Heard(Func<double> clock) : IOutlets, IRunLog
{
    public List<DeviceDescription> Devices { get; } = [];

    public List<Sample> Samples { get; } = [];

    public List<Announcement> Markers { get; } = [];

    public List<string> Warnings { get; } = [];

    public double Now => clock();

    public Announcement[] OfType(string type) => [.. Markers.Where(marker => marker["type"] == type)];

    public void Open(DeviceDescription device) => Devices.Add(device);

    public void Push(float[] microvolts, double stamp) => Samples.Add(new Sample(stamp, [.. microvolts]));

    public void Mark(string text, double stamp) => Markers.Add(new Announcement(stamp, JsonNode.Parse(text)));

    public void Warn(string message) => Warnings.Add(message);

    public void Say(string line)
    {
    }

    public void Show(TextTable table) => throw new NotSupportedException();

    public T WithProgress<T>(string title, Func<Action<double>, T> work) => throw new NotSupportedException();
}
