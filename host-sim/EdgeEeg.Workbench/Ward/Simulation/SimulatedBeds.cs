using System.Net;
using System.Text;
using EdgeEeg.Core.Analysis;
using EdgeEeg.Device;
using EdgeEeg.Emulator;
using EdgeEeg.Emulator.Faults;
using EdgeEeg.Emulator.Storage;
using EdgeEeg.Workbench.Bedside;
using EdgeEeg.Workbench.Synthetic;

namespace EdgeEeg.Workbench.Ward.Simulation;

/// <summary>A few whole devices on synthetic nights, some with trouble, which report to a broker as any do.</summary>
internal sealed class SimulatedBeds : IDisposable
{
    public const int Count = 8;

    /// <summary>An epoch a second.</summary>
    public const int Speed = 30;

    private const int NightHours = 8, MainsHz = 50, Minute = 60;
    private const int IdleBed = 8;

    private static readonly CardOptions Card = Rig.InstantCard with { CapacityBytes = 32_000_000_000 };

    private readonly CancellationTokenSource _stop = new();
    private readonly Task[] _running;

    public SimulatedBeds(IPEndPoint broker, string password)
    {
        string telemetry =
            $"mqtt_host = {broker.Address}\nmqtt_port = {broker.Port}\nmqtt_user = bed\nmqtt_password = {password}\n";
        _running = [.. Enumerable.Range(1, Count).Select(bed => Task.Factory.StartNew(
            () => Run(bed, telemetry),
            CancellationToken.None,
            TaskCreationOptions.LongRunning,
            TaskScheduler.Default))];
    }

    public void Dispose()
    {
        _stop.Cancel();
        Task.WaitAll(_running);
        _stop.Dispose();
    }

    private static Fault[] TroubleOf(int bed) => bed switch
    {
        2 => [new(FaultKind.LeadOff) { At = 1 * Minute, For = 30 * Minute, Every = 60 * Minute, Inputs = 0b11 << 6 }],
        4 => [new(FaultKind.LowBattery) { At = 0, Size = Charge.LowPercent - 3 }],
        5 => [new(FaultKind.RemovedCard) { At = 2 * Minute }],
        7 => [new(FaultKind.PowerCut) { At = 3 * Minute }],
        _ => [],
    };

    private void Run(int bed, string telemetry)
    {
        byte[] settings = Encoding.UTF8.GetBytes($"name = synthetic-{bed}\nmains = {MainsHz}\n{telemetry}");
        var card = new CardModel(Card, new SignalForgettingStore(new CardModel(Card).Store));
        card.Put(DeviceSettings.FileName, settings);
        DeviceWiring board = DeviceSettings.Parse(settings).Board;
        int seed = bed;
        IElectrodeSource Night() =>
            new SyntheticLeads(new SyntheticNight(seed += Count, NightHours, MainsHz), board.Layout);
        using var source = new RepeatingSource(Night(), Night);
        using var device = new SimulatedDevice(
            new Rig(source, board, Profile.Full, card, TroubleOf(bed)),
            Profile.Full,
            BuiltInFiles.Read,
            controller => controller.Source = $"Simulated device, with a synthetic signal at {Speed} times the speed.");
        device.Boot();
        device.Controller!.WallClock.Set(DateTimeOffset.UtcNow.ToUnixTimeMilliseconds());
        if (bed != IdleBed)
        {
            device.Controller.Execute(new Order(OrderKind.Start) { Mode = AnalysisMode.Sleep });
        }

        device.Run(Speed, _stop.Token);
    }
}
