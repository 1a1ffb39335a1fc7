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
}

internal static class AcquisitionFaults
{
    /// <summary>The cause, and what to check.</summary>
    public static string Explain(this AcquisitionFault fault) => fault switch
    {
        AcquisitionFault.FirstChipMissing =>
            "the first ADS1299 does not answer; check its supplies, SPI wires and CLKSEL",
        AcquisitionFault.SecondChipMissing =>
            "the second ADS1299 does not answer; check its chip select and its clock wire",
        AcquisitionFault.WrongId => "a chip's ID is not that of an 8-channel ADS1299; check the part and the SPI wires",
        AcquisitionFault.SettingsRejected =>
            "a register read back wrong; check the SPI wires, and that the GPIO pins are free",
        AcquisitionFault.SelfTestFailed =>
            "no channel of a chip measured the test signal; check its analog supply and reference",
        AcquisitionFault.DataReadySilent => "DRDY does not fall; check the DRDY and START wires",
        AcquisitionFault.CorruptFrames => "frames keep arriving corrupt; check the SPI wires",
        AcquisitionFault.ChipReset => "a chip has reset itself; check the battery and the supplies",
        _ => "no fault",
    };
}
