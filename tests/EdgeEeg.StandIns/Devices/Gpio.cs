using EdgeEeg.StandIns;

namespace System.Device.Gpio;

internal enum PinMode
{
    Input,
    InputPullUp,
    Output,
}

internal readonly record struct PinValue(bool IsHigh)
{
    public static PinValue Low => new(false);

    public static explicit operator bool(PinValue value) => value.IsHigh;
}

internal sealed class GpioController
{
    private readonly List<GpioPin> _open = [];

    public GpioPin OpenPin(int number, PinMode mode)
    {
        // System.Device.Gpio GpioController.cs:108.
        PinMatrix pins = Esp32Module.NativeCall().Pins;
        if (!pins.Reserve(number))
        {
            throw new InvalidOperationException($"Pin {number} does not exist, or is in use.");
        }

        // An output starts low (nf ..._GpioPin.cpp:263), and 34 to 39 can be none (nf cpu_gpio.cpp:517).
        if (mode == PinMode.Output)
        {
            pins.Write(PinMatrix.CanDrive(number) ? number : throw new ArgumentException("It is input only."), false);
        }

        _open.Add(new GpioPin(number, mode));
        return _open[^1];
    }

    /// <summary>Only an open pin can be read (nf ..._GpioController.cpp:116).</summary>
    public PinValue Read(int number)
    {
        PinMatrix pins = Esp32Module.NativeCall().Pins;
        foreach (GpioPin pin in _open)
        {
            if (pin.Number == number)
            {
                // An output's input buffer is off (nf cpu_gpio.cpp:541).
                return new(pin.Mode != PinMode.Output && pins.Read(number, pin.Mode == PinMode.InputPullUp));
            }
        }

        throw new InvalidOperationException($"Pin {number} is not open.");
    }
}

internal sealed class GpioPin(int number, PinMode mode)
{
    // What nanoFramework last wrote. It does not learn of the capture task's writes (nf cpu_gpio.cpp:304).
    private bool _high;

    public int Number => number;

    public PinMode Mode => mode;

    /// <summary>nf ..._GpioPin.cpp:313.</summary>
    public void Write(PinValue value) => Esp32Module.NativeCall().Pins.Write(
        mode == PinMode.Output ? number : throw new ArgumentException("The pin is an input."), _high = value.IsHigh);

    /// <summary>On an input it does nothing (nf ..._GpioPin.cpp:76).</summary>
    public void Toggle()
    {
        PinMatrix pins = Esp32Module.NativeCall().Pins;
        if (mode == PinMode.Output)
        {
            pins.Write(number, _high = !_high);
        }
    }
}
