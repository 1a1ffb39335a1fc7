using EdgeEeg.Signal;

namespace EdgeEeg.Ads1299;

/// <summary>
/// How a board wires its two cascaded ADS1299 and its other parts. The defaults are those of the reference board.
/// </summary>
/// <remarks>
/// The chips share SCLK, DIN, DOUT, START, RESET and PWDN. The first has CLKSEL high and clocks the second, and only
/// its DRDY is connected. Inputs 0 to 7 of <see cref="Montage"/> are the first chip's channels.
/// </remarks>
internal sealed class BoardProfile
{
    /// <summary>1 or 2.</summary>
    public int Chips { get; set; } = 2;

    /// <summary>What is connected to the inputs. Each chip has eight of them, whether or not they are bonded out.</summary>
    public ChannelLayout Layout { get; set; } = ChannelLayout.Parse(ChannelLayout.DefaultInputs);

    public int SpiClockPin { get; set; } = 18;

    public int SpiOutPin { get; set; } = 23;

    public int SpiInPin { get; set; } = 19;

    public int FirstSelectPin { get; set; } = 21;

    public int SecondSelectPin { get; set; } = 22;

    public int DataReadyPin { get; set; } = 34;

    public int StartPin { get; set; } = 25;

    public int ResetPin { get; set; } = 26;

    public int PowerDownPin { get; set; } = 27;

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

    /// <summary>1, 2, 4, 6, 8, 12 or 24. At 24 the range is ±187.5 mV; 12 leaves twice the room for offsets.</summary>
    public int Gain { get; set; } = 24;

    /// <summary>
    /// False where the electrodes are on the P inputs and the ears on SRB1. True where they are on the N inputs and the
    /// ears on SRB2, which records EEG upside down.
    /// </summary>
    public bool Inverted { get; set; }

    /// <summary>
    /// Whether the chips' GPIO pins may be driven. They then carry a signature in every status word, which shows at
    /// once that a chip has reset. Must be false where a board ties them straight to a rail.
    /// </summary>
    public bool GpioIsFree { get; set; } = true;

    /// <summary>The board's own resistance in each scalp lead, which is no part of the electrode's.</summary>
    public int LeadOhms { get; set; } = 20_000;

    /// <summary>How long VCAP1 takes to pass 1.1 V after power-up, which depends on its capacitor.</summary>
    public int PowerUpMilliseconds { get; set; } = 500;
}
