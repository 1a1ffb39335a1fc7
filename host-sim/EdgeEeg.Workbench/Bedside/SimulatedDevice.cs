using System.Diagnostics;
using EdgeEeg.Core.Analysis;
using EdgeEeg.Device;
using EdgeEeg.Device.Api;
using EdgeEeg.Emulator.Faults;

namespace EdgeEeg.Workbench.Bedside;

/// <summary>What a board's Main does, on a rig whose virtual time is held to the real clock.</summary>
/// <param name="prepare">Sees each boot's controller before it starts.</param>
internal sealed class SimulatedDevice(
    Rig rig, Profile profile, Func<string, byte[]?> builtIn, Action<Controller> prepare) : IDisposable
{
    public const int MostDownloads = 16;

    private const int LongestSleepMilliseconds = 10;

    private readonly ManualResetEventSlim _switchedOn = new();
    private volatile Router? _router;
    private TelemetryThread? _telemetry;

    /// <summary>Hears, on telemetry's thread, of each new problem with the broker, and null when it is over.</summary>
    public Action<string?> TelemetryChanged { get; init; } = _ => { };

    /// <summary>Sees each boot's controller once it has started, on the loop's thread.</summary>
    public Action<Controller> Booted { get; init; } = _ => { };

    /// <summary>Null while the power is off.</summary>
    public Controller? Controller { get; private set; }

    /// <summary>For the server's threads. Those that come before the first boot wait for it.</summary>
    public void Handle(IExchange exchange)
    {
        _switchedOn.Wait(Mailbox.PatienceMilliseconds);
        (_router ?? throw new PowerCutException()).Handle(exchange);
    }

    public void Boot()
    {
        DeviceSettings settings = DeviceSettings.Load(rig.Card, rig.ChipId);
        var controller = new Controller(new DesktopBoard(rig, profile, builtIn), settings);
        prepare(controller);
        controller.Boot();
        Booted(controller);
        _telemetry = settings.Telemetry == null ? null : new TelemetryThread(controller, TelemetryChanged);
        Controller = controller;
        _router = new Router(controller, MostDownloads);
        _switchedOn.Set();
    }

    /// <summary>Runs the booted device until it is told to stop, and then closes any recording.</summary>
    /// <param name="speed">Seconds of signal in a real second, at most.</param>
    /// <returns>False if the power was cut for good.</returns>
    public bool Run(double speed, CancellationToken stop)
    {
        var real = Stopwatch.StartNew();
        double origin = rig.Clock.Microseconds / 1000.0 / speed;
        while (true)
        {
            try
            {
                double ahead = (rig.Clock.Microseconds / 1000.0 / speed) - origin - real.Elapsed.TotalMilliseconds;
                if (stop.IsCancellationRequested)
                {
                    Controller?.ShutDown();
                    _telemetry?.Leave();
                    return true;
                }

                _telemetry?.Start();
                (rig.Clock as RingCapture)?.NoteRealTime(rig.Clock.Microseconds - (long)(ahead * speed * 1000));
                if (ahead >= 1)
                {
                    Controller?.TakeOrder();
                    Thread.Sleep((int)Math.Min(ahead, LongestSleepMilliseconds));
                    continue;
                }

                // After a computer's sleep, racing through the hours that were missed would surprise.
                origin += ahead < -1000 ? ahead : 0;
                Advance();
            }
            catch (PowerCutException)
            {
                _telemetry?.Dispose();
                (Controller, _router, _telemetry) = (null, null, null);
                if (!rig.Reboot())
                {
                    return false;
                }
            }
        }
    }

    public void Dispose()
    {
        _telemetry?.Dispose();
        _switchedOn.Dispose();
    }

    private void Advance()
    {
        if (Controller == null)
        {
            Boot();
        }
        else if (rig.Clock is not RingCapture ring || !ring.Gather(Controller.StepFrames))
        {
            Controller.Step();
        }
    }
}
