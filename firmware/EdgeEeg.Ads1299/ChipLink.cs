namespace EdgeEeg.Ads1299;

/// <summary>One chip's serial interface. It owns the chip select, whose hold time SPI libraries do not keep.</summary>
[Experimental("EDGEEEG001")]
public sealed class ChipLink(ISpiBus bus, IPins pins, IClock clock, int selectPin)
{
    public const int SpiMode = 1;

    /// <summary>A byte then takes twice the 4 tCLK that the chip needs to decode it (datasheet 9.5.3.1).</summary>
    public const int SpiClockHz = 2_000_000;

    /// <summary>4 tCLK before the select rises and 2 after (datasheet 7.6), with the clock at its slowest.</summary>
    public const int HoldMicroseconds = 3;

    // 18 tCLK after a reset, the longest wait that any command needs (datasheet 9.5.3.4).
    private const int CommandMicroseconds = 10;

    // The ID's top three bits are a revision, and its last two tell 4, 6 or 8 channels (datasheet 9.6.1.1).
    private const int FamilyBits = 0x1C, ChannelBits = 0x03;

    private readonly byte[] _command = new byte[3];
    private readonly byte[] _reply = new byte[3];
    private readonly byte[] _zero = new byte[1];

    /// <summary>4, 6 or 8, once the chip has been identified.</summary>
    public int Channels { get; private set; } = Frame.ChipChannels;

    /// <summary>The status word and a code for each channel.</summary>
    public int FrameBytes => Frame.WordBytes * (1 + Channels);

    /// <returns>Whether this is the ID of an ADS1299-4, an ADS1299-6 or an ADS1299.</returns>
    public bool Identify(int id)
    {
        bool known = (id & FamilyBits) == FamilyBits && (id & ChannelBits) != ChannelBits;
        Channels = known ? 4 + (2 * (id & ChannelBits)) : Channels;
        return known;
    }

    public void Select() => pins.Write(selectPin, false);

    public void Deselect() => pins.Write(selectPin, true);

    internal void Send(Opcode opcode) => Exchange((int)opcode, 0, 1);

    /// <summary>Sends one command to this chip and another, which may be the same, on the same clock edges.</summary>
    internal void SendTogether(Opcode opcode, ChipLink other)
    {
        other.Select();
        Send(opcode);
        other.Deselect();
    }

    /// <summary>Not in continuous mode.</summary>
    internal int Read(Register register) => Exchange((int)Opcode.ReadRegister + (int)register, 0, 3);

    /// <summary>Writes a register, and returns whether its checked bits then read back the same.</summary>
    internal bool Write(Register register, int value, int checkedBits = 0xFF)
    {
        Exchange((int)Opcode.WriteRegister + (int)register, value, 3);
        return ((Read(register) ^ value) & checkedBits) == 0;
    }

    /// <summary>Drops the waiting frame: any clock edge raises DRDY, even unselected (datasheet 9.4.4.1).</summary>
    public void ClearDataReady() => bus.Transfer(_zero, _reply, 0, 1);

    private int Exchange(int opcode, int value, int count)
    {
        _command[0] = (byte)opcode;
        _command[2] = (byte)value;
        pins.Write(selectPin, false);
        bus.Transfer(_command, _reply, 0, count);
        clock.Delay(HoldMicroseconds);
        pins.Write(selectPin, true);
        clock.Delay(CommandMicroseconds);
        return _reply[2];
    }
}
