using System.Net;
using EdgeEeg.Device;
using EdgeEeg.Device.Api;
using EdgeEeg.Tests.Bedside;
using EdgeEeg.Tests.Core.Recordings;
using EdgeEeg.Workbench.Bedside;
using EdgeEeg.Workbench.Streaming;

namespace EdgeEeg.Tests.Streaming;

/// <summary>A relay that follows a device over loopback, both on the device's virtual time.</summary>
internal sealed class RelayBench : IDisposable
{
    /// <summary>The outlets' time at the signal's first frame.</summary>
    public const double Start = 5000;

    private readonly WebServer _server;
    private readonly DeviceClient _client;
    private readonly Relay _relay;
    private Router _router;

    public RelayBench(DeviceBench device)
    {
        Device = device.Boot().Run(0.1);
        _router = new Router(device.Device, mostDownloads: 1);
        _server = new WebServer(new IPEndPoint(IPAddress.Loopback, 0), exchange => _router.Handle(exchange));
        Heard = new Heard(() => Start + device.Rig.Board.Seconds);
        _client = new DeviceClient(_server.Address, DeviceBench.Secret, () => Heard.Now);
        _relay = new Relay(_client, Heard, Heard);
    }

    public DeviceBench Device { get; }

    public Heard Heard { get; }

    public Uri Address => _server.Address;

    /// <summary>For each sample, the frame of a recording that has the same codes, or -1.</summary>
    public static int[] FramesOf(IEnumerable<Sample> samples, StrictBdf recording)
    {
        string Key(int frame) =>
            string.Join(' ', Enumerable.Range(0, 16).Select(input => recording.Code(frame, input)));
        Dictionary<string, int> frames = recording.Frames
            .Where(frame => recording.Code(frame, 0) != StrictBdf.Filler).DistinctBy(Key).ToDictionary(Key);
        return [.. samples.Select(sample => frames.GetValueOrDefault(sample.Key, -1))];
    }

    /// <summary>Runs the device, and lets the relay catch up after every so many seconds.</summary>
    public RelayBench Follow(double seconds, double every = 0.39)
    {
        for (double end = Heard.Now + seconds; Heard.Now < end;)
        {
            Device.Run(every);
            Task.Run(CatchUp).GetAwaiter().GetResult();
        }

        return this;
    }

    public RelayBench RunThroughRestart()
    {
        _router = new Router(Device.RunThroughRestart().Device, mostDownloads: 1);
        return this;
    }

    public void Dispose()
    {
        _client.Dispose();
        _server.Dispose();
        Device.Dispose();
    }

    private async Task CatchUp()
    {
        Controller device = Device.Device;
        using var failed = new CancellationTokenSource(TimeSpan.FromMinutes(2));
        do
        {
            try
            {
                await _relay.Step(failed.Token);
                await _relay.Results.Fetching;
            }
            catch (DeviceException failure) when (failure.Fault == DeviceFault.Silent)
            {
                // The machine is busy, and virtual time waits.
            }
        }
        while (!_relay.HasBegun || _relay.Signal.Next != device.Live.Next);
    }
}
