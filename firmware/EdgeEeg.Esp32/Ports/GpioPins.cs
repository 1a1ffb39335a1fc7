using System.Device.Gpio;
using EdgeEeg.Ads1299;

namespace EdgeEeg.Esp32.Ports;

internal sealed class GpioPins(IClock clock) : IPins
{
    private const int PinNumbers = 49;

    private readonly GpioController _controller = new();
    private readonly GpioPin[] _pins = new GpioPin[PinNumbers];
    private readonly bool[] _high = new bool[PinNumbers];

    public void Open(int pin, PinMode mode)
    {
        _pins[pin] = _controller.OpenPin(pin, mode);
        if (mode == PinMode.Output)
        {
            _pins[pin].Write(PinValue.Low);
        }
    }

    // GpioPin.Write takes a struct, of which nanoCLR makes garbage. Toggle takes nothing.
    public void Write(int pin, bool high)
    {
        if (_high[pin] != high)
        {
            _high[pin] = high;
            _pins[pin].Toggle();
        }
    }

    // GpioPin.Read looks its result's type up by name, in every assembly, on each call.
    public bool Read(int pin) => (bool)_controller.Read(pin);

    // It spins, because a pin's event reaches managed code too late for a frame.
    public bool WaitForLow(int pin, int timeoutMicroseconds)
    {
        for (long end = clock.Microseconds + timeoutMicroseconds; Read(pin);)
        {
            if (clock.Microseconds > end)
            {
                return !Read(pin);
            }
        }

        return true;
    }
}
