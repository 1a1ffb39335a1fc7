using EdgeEeg.Signal;

namespace EdgeEeg.Ads1299;

/// <summary>Why the chips give no usable frames.</summary>
internal enum AcquisitionFault
{
    None,
    FirstChipMissing,
    SecondChipMissing,
    WrongId,
    SettingsRejected,
    SelfTestFailed,
    DataReadySilent,
    CorruptFrames,
    ChipReset,

    /// <summary>The layout has a label on an input that the chips lack.</summary>
    InputMissing,
}

internal static class AcquisitionFaults
{
    /// <summary>The cause, and what to check.</summary>
    public static string Explain(this AcquisitionFault fault) => fault switch
    {
        AcquisitionFault.FirstChipMissing =>
            "the first ADS1299 does not answer; check its supplies, SPI wires and CLKSEL",
        AcquisitionFault.SecondChipMissing =>
            "the second ADS1299 does not answer; check its chip select and its clock wire, or set chips = 1",
        AcquisitionFault.WrongId => "a chip's ID is not that of an ADS1299; check the part and the SPI wires",
        AcquisitionFault.SettingsRejected =>
            "a register read back wrong; check the SPI wires, and that the GPIO pins are free",
        AcquisitionFault.SelfTestFailed =>
            "no channel of a chip measured the test signal; check its analog supply and reference",
        AcquisitionFault.DataReadySilent => "DRDY does not fall; check the DRDY and START wires",
        AcquisitionFault.CorruptFrames => "frames keep arriving corrupt; check the SPI wires",
        AcquisitionFault.ChipReset => "a chip has reset itself; check the battery and the supplies",
        AcquisitionFault.InputMissing => "a label is on an input that the chips lack; change inputs",
        _ => "no fault",
    };

    /// <param name="used">The channel that cannot be served.</param>
    /// <param name="fitted">How many channels its chip has; zero where the board is said to have no such chip.</param>
    public static string ExplainMissing(InputChannel used, int fitted)
    {
        string where = used.Label + " is on input " + (used.Input + 1).ToString();
        string chip = used.Input < Frame.ChipChannels ? "first" : "second";
        return fitted == 0
            ? where + ", which needs a second chip; change inputs, or set chips = 2"
            : where + ", which the " + chip + " chip lacks, since it is an ADS1299-" + fitted.ToString()
                + "; change inputs, with - for each input that is not there";
    }
}
