using System.Diagnostics;
using System.Threading;
using EdgeEeg.Ads1299;
using EdgeEeg.Core.Analysis;
using EdgeEeg.Device;
using EdgeEeg.Device.Stock;
using EdgeEeg.Esp32.Ports;
using nanoFramework.Runtime.Native;

namespace EdgeEeg.Esp32.Stock;

/// <summary>The board on an unmodified image: C# alone reads the frames and runs the kernels.</summary>
internal sealed partial class StockBoard : Esp32Board
{
    private const int CheckMilliseconds = 5000;

    private bool _fed;

    private StockBoard()
        : base(new SdCard(new DeviceWiring()))
    {
        const int Batches = PolledCapture.StockBatches;
        Chips.PinsAreSlow = true;
        var capture =
            new PolledCapture(Chips, Pins, Clock, Wiring.DataReadyPin, FrameClock, PolledCapture.StockCapacity);
        IPollable urgent = capture;
        Meter(ref urgent);
        Kernels = new StockKernels(urgent);
        Acquirer = new Acquirer(Chips, capture, Clock, FrameClock, Kernels, Controller.StepFrames / Batches, Batches);
        new Thread(Watch).Start();
    }

    public override Profile Profile => Profile.Stock;

    public override IDeviceKernels Kernels { get; }

    public override Acquirer Acquirer { get; }

    public static void Main() => Run(() => new StockBoard());

    protected override void FeedWatchdog() => _fed = true;

    /// <summary>Only tests/EdgeEeg.StandIns gives this a body. On a board the compiler drops the call.</summary>
    static partial void Meter(ref IPollable urgent);

    // Managed code cannot reach the chip's watchdog. This thread catches a stuck loop, but not a stuck native call.
    private void Watch()
    {
        for (int unfedMilliseconds = 0; unfedMilliseconds < WatchdogMilliseconds;)
        {
            _fed = false;
            Thread.Sleep(CheckMilliseconds);
            unfedMilliseconds = _fed || Debugger.IsAttached ? 0 : unfedMilliseconds + CheckMilliseconds;
        }

        Power.RebootDevice();
    }
}
