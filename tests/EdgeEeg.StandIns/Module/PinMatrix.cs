using EdgeEeg.Ads1299;
using EdgeEeg.Device;
using EdgeEeg.Emulator.Chip;
using EdgeEeg.Emulator.Faults;
using EdgeEeg.Signal;
using nanoFramework.Hardware.Esp32;

namespace EdgeEeg.StandIns;

/// <summary>The module's pins, from one boot to the halt, and what the board connects to them.</summary>
internal sealed class PinMatrix(Esp32Module module)
{
    /// <summary>What the rest of a frame reads as, once the chip has begun to replace it.</summary>
    public const byte TornByte = 0x7F;

    private const int PinCount = 40;
    private const int FrameMicroseconds = 1_000_000 / Samples.RateHz;

    // A turn of a loop that reads a pin and the clock.
    private const int SpinMicroseconds = 2 * Esp32Module.NativeCallMicroseconds;

    private readonly FaultyBoard _chips = module.Chips;
    private readonly DeviceWiring _wiring = module.Wiring;
    private readonly bool[] _reserved = new bool[PinCount];
    private readonly Dictionary<DeviceFunction, int> _functions = [];
    private long _waitingAtCall = long.MinValue;

    public Random AdcNoise { get; } = new(1);

    public bool ChipBusIsOpen { get; set; }

    /// <summary>The number of the native call that last read the timer.</summary>
    public long TimerReadAtCall { get; set; }

    public bool LightIsOn => Exists(_wiring.LightPin) && _chips.Read(_wiring.LightPin);

    /// <summary>The ESP32 has no 24 and no 28 to 31 (idf soc_caps.h, SOC_GPIO_VALID_GPIO_MASK).</summary>
    public static bool Exists(int pin) => pin is >= 0 and < PinCount and not (24 or (>= 28 and <= 31));

    public static bool CanDrive(int pin) => pin < 34;

    /// <summary>A pin has one owner, and those of the flash are taken at boot (nf cpu_gpio.cpp:186, :220).</summary>
    public bool Reserve(int pin)
    {
        if (!Exists(pin) || pin is >= 6 and <= 11 || _reserved[pin])
        {
            return false;
        }

        return _reserved[pin] = true;
    }

    public bool IsReserved(int pin) => Exists(pin) && _reserved[pin];

    public void Assign(int pin, DeviceFunction function) => _functions[function] = pin;

    /// <summary>-1 if none was assigned.</summary>
    public int PinFor(DeviceFunction function) => _functions.GetValueOrDefault(function, -1);

    public bool Read(int pin, bool pulledUp) =>
        pin == _wiring.DataReadyPin ? ReadDataReady()
        : pin == _wiring.ButtonPin ? pulledUp && !module.ButtonIsDown
        : _chips.Read(pin);

    public void Write(int pin, bool high)
    {
        try
        {
            _chips.Write(pin, high);
        }
        catch (ChipFaultException misuse)
        {
            module.Fail(misuse);
        }
    }

    /// <summary>
    /// A thread that lost its turn may read a frame while the chip replaces it. That harms no chip, so it gets wrong
    /// bytes, which the firmware must know to drop. Every other misuse ends the test.
    /// </summary>
    public void Transfer(byte[] send, byte[] receive, int offset, int count)
    {
        receive.AsSpan(offset, count).Fill(TornByte);
        try
        {
            _chips.Transfer(send, receive, offset, count);
        }
        catch (ChipFaultException misuse) when (misuse.Fault == ChipFault.ReadCrossesUpdate)
        {
            _chips.Delay(count * 8 * 1_000_000 / ChipLink.SpiClockHz);
        }
        catch (ChipFaultException misuse)
        {
            module.Fail(misuse);
        }
    }

    /// <summary>At a halt the pins let go, and the chips power down.</summary>
    public void Release()
    {
        int[] outputs = [_wiring.PowerDownPin, _wiring.StartPin, _wiring.ResetPin, _wiring.FirstSelectPin,
            _wiring.SecondSelectPin, _wiring.LightPin];
        foreach (int pin in outputs.Where(Exists))
        {
            _chips.Write(pin, false);
        }
    }

    // DRDY, the clock, and DRDY again: a spin. Its turns are skipped up to the one that sees something new.
    private bool ReadDataReady()
    {
        long call = module.NativeCalls;
        if (call == _waitingAtCall + 2 && call == TimerReadAtCall + 1 && !module.SpinsInFull)
        {
            SkipTurns();
        }

        bool high = _chips.Read(_wiring.DataReadyPin);
        _waitingAtCall = high ? call : long.MinValue;
        return high;
    }

    private void SkipTurns()
    {
        long from = module.Microseconds, end = Math.Min(module.Threads.SliceEnd - 1, module.NextEvent);
        long turns = Math.Clamp(end - from, 0, FrameMicroseconds) / SpinMicroseconds;
        try
        {
            _chips.WaitForLow(_wiring.DataReadyPin, (int)turns * SpinMicroseconds);
        }
        catch (Exception failure)
        {
            module.OnChipFailure(failure);
        }

        turns = (_chips.Microseconds - from + SpinMicroseconds - 1) / SpinMicroseconds;
        module.PassUntil(from + (turns * SpinMicroseconds));
    }
}
