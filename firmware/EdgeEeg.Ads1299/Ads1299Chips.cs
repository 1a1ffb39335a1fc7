using System;
using EdgeEeg.Signal;

namespace EdgeEeg.Ads1299;

/// <summary>
/// The driver for two cascaded ADS1299 on one clock. <see cref="BoardProfile"/> describes the wiring.
/// </summary>
internal sealed class Ads1299Chips
{
    // 2^18 tCLK with the clock 2.5 % slow (datasheet 11.1).
    private const int PowerOnResetMicroseconds = 132_000;

    // Datasheet 7.5.
    private const int ReferenceStartMicroseconds = 150_000;

    // The conversion under way still ends, and it may be the first, which takes four periods (datasheet 9.4.1.1).
    private const int StopMicroseconds = 17_000;

    private const int PulseMicroseconds = 20;

    private const int IdMask = 0x1F, EightChannelId = 0x1E;
    private const int Config1At250Hz = 0x96, ClockOutput = 0x20;
    private const int Config2Idle = 0xC0, FastTestSignal = 0x11;
    private const int Config3WithReference = 0xE8, BiasAmplifier = 0x04, BiasStatus = 0x01;
    private const int DirectCurrent6Nanoamps = 0x00, Alternating24NanoampsAt31Hz = 0x06, LeadOffComparators = 0x02;
    private const int Srb1 = 0x20, Srb2 = 0x08;

    private readonly ISpiBus _bus;
    private readonly IPins _pins;
    private readonly IClock _clock;
    private readonly BoardProfile _board;
    private readonly ChipLink _first;
    private readonly ChipLink _second;
    private readonly byte[] _zeros = new byte[Frame.ChipBytes];
    private readonly int _firstSelect;
    private readonly int _secondSelect;
    private readonly int _gainBits;
    private int _leadOffCurrent = DirectCurrent6Nanoamps;

    public Ads1299Chips(ISpiBus bus, IPins pins, IClock clock, BoardProfile board)
    {
        _bus = bus;
        _pins = pins;
        _clock = clock;
        _board = board;
        _firstSelect = board.FirstSelectPin;
        _secondSelect = board.SecondSelectPin;
        _first = new ChipLink(bus, pins, clock, _firstSelect);
        _second = new ChipLink(bus, pins, clock, _secondSelect);
        _gainBits = board.Gain switch
        {
            1 => 0x00,
            2 => 0x10,
            4 => 0x20,
            6 => 0x30,
            8 => 0x40,
            12 => 0x50,
            24 => 0x60,
            _ => throw new ArgumentException("The gain must be 1, 2, 4, 6, 8, 12 or 24."),
        };
    }

    public BoardProfile Board => _board;

    /// <summary>What every status word carries. See <see cref="Frame.Signature"/>.</summary>
    public int Signature => _board.GpioIsFree ? Frame.Signature : 0;

    /// <summary>
    /// Whether the lead-off current alternates. It takes effect at a start or <see cref="ApplyCurrent"/>.
    /// </summary>
    public bool CurrentAlternates
    {
        get => _leadOffCurrent != DirectCurrent6Nanoamps;
        set => _leadOffCurrent = value ? Alternating24NanoampsAt31Hz : DirectCurrent6Nanoamps;
    }

    /// <summary>
    /// Brings both chips from any state to stopped and identified, with the reference on (datasheet 10.1.2).
    /// </summary>
    public AcquisitionFault PowerUp()
    {
        _first.Deselect();
        _second.Deselect();
        _bus.Configure(ChipLink.SpiMode, ChipLink.SpiClockHz);
        PowerDown();
        _pins.Write(_board.ResetPin, true);
        _pins.Write(_board.PowerDownPin, true);
        int charging = _board.PowerUpMilliseconds * 1000;
        _clock.Delay(charging > PowerOnResetMicroseconds ? charging : PowerOnResetMicroseconds);
        _pins.Write(_board.ResetPin, false);
        _clock.Delay(PulseMicroseconds);
        _pins.Write(_board.ResetPin, true);
        _clock.Delay(PulseMicroseconds);
        AcquisitionFault fault =
            Wake(_first, AcquisitionFault.FirstChipMissing, ClockOutput, BiasAmplifier, Signature & 0x0F);
        if (fault != AcquisitionFault.None)
        {
            return fault;
        }

        // The second chip has a clock only from now on. The RESET pin would stop it again, so it is reset by opcode.
        _clock.Delay(PowerOnResetMicroseconds);
        _second.Send(Opcode.Reset);
        fault = Wake(_second, AcquisitionFault.SecondChipMissing, 0, 0, Signature >> 4);
        _clock.Delay(ReferenceStartMicroseconds);
        return fault;
    }

    public void PowerDown()
    {
        _pins.Write(_board.StartPin, false);
        _pins.Write(_board.PowerDownPin, false);
        _clock.Delay(PulseMicroseconds);
    }

    /// <summary>Switches all channels of the stopped chips to one input, and starts them together.</summary>
    /// <param name="input">What the channels measure.</param>
    /// <param name="biasInputs">As for <see cref="SenseBiasFrom"/>. Only electrodes feed the bias drive.</param>
    /// <returns>Whether every register read back as written. If not, the chips stay stopped.</returns>
    public bool Start(ChannelInput input, int biasInputs = Montage.All)
    {
        if (!Select(_first, input) || !Select(_second, input)
            || !WriteBiasSense(input == ChannelInput.Electrode ? biasInputs : 0))
        {
            return false;
        }

        SendBoth(Opcode.ReadDataContinuous);
        _pins.Write(_board.StartPin, true);
        return true;
    }

    public void Stop()
    {
        _pins.Write(_board.StartPin, false);
        _clock.Delay(StopMicroseconds);
        SendBoth(Opcode.StopReadDataContinuous);
    }

    /// <summary>
    /// Chooses the inputs whose mean the bias amplifier cancels. Call it just after a frame was read.
    /// </summary>
    public bool SenseBiasFrom(int inputs)
    {
        SendBoth(Opcode.StopReadDataContinuous);
        bool taken = WriteBiasSense(inputs);
        SendBoth(Opcode.ReadDataContinuous);
        return taken;
    }

    /// <summary>Switches the running chips' lead-off current, and waits until the inputs have settled.</summary>
    public bool ApplyCurrent()
    {
        SendBoth(Opcode.StopReadDataContinuous);
        bool taken = _first.Write(Register.LeadOff, _leadOffCurrent)
            && _second.Write(Register.LeadOff, _leadOffCurrent);
        SendBoth(Opcode.ReadDataContinuous);
        _clock.Delay(StopMicroseconds);
        return taken;
    }

    /// <summary>In continuous mode. It is one method because the stock profile pays for each call.</summary>
    public void ReadFrame(byte[] frames, int offset)
    {
        IPins pins = _pins;
        pins.Write(_firstSelect, false);
        _bus.Transfer(_zeros, frames, offset, Frame.ChipBytes);
        _clock.Delay(ChipLink.HoldMicroseconds);
        pins.Write(_firstSelect, true);
        pins.Write(_secondSelect, false);
        _bus.Transfer(_zeros, frames, offset + Frame.ChipBytes, Frame.ChipBytes);
        _clock.Delay(ChipLink.HoldMicroseconds);
        pins.Write(_secondSelect, true);
    }

    public void ClearDataReady() => _first.ClearDataReady();

    private static AcquisitionFault Wake(ChipLink chip, AcquisitionFault missing, int clockOutput, int bias, int levels)
    {
        chip.Send(Opcode.StopReadDataContinuous);
        int id = chip.Read(Register.Id);
        if ((id & IdMask) != EightChannelId)
        {
            return id is 0x00 or 0xFF ? missing : AcquisitionFault.WrongId;
        }

        bool taken = chip.Write(Register.Config1, Config1At250Hz | clockOutput)
            && chip.Write(Register.Config3, Config3WithReference | bias, ~BiasStatus)
            && (levels == 0 || chip.Write(Register.Gpio, levels << 4));
        return taken ? AcquisitionFault.None : AcquisitionFault.SettingsRejected;
    }

    private bool Select(ChipLink chip, ChannelInput input)
    {
        bool electrodes = input == ChannelInput.Electrode, inverted = _board.Inverted;
        int all = electrodes ? 0xFF : 0, setting = _gainBits | (int)input | (electrodes && inverted ? Srb2 : 0);
        bool taken = chip.Write(Register.Config2, Config2Idle | (input == ChannelInput.TestSignal ? FastTestSignal : 0))
            && chip.Write(Register.LeadOff, _leadOffCurrent)
            && chip.Write(inverted ? Register.LeadOffSenseN : Register.LeadOffSenseP, all)
            && chip.Write(Register.Misc1, electrodes && !inverted ? Srb1 : 0)
            && chip.Write(Register.Config4, electrodes ? LeadOffComparators : 0);
        for (int channel = 0; taken && channel < Frame.ChipChannels; channel++)
        {
            taken = chip.Write(Register.Channel1Set + channel, setting);
        }

        return taken;
    }

    // The bias amplifier senses the outputs of the channels' amplifiers (datasheet 9.3.2.4.5). One side alone also
    // holds half of the amplified difference, and with poor electrodes that makes the loop oscillate. The two sides add
    // up to the common mode alone, with the ears on one of them through SRB1 or SRB2.
    private bool WriteBiasSense(int inputs)
    {
        int first = inputs & 0xFF, second = inputs >> Frame.ChipChannels;
        return _first.Write(Register.BiasSenseP, first) && _first.Write(Register.BiasSenseN, first)
            && _second.Write(Register.BiasSenseP, second) && _second.Write(Register.BiasSenseN, second);
    }

    private void SendBoth(Opcode opcode)
    {
        _first.Send(opcode);
        _second.Send(opcode);
    }
}
