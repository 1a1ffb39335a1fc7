using EdgeEeg.StandIns;

namespace System.Device.Adc;

internal sealed class AdcController
{
    // nf ..._AdcController.cpp:82. The higher channels are ADC2's, which Wi-Fi takes.
    private static readonly int[] PinOfChannel = [36, 37, 38, 39, 32, 33, 34, 35];

    public AdcChannel OpenChannel(int channel)
    {
        Esp32Module.NativeCall();
        return channel is >= 0 and <= 7
            ? new AdcChannel(PinOfChannel[channel])
            : throw new ArgumentOutOfRangeException(nameof(channel));
    }
}

/// <summary>12 bits at 12 dB (nf ..._AdcController.cpp:59), on the reference board, with a little noise.</summary>
internal sealed class AdcChannel(int pin)
{
    private const int MillivoltsAtZero = 142, MillivoltsPer4096 = 3300, NoiseCodes = 4;
    private const int ReferencePin = 39, ReferenceMillivolts = 1800;

    public int ReadValue()
    {
        Esp32Module module = Esp32Module.NativeCall();
        int millivolts = pin == module.Wiring.BatteryPin ? module.BatteryMillivolts / 2
            : pin == ReferencePin ? ReferenceMillivolts : 0;
        int code = (int)(((millivolts * module.AdcScale) - MillivoltsAtZero) * 4096 / MillivoltsPer4096);
        return Math.Clamp(code + module.Pins.AdcNoise.Next(-NoiseCodes, NoiseCodes + 1), 0, 4095);
    }
}
