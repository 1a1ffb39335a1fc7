using EdgeEeg.StandIns;
using nanoFramework.Hardware.Esp32;

namespace System.Device.Spi;

internal enum SpiMode
{
    Mode0,
    Mode1,
}

internal enum DataFlow
{
    MsbFirst,
}

internal enum SpiBusConfiguration
{
    FullDuplex,
}

internal sealed class SpiConnectionSettings(int busId, int chipSelectLine)
{
    public int BusId => busId;

    public int ChipSelectLine => chipSelectLine;

    public SpiMode Mode { get; set; }

    public int ClockFrequency { get; set; } = 500_000;

    public int DataBitLength { get; set; } = 8;

    public DataFlow DataFlow { get; set; }

    public SpiBusConfiguration Configuration { get; set; }
}

/// <summary>Bus 1. It leads to the chips if it was given the pins that the board wires to them.</summary>
internal sealed class SpiDevice(bool reachesChips)
{
    public static SpiDevice Create(SpiConnectionSettings settings)
    {
        Esp32Module module = Esp32Module.NativeCall();
        if (settings is not { BusId: 1, ChipSelectLine: -1, DataBitLength: 8 })
        {
            module.Fail(new NotSupportedException("The stand-in has bus 1, for bytes, with no select of its own."));
        }

        // The bus takes its pins for itself (nf nanoHAL_Spi.cpp:226).
        DeviceFunction[] functions = [DeviceFunction.SPI1_CLOCK, DeviceFunction.SPI1_MOSI, DeviceFunction.SPI1_MISO];
        int[] pins = [.. functions.Select(module.Pins.PinFor)];
        if (!pins.All(module.Pins.Reserve) || !pins[..2].All(PinMatrix.CanDrive))
        {
            throw new ArgumentException("A pin of the bus is missing, is in use, or is an input only.");
        }

        module.Pins.ChipBusIsOpen = true;
        module.Chips.Configure((int)settings.Mode, settings.ClockFrequency);
        return new(pins.SequenceEqual([module.Wiring.SpiClockPin, module.Wiring.SpiOutPin, module.Wiring.SpiInPin]));
    }

    /// <summary>A short transfer is polled, and so stops every managed thread (nf cpu_spi.cpp:576).</summary>
    public void TransferFullDuplex(SpanByte write, SpanByte read)
    {
        Esp32Module module = Esp32Module.NativeCall();
        if (module.Capture.IsRunning)
        {
            module.Fail(new InvalidOperationException("C# used the chips' bus while the capture task had it."));
        }

        ArraySegment<byte> sent = write.Segment, received = read.Segment;
        if (!reachesChips)
        {
            received.AsSpan().Clear();
            return;
        }

        module.Pins.Transfer(sent.Offset == 0 ? sent.Array! : [.. sent], received.Array!, received.Offset, sent.Count);
        module.CatchUp();
    }
}
