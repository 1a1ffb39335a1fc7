namespace EdgeEeg.Ads1299;

/// <summary>Digital pins, by the microcontroller's GPIO numbers. An output is low until it is first written.</summary>
public interface IPins
{
    /// <summary>Sets an output.</summary>
    void Write(int pin, bool high);

    /// <summary>Whether an input is high.</summary>
    bool Read(int pin);

    /// <summary>Returns true as soon as the pin is low, or false when the time is up.</summary>
    bool WaitForLow(int pin, int timeoutMicroseconds);
}
