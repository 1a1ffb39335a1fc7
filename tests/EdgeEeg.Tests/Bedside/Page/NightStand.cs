using System.Diagnostics;
using System.Net;
using System.Text.Json.Nodes;
using EdgeEeg.Device.Api;
using EdgeEeg.Emulator.Faults;
using EdgeEeg.Emulator.Storage;
using EdgeEeg.Workbench.Bedside;

namespace EdgeEeg.Tests.Bedside.Page;

/// <summary>
/// A <see cref="DeviceBench"/> behind a real web server on 127.0.0.1. It answers at all times, but its own time passes
/// only in <see cref="Run"/>, so a fault strikes at the same step of a test however slow the machine is.
/// </summary>
internal sealed class NightStand : IDisposable
{
    private readonly Lock _loop = new();
    private readonly WebServer _server;
    private readonly Thread _orders;
    private volatile Router _router;
    private volatile bool _isDisposed;

    public NightStand(params string[] faults)
        : this(new DeviceBench(faults))
    {
    }

    public NightStand(DeviceBench bench)
    {
        Bench = bench;
        Boot();
        Run(3);
        _server = new WebServer(
            new IPEndPoint(IPAddress.Loopback, 0),
            exchange => (_router ?? throw new PowerCutException()).Handle(exchange));
        _orders = new Thread(TakeOrders) { IsBackground = true };
        _orders.Start();
    }

    public DeviceBench Bench { get; }

    public TempFolder Card => Bench.Card;

    public Uri Address => _server.Address;

    public JsonNode Status => Ask("GET", "status");

    /// <summary>As another client would.</summary>
    public JsonNode Ask(string method, string route, string body = null)
    {
        var exchange = new Exchange(method, $"/api/{route}", body);
        _router.Handle(exchange);
        Assert.True(exchange.Status == 200, $"{exchange.Status}: {exchange.Json}");
        return exchange.Json;
    }

    /// <summary>Polls until a reply is as wanted. The minute's limit only ends a test that has failed.</summary>
    public async Task Until(string route, Func<JsonNode, bool> wanted)
    {
        for (var waited = Stopwatch.StartNew(); !wanted(Ask("GET", route)); await Task.Delay(20))
        {
            Assert.True(waited.Elapsed < TimeSpan.FromMinutes(1), $"Still {Ask("GET", route)}");
        }
    }

    /// <summary>Makes the card so small that it will fill, and have room again after a delete.</summary>
    public void LeaveRoomFor(long bytes)
    {
        CardModel card = Bench.Model;
        card.Options = card.Options with
        {
            CapacityBytes = (card.Directory.UsedClusters * card.Options.ClusterBytes) + bytes,
        };
    }

    public void Run(double seconds)
    {
        for (long end = Bench.Board.Clock.Microseconds + (long)(seconds * 1e6); Bench.Board.Clock.Microseconds < end;)
        {
            lock (_loop)
            {
                Bench.Device.Step();
            }
        }
    }

    /// <summary>The device is then silent until <see cref="PowerOn"/>.</summary>
    public void RunIntoPowerCut()
    {
        Assert.Throws<PowerCutException>(() => Run(3600));
        _router = null;
    }

    public void PowerOn()
    {
        lock (_loop)
        {
            Assert.True(Bench.Rig.Reboot());
            Boot();
        }
    }

    public void Dispose()
    {
        _server.Dispose();
        _isDisposed = true;
        _orders.Join();
        Bench.Dispose();
    }

    private void Boot() => _router = new Router(Bench.Boot().Device, SimulatedDevice.MostDownloads);

    private void TakeOrders()
    {
        for (; !_isDisposed; Thread.Sleep(5))
        {
            lock (_loop)
            {
                try
                {
                    Bench.Device.TakeOrder();
                }
                catch (PowerCutException)
                {
                    // An order that comes as the power goes is never answered.
                }
            }
        }
    }
}
