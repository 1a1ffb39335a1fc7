namespace EdgeEeg.Ads1299;

/// <summary>One chip's serial interface. It owns the chip select, whose hold time SPI libraries do not keep.</summary>
internal sealed class ChipLink(ISpiBus bus, IPins pins, IClock clock, int selectPin)
{
    public const int SpiMode = 1;

    /// <summary>A byte then takes twice the 4 tCLK that the chip needs to decode it (datasheet 9.5.3.1).</summary>
    public const int SpiClockHz = 2_000_000;

    /// <summary>4 tCLK before the select rises and 2 after (datasheet 7.6), with the clock at its slowest.</summary>
    public const int HoldMicroseconds = 3;

    // 18 tCLK after a reset, the longest wait that any command needs (datasheet 9.5.3.4).
    private const int CommandMicroseconds = 10;

    private readonly byte[] _command = new byte[3];
    private readonly byte[] _reply = new byte[3];
    private readonly byte[] _zero = new byte[1];

    public void Deselect() => pins.Write(selectPin, true);

    public void Send(Opcode opcode) => Exchange((int)opcode, 0, 1);

    /// <summary>Not in continuous mode.</summary>
    public int Read(Register register) => Exchange((int)Opcode.ReadRegister + (int)register, 0, 3);

    /// <summary>Writes a register, and returns whether its checked bits then read back the same.</summary>
    public bool Write(Register register, int value, int checkedBits = 0xFF)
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
