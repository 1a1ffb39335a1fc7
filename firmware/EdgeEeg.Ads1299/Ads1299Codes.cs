namespace EdgeEeg.Ads1299;

/// <summary>Datasheet 9.5.3.</summary>
internal enum Opcode
{
    Reset = 0x06,
    Start = 0x08,
    Stop = 0x0A,
    ReadDataContinuous = 0x10,
    StopReadDataContinuous = 0x11,
    ReadRegister = 0x20,
    WriteRegister = 0x40,
}

/// <summary>Datasheet 9.6.</summary>
internal enum Register
{
    Id = 0x00,
    Config1 = 0x01,
    Config2 = 0x02,
    Config3 = 0x03,
    LeadOff = 0x04,
    Channel1Set = 0x05,
    BiasSenseP = 0x0D,
    BiasSenseN = 0x0E,
    LeadOffSenseP = 0x0F,
    LeadOffSenseN = 0x10,
    Gpio = 0x14,
    Misc1 = 0x15,
    Config4 = 0x17,
}

/// <summary>What a channel's multiplexer selects (datasheet 9.6.1.6).</summary>
internal enum ChannelInput
{
    Electrode = 0,
    Shorted = 1,
    TestSignal = 5,
}
