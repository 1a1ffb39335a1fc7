namespace EdgeEeg.Emulator.Chip;

/// <summary>What a channel's multiplexer selects, in the order of its codes (§9.6.1.6).</summary>
internal enum ChannelInput
{
    Electrode,
    Shorted,
    BiasMeasurement,
    Supply,
    Temperature,
    TestSignal,
    BiasOnP,
    BiasOnN,
}

/// <summary>One CHnSET register.</summary>
internal readonly record struct ChannelSetting(byte Value)
{
    public bool IsOn => (Value & 0x80) == 0;

    public int GainCode => (Value >> 4) & 7;

    public bool Srb2 => (Value & 0x08) != 0;

    public ChannelInput Input => (ChannelInput)(Value & 7);
}

/// <summary>The 24 registers: their reset values, what may be written, and their fields (§9.6).</summary>
internal sealed class RegisterFile
{
    public const int Count = 0x18;
    public const int Channels = 8;

    private const int Id = 0x00, Config1 = 0x01, Config2 = 0x02, Config3 = 0x03, Loff = 0x04;
    private const int Ch1Set = 0x05, Ch8Set = 0x0C, BiasSensP = 0x0D;
    private const int LoffSensP = 0x0F, LoffSensN = 0x10, LoffFlip = 0x11;
    private const int LoffStatP = 0x12, LoffStatN = 0x13, Gpio = 0x14, Misc1 = 0x15, Misc2 = 0x16, Config4 = 0x17;

    private readonly byte[] _values = new byte[Count];
    private readonly ChipWiring _wiring;
    private readonly Referee _referee;

    public RegisterFile(ChipWiring wiring, Referee referee)
    {
        _wiring = wiring;
        _referee = referee;
        ChipId = (byte)(0x3C + ((wiring.Channels - 4) / 2));
        Reset();
    }

    public byte ChipId { get; set; }

    /// <summary>The whole of CONFIG1, since any new value restarts the digital filter (§9.4.2).</summary>
    public byte FilterSetting => _values[Config1];

    public bool RepeatsFrame => IsSet(Config1, 6);

    public bool ClockOutput => IsSet(Config1, 5);

    public int DataRateCode => _values[Config1] & 7;

    public bool InternalTestSignal => IsSet(Config2, 4);

    public bool DoubleTestSignal => IsSet(Config2, 2);

    public int TestFrequencyCode => _values[Config2] & 3;

    public bool ReferenceOn => IsSet(Config3, 7);

    public bool Srb1 => IsSet(Misc1, 5);

    public bool SingleShot => IsSet(Config4, 3);

    /// <summary>The channels that would show an open electrode: DC current on its side, comparators on.</summary>
    public int LeadOffWatched => IsSet(Config4, 1) && LeadOffFrequencyCode == 0 ? _values[ElectrodeSense] : 0;

    public int LeadOffFrequencyCode => _values[Loff] & 3;

    /// <summary>Outputs show what was written, and inputs are pulled low.</summary>
    public int GpioLevels => (_values[Gpio] >> 4) & ~_values[Gpio] & 0x0F;

    private static ReadOnlySpan<int> LeadOffNanoamps => [6, 24, 6000, 24_000];

    private int ElectrodeSense => _wiring.ElectrodesOnN ? LoffSensN : LoffSensP;

    public int AcLeadOffNanoamps(int channel) =>
        LeadOffFrequencyCode != 0 && IsSet(ElectrodeSense, channel) ? LeadOffNanoamps[(_values[Loff] >> 2) & 3] : 0;

    public ChannelSetting Channel(int channel) => new(_values[Ch1Set + channel]);

    public bool LeadOffFlipped(int channel) => IsSet(LoffFlip, channel);

    /// <summary>Stores the comparators' verdict on the electrodes' side, and returns the frame's status word.</summary>
    public int LatchStatus(int leadOff)
    {
        _values[_wiring.ElectrodesOnN ? LoffStatN : LoffStatP] = (byte)leadOff;
        return 0xC00000 | (leadOff << (_wiring.ElectrodesOnN ? 4 : 12)) | GpioLevels;
    }

    public void Reset()
    {
        Array.Clear(_values);
        _values[Config1] = 0x96;
        _values[Config2] = 0xC0;
        _values[Config3] = 0x60;
        _values.AsSpan(Ch1Set, _wiring.Channels).Fill(0x61);
        _values[Gpio] = 0x0F;
    }

    public byte Read(int address) => address switch
    {
        Id => ChipId,
        Gpio => (byte)((GpioLevels << 4) | (_values[Gpio] & 0x0F)),
        _ => _values[address],
    };

    public void Write(int address, byte value)
    {
        if (address is Id or LoffStatP or LoffStatN)
        {
            _referee.Warn("a write to a read-only register was ignored");
            return;
        }

        Check(address, value);

        // BIAS_STAT, the lowest bit of CONFIG3, is read-only. What belongs to a channel that the part lacks reads 0.
        _values[address] = (byte)(value & address switch
        {
            Config3 => 0xFE,
            >= Ch1Set and <= Ch8Set when address - Ch1Set >= _wiring.Channels => 0,
            >= BiasSensP and <= LoffFlip => (1 << _wiring.Channels) - 1,
            _ => 0xFF,
        });
    }

    private void Check(int address, byte value)
    {
        var (mask, required) = address switch
        {
            Config1 => (0x98, 0x90),
            Config2 => (0xE8, 0xC0),
            Config3 => (0x60, 0x60),
            Loff => (0x10, 0),
            Misc1 => (0xDF, 0),
            Misc2 => (0xFF, 0),
            Config4 => (0xF5, 0),
            _ => (0, 0),
        };
        if ((value & mask) != required)
        {
            throw _referee.Fault(
                ChipFault.ReservedBits,
                $"register {address:X2} was given {value:X2}, but its reserved bits {mask:X2} must be {required:X2}");
        }

        switch (address)
        {
            case Config1 when (value & 7) == 7:
            case Config2 when (value & 3) == 2:
            case >= Ch1Set and <= Ch8Set when new ChannelSetting(value).GainCode == 7:
                throw _referee.Fault(
                    ChipFault.ForbiddenValue, $"register {address:X2} was given {value:X2}, a code not to be used");
            case Gpio when !_wiring.GpioIsFree && (value & 0x0F) != 0x0F:
                throw _referee.Fault(ChipFault.GpioDrivenIntoRail, "a GPIO pin tied to a rail became an output");
            case >= Ch1Set and <= Ch8Set when new ChannelSetting(value).Input == ChannelInput.Supply:
                _referee.Warn("the supply reading follows a formula of the datasheet that is in doubt");
                break;
            case >= Ch1Set and <= Ch8Set
                when new ChannelSetting(value) is { IsOn: false, Input: not ChannelInput.Shorted }:
                _referee.Warn("a channel was powered down without shorting its input");
                break;
            case LoffSensP or LoffSensN when address != ElectrodeSense && byte.PopCount(value) > 1:
                _referee.Warn("more than one lead-off current flows through the shared reference electrode");
                break;
            case Loff when (value & 0x08) != 0:
                _referee.Warn("a lead-off current of 6 or 24 µA is too much for electrodes on a person");
                break;
        }
    }

    private bool IsSet(int address, int bit) => ((_values[address] >> bit) & 1) != 0;
}
