using System;
using System.Device.Adc;
using EdgeEeg.Ads1299;
using EdgeEeg.Device;
using EdgeEeg.Device.Ports;

namespace EdgeEeg.Esp32.Ports;

/// <summary>The cell, halved, on an ADC1 pin. ADC2 cannot be read while Wi-Fi is on.</summary>
/// <remarks>Without the pin that <see cref="CellVoltage.ReferencePin"/> gives, it may be 10 % off.</remarks>
internal sealed class BatteryGauge(int pin, int referencePin = DeviceSettings.NoPin) : IBattery
{
    private readonly AdcChannel? _halfCell = Open(pin);
    private readonly AdcChannel? _reference = Open(referencePin);

    public int Millivolts => _halfCell == null ? 0 : CellVoltage.Millivolts(Sum(), Sum(_reference));

    /// <summary>Several readings added up. Its low bits are noise.</summary>
    public int Sum() => Sum(_halfCell);

    private static AdcChannel? Open(int pin)
    {
        int channel = pin is >= 36 and <= 39 ? pin - 36 : pin is >= 32 and <= 35 ? pin - 28 : -1;
        return channel < 0 ? null : new AdcController().OpenChannel(channel);
    }

    private static int Sum(AdcChannel? channel)
    {
        int sum = 0;
        for (int reading = 0; channel != null && reading < CellVoltage.Readings; reading++)
        {
            sum += channel.ReadValue();
        }

        return sum;
    }
}

/// <summary>
/// The chip's generator, which is truly random only while the radio is on, stirred with the gauge's noise.
/// </summary>
internal sealed class HardwareRandom(BatteryGauge gauge, IClock clock) : IRandom
{
    public void Fill(byte[] bytes)
    {
        new Random().NextBytes(bytes);
        for (int i = 0; i < 8 * bytes.Length; i++)
        {
            bytes[i / 8] = (byte)(bytes[i / 8] + ((gauge.Sum() + (int)clock.Microseconds) << (i % 8)));
        }
    }
}
