using System;
using System.Device.Spi;
using EdgeEeg.Ads1299;
using EdgeEeg.Device;
using nanoFramework.Hardware.Esp32;

namespace EdgeEeg.Esp32.Ports;

/// <summary>The ADS1299s' SPI bus. The card has the other one, since any clock edge here clears DRDY.</summary>
internal sealed class ChipBus : ISpiBus
{
    public const int Number = 1;

    private const int NoChipSelect = -1;

    private readonly SpiDevice _device;

    /// <summary>Opens the bus once and for good, because the native capture task shares it.</summary>
    public ChipBus(DeviceWiring board)
    {
        Configuration.SetPinFunction(board.SpiClockPin, DeviceFunction.SPI1_CLOCK);
        Configuration.SetPinFunction(board.SpiOutPin, DeviceFunction.SPI1_MOSI);
        Configuration.SetPinFunction(board.SpiInPin, DeviceFunction.SPI1_MISO);
        _device = SpiDevice.Create(new SpiConnectionSettings(Number, NoChipSelect)
        {
            Mode = SpiMode.Mode1,
            ClockFrequency = ChipLink.SpiClockHz,
            DataBitLength = 8,
            DataFlow = DataFlow.MsbFirst,
            Configuration = SpiBusConfiguration.FullDuplex,
        });
    }

    public void Configure(int mode, int clockHz)
    {
        if (mode != 1 || clockHz != ChipLink.SpiClockHz)
        {
            throw new NotSupportedException();
        }
    }

    public void Transfer(byte[] send, byte[] receive, int receiveOffset, int count) =>
        _device.TransferFullDuplex(new SpanByte(send, 0, count), new SpanByte(receive, receiveOffset, count));
}
