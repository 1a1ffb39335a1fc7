using EdgeEeg.StandIns;

namespace nanoFramework.Hardware.Esp32;

#pragma warning disable CA1707 // The library's names.
internal enum DeviceFunction
{
    SPI1_MOSI,
    SPI1_MISO,
    SPI1_CLOCK,
    SPI2_MOSI,
    SPI2_MISO,
    SPI2_CLOCK,
}
#pragma warning restore CA1707

internal static class Configuration
{
    /// <summary>It only notes the pin, for when the bus is opened (nf ..._Esp32_Configuration.cpp:18).</summary>
    public static void SetPinFunction(int pin, DeviceFunction function) =>
        Esp32Module.NativeCall().Pins.Assign(pin, function);
}

internal static class HighResTimer
{
    /// <summary>Microseconds since the boot (nf ..._Esp32_HighResTimer.cpp:144).</summary>
    public static ulong GetCurrent()
    {
        Esp32Module module = Esp32Module.NativeCall();
        module.Pins.TimerReadAtCall = module.NativeCalls;
        return (ulong)(module.Microseconds - module.BootedAt);
    }
}
