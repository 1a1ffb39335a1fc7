using System.Collections.Concurrent;
using System.Diagnostics;
using System.Text.Json.Nodes;

namespace EdgeEeg.Tests.Telemetry;

/// <summary>Mosquitto's own client, listening to every bed.</summary>
internal sealed class Subscriber : IDisposable
{
    private const string Greeting = "edgeeeg/greeting";

    private readonly ConcurrentQueue<string[]> _heard = new();
    private readonly Process _process;

    public Subscriber(Mosquitto broker, params string[] options)
    {
        string[] login = ["-h", Mosquitto.Host, "-p", $"{broker.Port}", "-u", Mosquitto.User, "-P", Mosquitto.Password];
        Outcome.Of("mosquitto_pub", [.. login, "-r", "-q", "1", "-t", Greeting, "-m", "hello", .. options]).Succeeded();
        _process = Process.Start(
            new ProcessStartInfo("mosquitto_sub", [.. login, "-v", "-q", "1", "-t", "edgeeeg/#", .. options])
            {
                RedirectStandardOutput = true,
            });
        _process.OutputDataReceived += (_, line) => _heard.Enqueue((line.Data ?? "").Split(' ', 2));
        _process.BeginOutputReadLine();
    }

    public bool Listens => On(Greeting).Length > 0;

    public string[] Online => On("edgeeeg/bed-1/online");

    public JsonNode[] Statuses => [.. On("edgeeeg/bed-1/status").Select(text => JsonNode.Parse(text))];

    /// <summary>The minute's limit only ends a test that has failed.</summary>
    public async Task Until(Func<Subscriber, bool> wanted)
    {
        for (var waited = Stopwatch.StartNew(); !wanted(this); await Task.Delay(50))
        {
            Assert.True(waited.Elapsed < TimeSpan.FromMinutes(1), string.Join(' ', _heard.LastOrDefault() ?? []));
        }
    }

    public void Dispose()
    {
        _process.Kill();
        _process.WaitForExit();
        _process.Dispose();
    }

    private string[] On(string topic) => [.. _heard.Where(parts => parts[0] == topic).Select(parts => parts[1])];
}
