using EdgeEeg.Ads1299;

namespace EdgeEeg.Device;

/// <summary>A whole board: its chips, and the pins that are no concern of their driver.</summary>
public sealed class DeviceWiring : BoardProfile
{
    public int SpiClockPin { get; set; } = 18;

    public int SpiOutPin { get; set; } = 23;

    public int SpiInPin { get; set; } = 19;

    /// <summary>The card has an SPI bus to itself, since any clock on the chips' bus clears their DRDY.</summary>
    public int CardClockPin { get; set; } = 14;

    public int CardOutPin { get; set; } = 13;

    public int CardInPin { get; set; } = 35;

    public int CardSelectPin { get; set; } = 4;

    /// <summary>
    /// Low while pressed. Not GPIO0, where a sleeper lying on the button would stop the device from booting.
    /// </summary>
    public int ButtonPin { get; set; } = 32;

    /// <summary>High to light.</summary>
    public int LightPin { get; set; } = 33;

    /// <summary>At half the cell's voltage. It must be a pin of ADC1, since Wi-Fi takes ADC2.</summary>
    public int BatteryPin { get; set; } = 36;
}
