using System.Diagnostics;
using EdgeEeg.Ads1299;
using EdgeEeg.Core.Analysis;
using EdgeEeg.Device;
using EdgeEeg.Esp32.Ports;
using EdgeEeg.Native;

namespace EdgeEeg.Esp32.Full;

/// <summary>The board on an image that has the native library.</summary>
internal sealed class FullBoard : Esp32Board
{
    private bool _isWatched;

    private FullBoard()
        : base(new MeasuredCard())
    {
        FeedWatchdog();
        Board.CaptureOpen(
            ChipBus.Number, ChipLink.SpiClockHz, Wiring.FirstSelectPin, SecondSelectPin, Wiring.DataReadyPin);
        Acquirer =
            new Acquirer(Chips, new NativeCapture(Clock), Clock, FrameClock, Kernels, Controller.StepFrames);
    }

    public override Profile Profile => Profile.Full;

    public override IDeviceKernels Kernels { get; } = new NativeKernels();

    public override Acquirer Acquirer { get; }

    public static void Main() => Run(() => new FullBoard());

    protected override void FeedWatchdog()
    {
        bool watch = !Debugger.IsAttached;
        if (watch != _isWatched)
        {
            _isWatched = watch;
            Board.WatchdogStart(watch ? WatchdogMilliseconds : 0);
        }
        else if (watch)
        {
            Board.WatchdogFeed();
        }
    }

    private sealed class MeasuredCard() : SdCard(new DeviceWiring())
    {
        public override long FreeBytes => Board.CardFreeBytesPlusOne() - 1;
    }
}
