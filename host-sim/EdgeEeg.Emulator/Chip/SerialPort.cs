namespace EdgeEeg.Emulator.Chip;

/// <summary>The chip's SPI side, a byte at a time: chip select, timing and opcodes (§7.6, §9.5.2, §9.5.3).</summary>
internal sealed class SerialPort(Ads1299Chip chip, MasterClock clock)
{
    private const byte Wakeup = 0x02, Standby = 0x04, Reset = 0x06, Start = 0x08, Stop = 0x0A;
    private const byte Rdatac = 0x10, Sdatac = 0x11, Rdata = 0x12, Rreg = 0x20, Wreg = 0x40;

    private Expecting _expecting;
    private int _address, _lastAddress;
    private long _lastClockAt = MasterClock.LongAgo;
    private long _deselectedAt = MasterClock.LongAgo;
    private long _decodedAt, _quietUntil, _noStopUntil;

    private enum Expecting
    {
        Opcode,
        ReadCount,
        WriteCount,
        ReadValue,
        WriteValue,
        Deselect,
    }

    /// <summary>The microcontroller's outputs are low at first, and so is CS.</summary>
    public bool IsSelected { get; private set; } = true;

    public void SetSelectPin(bool high, long now)
    {
        IsSelected = !high;
        if (high)
        {
            Deselect(now);
        }
        else if (now - _deselectedAt < clock.TwoCycles && now >= chip.PoweredUpAt)
        {
            throw chip.Referee.Fault(ChipFault.SelectHighTooShort, "CS was high for less than 2 clock cycles");
        }
    }

    /// <summary>Hears nothing more until CS rises, so that the rest of a command is not taken for opcodes.</summary>
    public void IgnoreTransaction() => _expecting = IsSelected ? Expecting.Deselect : Expecting.Opcode;

    /// <summary>Does what exchanging 27 zeros would, if that is a faultless read of one whole frame.</summary>
    public bool TryReadFrame(Span<byte> frame, long start, long end)
    {
        bool idle = _expecting == Expecting.Opcode
            && start >= Math.Max(Math.Max(_decodedAt, _quietUntil), Math.Max(chip.PoweredUpAt, chip.ResetEndsAt));
        if (!idle || !chip.Output.TryShiftFrame(frame, end))
        {
            return false;
        }

        _lastClockAt = end;
        return true;
    }

    /// <summary>Takes a byte from DIN, and returns the one on DOUT, or null if the chip had nothing to say.</summary>
    public byte? Exchange(byte input, long start, long end)
    {
        if (_expecting == Expecting.Deselect || !IsListening(start))
        {
            IgnoreTransaction();
            return null;
        }

        CheckSpacing(start, end);
        if (input != 0 && (_expecting == Expecting.ReadValue || chip.Output.IsMidFrame))
        {
            throw chip.Referee.Fault(
                ChipFault.InputNotZeroDuringRead, $"DIN carried {input:X2} during a read, where it must stay low");
        }

        if (input == 0 && _expecting == Expecting.Opcode)
        {
            return chip.Output.HasData ? chip.Output.Shift(end) : null;
        }

        chip.Advance(end);
        _decodedAt = end + clock.FourCycles;
        return Decode(input, start, end);
    }

    private void Deselect(long now)
    {
        if (now - _lastClockAt < clock.FourCycles)
        {
            throw chip.Referee.Fault(ChipFault.SelectHoldTooShort, "CS rose less than 4 clock cycles after SCLK");
        }

        if (_expecting is not (Expecting.Opcode or Expecting.Deselect))
        {
            throw chip.Referee.Fault(ChipFault.CommandCutShort, "CS rose in the middle of RREG or WREG");
        }

        _expecting = Expecting.Opcode;
        _deselectedAt = now;
        chip.Output.Deselect();
    }

    private bool IsListening(long now)
    {
        if (!chip.IsPresent)
        {
            return false;
        }

        if (!chip.IsPowered)
        {
            throw chip.Referee.Fault(ChipFault.PoweredDown, "it was addressed while PWDN was low");
        }

        if (!chip.HasClock)
        {
            chip.Referee.FaultUnlessBlind(ChipFault.NoClock, "it was addressed while the first chip gave it no clock");
        }
        else if (now < chip.PoweredUpAt)
        {
            chip.Referee.FaultUnlessBlind(
                ChipFault.TooSoonAfterPowerUp,
                "it was addressed before VCAP1 had charged and its clock had run for 2^18 cycles");
        }
        else if (now < chip.ResetEndsAt)
        {
            throw chip.Referee.Fault(
                ChipFault.TooSoonAfterReset, "it was addressed during a reset or the 18 clock cycles after it");
        }

        return now >= chip.PoweredUpAt;
    }

    private void CheckSpacing(long start, long end)
    {
        if (start < _quietUntil)
        {
            throw chip.Referee.Fault(
                ChipFault.TooSoonAfterCommand, "a byte began less than 4 clock cycles after WAKEUP, RDATAC or SDATAC");
        }

        if (end < _decodedAt)
        {
            throw chip.Referee.Fault(
                ChipFault.DecodeTimeTooShort, "a byte ended less than 4 clock cycles after a command byte; slow SCLK");
        }

        _lastClockAt = end;
    }

    private byte? Decode(byte input, long start, long end)
    {
        switch (_expecting)
        {
            case Expecting.Opcode:
                Execute(input, start, end);
                return null;
            case Expecting.ReadCount or Expecting.WriteCount:
                _lastAddress = RequireRegister(_address + input);
                _expecting = _expecting == Expecting.ReadCount ? Expecting.ReadValue : Expecting.WriteValue;
                return null;
            case Expecting.ReadValue:
                return chip.Registers.Read(NextAddress());
            default:
                chip.WriteRegister(NextAddress(), input, end);
                return null;
        }
    }

    private void Execute(byte opcode, long start, long end)
    {
        if (chip.IsInStandby && opcode != Wakeup)
        {
            throw chip.Referee.Fault(ChipFault.CommandInStandby, $"{opcode:X2} came in standby; only WAKEUP may");
        }

        switch (opcode)
        {
            case Wakeup or Standby:
                chip.SetStandby(opcode == Standby, end);
                break;
            case Reset:
                chip.Reset(end);
                break;
            case Start:
                chip.Start(end);
                _noStopUntil = end + clock.FourCycles;
                break;
            case Stop when start < _noStopUntil:
                throw chip.Referee.Fault(ChipFault.TooSoonAfterCommand, "STOP began within 4 clock cycles of START");
            case Stop:
                chip.Stop(end);
                break;
            case Rdatac or Sdatac:
                chip.SetContinuous(opcode == Rdatac, end);
                break;
            case Rdata:
                chip.Output.Request();
                break;
            case >= Rreg and < Wreg + 0x20:
                BeginRegisterAccess(opcode);
                break;
            default:
                throw chip.Referee.Fault(ChipFault.UnknownOpcode, $"{opcode:X2} is not an opcode");
        }

        if (opcode is Wakeup or Rdatac or Sdatac)
        {
            _quietUntil = end + clock.FourCycles;
        }
    }

    private void BeginRegisterAccess(byte opcode)
    {
        _address = RequireRegister(opcode & 0x1F);
        _expecting = opcode < Wreg ? Expecting.ReadCount : Expecting.WriteCount;
        if (chip.IsContinuous)
        {
            chip.Referee.FaultUnlessBlind(
                ChipFault.RegisterAccessInContinuousMode, "RREG or WREG came in continuous mode; send SDATAC first");
            IgnoreTransaction();
        }
        else if (!chip.WasReset)
        {
            chip.Referee.FaultUnlessBlind(
                ChipFault.NotResetAfterPowerUp, "RREG or WREG came before the reset that must follow power-up");
        }
    }

    private int NextAddress()
    {
        if (_address == _lastAddress)
        {
            _expecting = Expecting.Opcode;
        }

        return _address++;
    }

    private int RequireRegister(int address) => address < RegisterFile.Count
        ? address
        : throw chip.Referee.Fault(ChipFault.AddressOutOfRange, $"there is no register {address:X2}; the last is 17");
}
