using EdgeEeg.Signal;

namespace EdgeEeg.Ads1299;

/// <summary>How a board wires its one or two ADS1299. The defaults are those of the reference board.</summary>
/// <remarks>
/// Two chips share SCLK, DIN, DOUT, START, RESET and PWDN. The first has CLKSEL high and clocks the second, and only
/// its DRDY is connected. Pins are the microcontroller's GPIO numbers. Change nothing once a driver has the profile.
/// </remarks>
public class BoardProfile
{
    /// <summary>For a signal that does not reach the microcontroller.</summary>
    public const int NoPin = -1;

    /// <summary>1 or 2. Each may be an ADS1299, an ADS1299-6 or an ADS1299-4, which the driver finds out.</summary>
    public int Chips { get; set; } = 2;

    /// <summary>What is connected to the inputs. A second chip's always begin at the ninth.</summary>
    public ChannelLayout Layout { get; set; } = ChannelLayout.Parse(ChannelLayout.DefaultInputs);

    /// <summary>The first chip's CS.</summary>
    public int FirstSelectPin { get; set; } = 21;

    /// <summary>The second chip's CS. With one chip it is never touched.</summary>
    public int SecondSelectPin { get; set; } = 22;

    /// <summary>The first chip's DRDY.</summary>
    public int DataReadyPin { get; set; } = 34;

    /// <summary>START, or <see cref="NoPin"/> where the board holds it low.</summary>
    public int StartPin { get; set; } = 25;

    /// <summary>RESET, or <see cref="NoPin"/> where the board holds it high.</summary>
    public int ResetPin { get; set; } = 26;

    /// <summary>PWDN, or <see cref="NoPin"/> where the board holds it high.</summary>
    public int PowerDownPin { get; set; } = 27;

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
