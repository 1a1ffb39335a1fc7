using EdgeEeg.Device.Ports;

namespace EdgeEeg.Device;

/// <summary>Reads the battery every few seconds.</summary>
public sealed class BatteryWatch(IBattery battery)
{
    public const int Unknown = -1;

    // The radio and the card pull the voltage down for moments, and one such reading must not end a night.
    private const int EmptyReadings = 3;

    private int _emptyInARow;

    public int Percent { get; private set; } = Unknown;

    public bool IsLow => Percent is >= 0 and <= Charge.LowPercent;

    public bool IsEmpty => _emptyInARow >= EmptyReadings;

    public void Read()
    {
        int millivolts = battery.Millivolts;
        Percent = millivolts > 0 ? Charge.Percent(millivolts) : Unknown;
        _emptyInARow = Percent is >= 0 and <= Charge.EmptyPercent ? _emptyInARow + 1 : 0;
    }
}
