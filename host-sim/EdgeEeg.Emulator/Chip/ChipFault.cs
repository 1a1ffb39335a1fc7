namespace EdgeEeg.Emulator.Chip;

/// <summary>The ways to misuse an ADS1299. Section numbers in this folder are those of TI's SBAS499C.</summary>
internal enum ChipFault
{
    PoweredDown,
    NoClock,
    TooSoonAfterPowerUp,
    NotResetAfterPowerUp,
    ResetPulseTooShort,
    TooSoonAfterReset,

    WrongSpiMode,
    SpiClockTooFast,
    DecodeTimeTooShort,
    TooSoonAfterCommand,
    SelectHoldTooShort,
    SelectHighTooShort,
    TwoChipsDriveOutput,

    UnknownOpcode,
    CommandCutShort,
    CommandInStandby,
    StartPinHighWithOpcode,
    RegisterAccessInContinuousMode,
    ContinuousModeDuringUpdate,

    AddressOutOfRange,
    ReservedBits,
    ForbiddenValue,
    GpioDrivenIntoRail,

    ReferenceOff,
    ReferenceNotSettled,
    InputNotZeroDuringRead,
    ReadCrossesUpdate,
}
