using System;
using EdgeEeg.Signal;

namespace EdgeEeg.Ads1299;

/// <summary>
/// The register sequences for one ADS1299, or two on one clock. <see cref="BoardProfile"/> describes the wiring.
/// </summary>
[Experimental("EDGEEEG001")]
public sealed partial class Ads1299Chips
{
    // The conversion under way still ends, and it may be the first, which takes four periods (datasheet 9.4.1.1).
    private const int StopMicroseconds = 17_000;

    private const int Config1At250Hz = 0x96, ClockOutput = 0x20;
    private const int Config2Idle = 0xC0, FastTestSignal = 0x11;
    private const int Config3WithReference = 0xE8, BiasAmplifier = 0x04, BiasStatus = 0x01;
    private const int DirectCurrent6Nanoamps = 0x00, Alternating24NanoampsAt31Hz = 0x06, LeadOffComparators = 0x02;
    private const int Srb1 = 0x20, Srb2 = 0x08;

    // Datasheet 9.6.1.6: the input of a channel that is powered down is to be shorted.
    private const int PoweredDownAndShorted = 0x81;

    private readonly ISpiBus _bus;
    private readonly IPins _pins;
    private readonly IClock _clock;
    private readonly ChipLink[] _chips;
    private readonly byte[] _inputs;
    private readonly byte[] _zeros = new byte[Frame.ChipBytes];
    private readonly int _firstSelect;
    private readonly int _secondSelect;
    private readonly int _gainBits;

    // Of two different parts, the longer frame. Clocks beyond the shorter one do no harm.
    private int _frameBytes = Frame.ChipBytes;
    private IClock? _holdClock;
    private bool _isAwake;
    private int _leadOffCurrent = DirectCurrent6Nanoamps;

    public Ads1299Chips(ISpiBus bus, IPins pins, IClock clock, BoardProfile board)
    {
        _bus = bus;
        _pins = pins;
        _clock = _holdClock = clock;
        Board = board;
        _firstSelect = board.FirstSelectPin;
        _secondSelect = board.Chips == 2 ? board.SecondSelectPin : BoardProfile.NoPin;
        var first = new ChipLink(bus, pins, clock, _firstSelect);
        _chips = board.Chips switch
        {
            1 => [first],
            2 => [first, new ChipLink(bus, pins, clock, _secondSelect)],
            _ => throw new ArgumentException("There must be 1 or 2 chips."),
        };
        _inputs = new byte[board.Layout.Count];
        for (int channel = 0; channel < _inputs.Length; channel++)
        {
            _inputs[channel] = (byte)board.Layout[channel].Input;
        }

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

    public BoardProfile Board { get; }

    /// <summary>
    /// Set it where a pin's write takes <see cref="ChipLink.HoldMicroseconds"/> to act, as on nanoCLR. A frame's read
    /// then spares its calls of the clock.
    /// </summary>
    public bool PinsAreSlow
    {
        get => _holdClock == null;
        set => _holdClock = value ? null : _clock;
    }

    /// <summary>What every status word carries. See <see cref="Frame.Signature"/>.</summary>
    public int Signature => Board.GpioIsFree ? Frame.Signature : 0;

    /// <summary>
    /// Whether the lead-off current alternates. It takes effect at a start or <see cref="ApplyCurrent"/>.
    /// </summary>
    public bool CurrentAlternates
    {
        get => _leadOffCurrent != DirectCurrent6Nanoamps;
        set => _leadOffCurrent = value ? Alternating24NanoampsAt31Hz : DirectCurrent6Nanoamps;
    }

    /// <summary>Switches the layout's channels of the stopped chips to one input, and starts them together.</summary>
    /// <param name="input">What the channels measure.</param>
    /// <param name="biasChannels">As for <see cref="SenseBiasFrom"/>. Only electrodes feed the bias drive.</param>
    /// <returns>Whether every register read back as written. If not, the chips stay stopped.</returns>
    internal bool Start(ChannelInput input, int biasChannels = ~0)
    {
        for (int chip = 0; chip < _chips.Length; chip++)
        {
            if (!Select(_chips[chip], InputsOf(Board.Layout.All, chip), input))
            {
                return false;
            }
        }

        if (!WriteBiasSense(input == ChannelInput.Electrode ? biasChannels : 0))
        {
            return false;
        }

        SendEach(Opcode.ReadDataContinuous);
        if (!Drive(Board.StartPin, true))
        {
            _chips[0].SendTogether(Opcode.Start, _chips[_chips.Length - 1]);
        }

        return true;
    }

    public void Stop()
    {
        if (!Drive(Board.StartPin, false))
        {
            SendEach(Opcode.Stop);
        }

        _clock.Delay(StopMicroseconds);
        SendEach(Opcode.StopReadDataContinuous);
    }

    /// <summary>
    /// Chooses the EEG channels whose mean the bias amplifier cancels. Call it just after a frame was read.
    /// </summary>
    public bool SenseBiasFrom(int channels)
    {
        SendEach(Opcode.StopReadDataContinuous);
        bool taken = WriteBiasSense(channels);
        SendEach(Opcode.ReadDataContinuous);
        return taken;
    }

    /// <summary>Switches the running chips' lead-off current, and waits until the inputs have settled.</summary>
    public bool ApplyCurrent()
    {
        SendEach(Opcode.StopReadDataContinuous);
        bool taken = true;
        foreach (ChipLink chip in _chips)
        {
            taken = taken && chip.Write(Register.LeadOff, _leadOffCurrent);
        }

        SendEach(Opcode.ReadDataContinuous);
        _clock.Delay(StopMicroseconds);
        return taken;
    }

    /// <summary>In continuous mode. It is one method because the stock profile pays for each call.</summary>
    public void ReadFrame(byte[] frames, int offset)
    {
        IPins pins = _pins;
        ISpiBus bus = _bus;
        IClock? clock = _holdClock;
        byte[] zeros = _zeros;
        int select = _firstSelect, bytes = _frameBytes;
        pins.Write(select, false);
        bus.Transfer(zeros, frames, offset, bytes);
        clock?.Delay(ChipLink.HoldMicroseconds);
        pins.Write(select, true);
        if ((select = _secondSelect) != BoardProfile.NoPin)
        {
            pins.Write(select, false);
            bus.Transfer(zeros, frames, offset + Frame.ChipBytes, bytes);
            clock?.Delay(ChipLink.HoldMicroseconds);
            pins.Write(select, true);
        }
    }

    public void ClearDataReady() => _chips[0].ClearDataReady();

    /// <returns>Whether the board has that pin.</returns>
    private bool Drive(int pin, bool high)
    {
        if (pin != BoardProfile.NoPin)
        {
            _pins.Write(pin, high);
        }

        return pin != BoardProfile.NoPin;
    }

    private bool Select(ChipLink chip, int used, ChannelInput input)
    {
        bool electrodes = input == ChannelInput.Electrode, inverted = Board.Inverted;
        int setting = _gainBits | (int)input | (electrodes && inverted ? Srb2 : 0);
        bool taken = chip.Write(Register.Config2, Config2Idle | (input == ChannelInput.TestSignal ? FastTestSignal : 0))
            && chip.Write(Register.LeadOff, _leadOffCurrent)
            && chip.Write(inverted ? Register.LeadOffSenseN : Register.LeadOffSenseP, electrodes ? used : 0)
            && chip.Write(Register.Misc1, electrodes && !inverted ? Srb1 : 0)
            && chip.Write(Register.Config4, electrodes ? LeadOffComparators : 0);
        for (int at = 0; taken && at < chip.Channels; at++)
        {
            int value = ChannelMask.Contains(used, at) ? setting : PoweredDownAndShorted;
            taken = chip.Write(Register.Channel1Set + at, value);
        }

        return taken;
    }

    // The bias amplifier senses the outputs of the channels' amplifiers (datasheet 9.3.2.4.5). One side alone also
    // holds half of the amplified difference, and with poor electrodes that makes the loop oscillate. The two sides add
    // up to the common mode alone, with the ears on one of them through SRB1 or SRB2. A heart or a muscle would be fed
    // back into the scalp, so only EEG takes part.
    private bool WriteBiasSense(int channels)
    {
        bool taken = true;
        for (int chip = 0; taken && chip < _chips.Length; chip++)
        {
            int inputs = InputsOf(channels & Board.Layout.Eeg, chip);
            taken = _chips[chip].Write(Register.BiasSenseP, inputs) && _chips[chip].Write(Register.BiasSenseN, inputs);
        }

        return taken;
    }

    /// <summary>A mask of channels as one chip's registers want it, with a bit for each of its inputs.</summary>
    private int InputsOf(int channels, int chip)
    {
        int inputs = 0;
        for (int channel = 0; channels >> channel != 0; channel++)
        {
            inputs |= ((channels >> channel) & 1) << _inputs[channel];
        }

        return (inputs >> (chip * Frame.ChipChannels)) & 0xFF;
    }

    private void SendEach(Opcode opcode)
    {
        // A lone chip may have been deselected only just now, at the end of a frame.
        if (_chips.Length == 1)
        {
            _clock.Delay(ChipLink.HoldMicroseconds);
        }

        foreach (ChipLink chip in _chips)
        {
            chip.Send(opcode);
        }
    }
}
