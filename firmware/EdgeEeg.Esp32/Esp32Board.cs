using System;
using System.Device.Gpio;
using EdgeEeg.Ads1299;
using EdgeEeg.Core.Analysis;
using EdgeEeg.Device;
using EdgeEeg.Device.Ports;
using EdgeEeg.Device.Storage;
using EdgeEeg.Esp32.Network;
using EdgeEeg.Esp32.Ports;
using nanoFramework.Runtime.Native;

namespace EdgeEeg.Esp32;

/// <summary>What both profiles have in common: the settings, the pins and the loop.</summary>
internal abstract partial class Esp32Board : IBoard
{
    /// <summary>Far longer than any step, and than the repair of a night's recording at boot.</summary>
    protected const int WatchdogMilliseconds = 120_000;

    private const int RestartDelayMilliseconds = 5000;

    private readonly DeviceSettings _settings;

    protected Esp32Board(SdCard card)
    {
        Card = new FatCard(card, DeviceSettings.FileName);
        _settings = DeviceSettings.Load(Card, WifiLink.ChipId());
        Wiring = _settings.Board;
        Pins = new GpioPins(Clock);

        // First, because a read searches the open pins in order.
        Open(Wiring.DataReadyPin, PinMode.Input);
        int[] outputs = [Wiring.FirstSelectPin, SecondSelectPin, Wiring.StartPin, Wiring.ResetPin,
            Wiring.PowerDownPin, Wiring.LightPin];
        foreach (int pin in outputs)
        {
            Open(pin, PinMode.Output);
        }

        Open(Wiring.ButtonPin, PinMode.InputPullUp);
        Chips = new Ads1299Chips(new ChipBus(Wiring), Pins, Clock, Wiring);
        var gauge = new BatteryGauge(Wiring.BatteryPin, CellVoltage.ReferencePin(Wiring));
        Battery = gauge;
        Random = new HardwareRandom(gauge, Clock);
    }

    public delegate Esp32Board Maker();

    public abstract Profile Profile { get; }

    public abstract IDeviceKernels Kernels { get; }

    public abstract Acquirer Acquirer { get; }

    public IClock Clock { get; } = new TimerClock();

    public FrameClock FrameClock { get; } = new();

    public ICard Card { get; }

    public IMemo Memo { get; } = new FlashMemo();

    public IBattery Battery { get; }

    public IRandom Random { get; }

    public bool ButtonIsDown => Wiring.ButtonPin != DeviceSettings.NoPin && !Pins.Read(Wiring.ButtonPin);

    protected DeviceWiring Wiring { get; }

    protected int SecondSelectPin => Wiring.Chips == 2 ? Wiring.SecondSelectPin : DeviceSettings.NoPin;

    protected GpioPins Pins { get; }

    protected Ads1299Chips Chips { get; }

    /// <summary>
    /// Runs the device for ever. Whatever escapes restarts the board, and the recording then resumes.
    /// </summary>
    public static void Run(Maker make)
    {
        try
        {
            make().Loop();
        }
        catch (Exception failure)
        {
            Console.WriteLine("EdgeEeg restarts after " + failure + "\n" + failure.StackTrace);
            System.Threading.Thread.Sleep(RestartDelayMilliseconds);
            Power.RebootDevice();
        }
    }

    public void Light(bool on)
    {
        if (Wiring.LightPin != DeviceSettings.NoPin)
        {
            Pins.Write(Wiring.LightPin, on);
        }
    }

    public void Restart()
    {
        // The call only asks for the reboot, which comes when this thread's turn ends.
        Power.RebootDevice();
        System.Threading.Thread.Sleep(System.Threading.Timeout.Infinite);
    }

    public byte[]? BuiltIn(string name) => BuiltInFiles.Read(name);

    /// <summary>While a debugger is attached there is no watchdog, as a breakpoint may last long.</summary>
    protected abstract void FeedWatchdog();

    /// <summary>Only tests/EdgeEeg.StandIns gives this a body. On a board the compiler drops the call.</summary>
    static partial void Inspect(Controller device);

    private void Loop()
    {
        var device = new Controller(this, _settings);
        Inspect(device);
        Console.WriteLine(_settings.Problem ?? device.ModelProblem ?? "EdgeEeg has read its settings and models.");
        bool isAccessPoint = new AccessPoint(_settings, this).Start();
        new WifiLink(device).Start();
        if (isAccessPoint || _settings.WifiName != null)
        {
            new WebServer(device).Start();
        }

        device.Boot();
        if (_settings.Telemetry != null)
        {
            M2MqttLink.Start(device);
        }

        for (AcquisitionState told = AcquisitionState.Stopped; ; device.Step())
        {
            FeedWatchdog();
            if (Acquirer.State != told)
            {
                told = Acquirer.State;
                Console.WriteLine(Verdict());
            }
        }
    }

    private string Verdict()
    {
        string broken = LayoutSetting.Labels(Wiring.Layout, Acquirer.BrokenInputs, " ");
        string running = Wiring.Chips == 1 ? "The chip runs" : "Both chips run";
        return Acquirer.State != AcquisitionState.Running ? "No signal: " + Acquirer.Reason + "."
            : broken == "" ? running + ", and every channel passed the self-test."
            : running + ". These channels failed the self-test: " + broken;
    }

    private void Open(int pin, PinMode mode)
    {
        try
        {
            if (pin != DeviceSettings.NoPin)
            {
                Pins.Open(pin, mode);
            }
        }
        catch (Exception cause)
        {
            // nanoFramework's own exception does not name the pin.
            throw new ArgumentException("Pin " + pin + " cannot do that job; check the pins in settings.txt.", cause);
        }
    }
}
