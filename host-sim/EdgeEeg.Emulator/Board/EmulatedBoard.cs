using EdgeEeg.Ads1299;
using EdgeEeg.Emulator.Chip;

namespace EdgeEeg.Emulator.Board;

/// <summary>One or two cascaded ADS1299, wired as a <see cref="BoardProfile"/> says, and a virtual clock.</summary>
/// <remarks>
/// Time passes only in <see cref="Transfer"/>, <see cref="Delay"/> and <see cref="WaitForLow"/>. Misuse throws
/// <see cref="ChipFaultException"/>. The chips are numbered 0 and 1. One thread at a time may use a board.
/// </remarks>
public sealed class EmulatedBoard : ISpiBus, IPins, IClock
{
    /// <summary>§7.6, with DVDD at 3.3 V.</summary>
    private const int FastestSpiClockHz = 20_000_000;

    private const int PinCount = 64;
    private const double GoodElectrodeOhms = 5000;

    private readonly BoardProfile _profile;
    private readonly Playback _playback;
    private readonly Ads1299Chip _first, _second;
    private readonly List<string> _warnings = [];
    private readonly bool[] _levels = new bool[PinCount];
    private long _now;
    private int _spiMode;
    private int _spiClockHz;
    private long _byteTime;

    /// <summary>Makes a board whose outputs are all low, with a signal on its electrodes.</summary>
    public EmulatedBoard(BoardProfile profile, IElectrodeSource electrodes, BoardOptions? options = null)
    {
        options ??= new BoardOptions();
        if (profile.Chips is not (1 or 2) || options.ChannelsPerChip is not (4 or 6 or 8))
        {
            throw new ArgumentException("A board has 1 or 2 chips, of 4, 6 or 8 channels each.");
        }

        var clock = new MasterClock(options.ClockError);
        _profile = profile;
        _playback = new Playback(electrodes, clock.SlowestPeriod, (float)options.ElectrodeOffsetMicrovolts);
        _first = Fit(0, "First ADS1299");
        _second = Fit(1, "Second ADS1299");
        _second.SetPresent(profile.Chips == 2, _now);
        TieAbsentPins();
        Configure(mode: 0, clockHz: 1_000_000);
        for (int input = 0; input < profile.Chips * RegisterFile.Channels; input++)
        {
            SetImpedance(input, GoodElectrodeOhms);
        }

        Ads1299Chip Fit(int chip, string name) => new(
            new ChipWiring(
                FirstInput: chip * RegisterFile.Channels,
                options.ChannelsPerChip,
                OwnClock: chip == 0,
                ElectrodesOnN: profile.Inverted,
                profile.GpioIsFree,
                ChargeTime: profile.PowerUpMilliseconds * MasterClock.Millisecond),
            clock,
            _playback,
            options.Noise ? new SeededNoise(options.Seed, NoiseStreams.OfChip(profile.Layout, chip)) : null,
            new Referee(name, _warnings));
    }

    /// <inheritdoc/>
    public long Microseconds => _now / MasterClock.Microsecond;

    /// <summary>What was tolerated, each sentence once.</summary>
    public IReadOnlyList<string> Warnings => _warnings;

    /// <summary>How many of the source's frames have had their turn, read or not. It stops at the end.</summary>
    public long FramesPlayed => _playback.FramesPlayed(_now);

    /// <summary>A cut DRDY line, which stays high while the chips go on converting.</summary>
    public bool DataReadyStuck
    {
        get;
        set
        {
            field = value;
            SetDriverBlind(value || _first.Referee.DriverIsBlind);
        }
    }

    /// <inheritdoc/>
    public void Delay(int microseconds)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(microseconds);
        AdvanceTo(_now + (microseconds * MasterClock.Microsecond));
    }

    /// <inheritdoc/>
    public bool Read(int pin) =>
        pin == _profile.DataReadyPin ? DataReadyStuck || !_first.Timer.DataReady(_now) : _levels[pin];

    /// <inheritdoc/>
    public bool WaitForLow(int pin, int timeoutMicroseconds)
    {
        if (!Read(pin))
        {
            return true;
        }

        long deadline = _now + (Math.Max(0, timeoutMicroseconds) * MasterClock.Microsecond);
        long edge = pin == _profile.DataReadyPin && !DataReadyStuck ? _first.Timer.Next : MasterClock.Never;
        AdvanceTo(Math.Min(edge, deadline));
        return edge <= deadline;
    }

    /// <inheritdoc/>
    public void Write(int pin, bool high)
    {
        if (_levels[pin] == high)
        {
            return;
        }

        _levels[pin] = high;
        if (pin == _profile.FirstSelectPin)
        {
            _first.Port.SetSelectPin(high, _now);
        }
        else if (pin == _profile.SecondSelectPin && _profile.Chips == 2)
        {
            _second.Port.SetSelectPin(high, _now);
        }
        else
        {
            WriteSharedPin(pin, high, _first);
            ShareClock();
            WriteSharedPin(pin, high, _second);
        }
    }

    /// <inheritdoc/>
    public void Configure(int mode, int clockHz)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(clockHz);
        _spiMode = mode;
        _spiClockHz = clockHz;
        _byteTime = 8 * MasterClock.Second / clockHz;
    }

    /// <inheritdoc/>
    public void Transfer(byte[] send, byte[] receive, int receiveOffset, int count)
    {
        ReadOnlySpan<byte> input = send.AsSpan(0, count);
        var output = receive.AsSpan(receiveOffset, count);
        CheckBusSettings();
        if (!TryReadFrame(input, output))
        {
            for (int i = 0; i < count; i++)
            {
                output[i] = Exchange(input[i]);
            }
        }
    }

    /// <summary>Unplugs a chip: its DOUT reads zeros. Without the first there is no DRDY and no clock either.</summary>
    public void RemoveChip(int chip) => Upset(chip, target => target.SetPresent(false, _now));

    /// <summary>Plugs a chip back in, with its registers at their reset values.</summary>
    public void RestoreChip(int chip) => Upset(chip, target => target.SetPresent(true, _now));

    /// <summary>A brown-out. If it hits the first chip, the second loses its clock.</summary>
    public void ResetChip(int chip) => Upset(chip, target => target.BrownOut(_now));

    internal void SetChipId(int chip, byte id) => ChipAt(chip).Registers.ChipId = id;

    /// <summary>Damages one chip's status word in the next frames that can be read.</summary>
    public void CorruptNextFrames(int count, int chip = 0) => ChipAt(chip).Converter.FramesToCorrupt = count;

    /// <summary>From now on this input gives only noise, whatever its multiplexer selects.</summary>
    public void BreakChannel(int input) => ConverterOf(input).Break(input % RegisterFile.Channels, _now);

    /// <summary>
    /// An electrode's impedance, without its lead's: 5 kΩ at first. Infinity takes the electrode off.
    /// </summary>
    public void SetImpedance(int input, double ohms)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(ohms, 0);
        bool attached = float.IsFinite((float)ohms);
        ConverterOf(input).SetImpedance(input % RegisterFile.Channels, attached ? (float)ohms + _profile.LeadOhms : 0);
        _playback.SetAttached(input, attached);
    }

    /// <summary>The supply goes and comes back, whatever the pins say.</summary>
    internal void CyclePower()
    {
        _first.SetPowerPin(false, _now);
        ShareClock();
        _second.SetPowerPin(false, _now);
        TieAbsentPins();
    }

    // RESET and PWDN are pulled high where they do not reach the microcontroller, and START stays low.
    private void TieAbsentPins()
    {
        foreach (Ads1299Chip chip in new[] { _first, _second })
        {
            if (_profile.ResetPin == BoardProfile.NoPin)
            {
                chip.SetResetPin(true, _now);
            }

            if (_profile.PowerDownPin == BoardProfile.NoPin)
            {
                chip.SetPowerPin(true, _now);
            }
        }
    }

    private Converter ConverterOf(int input) => input is >= 0 and < IElectrodeSource.Inputs
        ? ChipAt(input / RegisterFile.Channels).Converter
        : throw new ArgumentOutOfRangeException(nameof(input), input, "The inputs are numbered 0 to 15.");

    private Ads1299Chip ChipAt(int chip) => chip switch
    {
        0 => _first,
        1 when _profile.Chips == 2 => _second,
        _ => throw new ArgumentOutOfRangeException(nameof(chip), chip, "The board has no such chip. The first is 0."),
    };

    private void Upset(int chip, Action<Ads1299Chip> harm)
    {
        harm(ChipAt(chip));
        ShareClock();
        SetDriverBlind(true);
    }

    private void SetDriverBlind(bool blind) => _first.Referee.DriverIsBlind = _second.Referee.DriverIsBlind = blind;

    private void ShareClock() => _second.SetExternalClock(_first.DrivesClock, _now);

    private void WriteSharedPin(int pin, bool high, Ads1299Chip chip)
    {
        if (pin == _profile.StartPin)
        {
            chip.SetStartPin(high, _now);
        }
        else if (pin == _profile.PowerDownPin)
        {
            chip.SetPowerPin(high, _now);
        }
        else if (pin == _profile.ResetPin)
        {
            chip.SetResetPin(high, _now);

            // A driver that resets the chips knows their state again, unless the clock or DRDY is still missing.
            SetDriverBlind(!_first.IsPresent || DataReadyStuck);
        }
    }

    private void AdvanceTo(long time)
    {
        _now = time;
        _first.Advance(time);
        _second.Advance(time);
    }

    private void CheckBusSettings()
    {
        if ((_spiMode == 1 && _spiClockHz <= FastestSpiClockHz) || !(_first.Port.IsSelected || _second.Port.IsSelected))
        {
            return;
        }

        var referee = (_first.Port.IsSelected ? _first : _second).Referee;
        throw _spiMode != 1
            ? referee.Fault(ChipFault.WrongSpiMode, $"the bus is in SPI mode {_spiMode}, and it needs mode 1")
            : referee.Fault(ChipFault.SpiClockTooFast, $"SCLK is {_spiClockHz} Hz, and it takes 20 MHz at most");
    }

    /// <summary>Nearly all of a night's traffic. Whatever is unusual or wrong is left to go byte by byte.</summary>
    private bool TryReadFrame(ReadOnlySpan<byte> input, Span<byte> output)
    {
        long end = _now + (input.Length * _byteTime);
        bool read = input.Length == _first.Converter.FrameBytes
            && _first.Port.IsSelected != _second.Port.IsSelected
            && !input.ContainsAnyExcept((byte)0)
            && (_first.Port.IsSelected ? _first : _second).Port.TryReadFrame(output, _now, end);
        if (read)
        {
            FinishClocking(end);
        }

        return read;
    }

    private byte Exchange(byte input)
    {
        long end = _now + _byteTime;
        byte? first = _first.Port.IsSelected ? _first.Port.Exchange(input, _now, end) : null;
        byte? second = _second.Port.IsSelected ? _second.Port.Exchange(input, _now, end) : null;
        FinishClocking(end);
        ShareClock();

        // A command may go to both chips at once, since nobody looks at DOUT then.
        byte? answer = first ?? second;
        if (answer is not null && IsOnBus(_first) && IsOnBus(_second))
        {
            throw _second.Referee.Fault(ChipFault.TwoChipsDriveOutput, "it and the first were selected during a read");
        }

        return answer ?? 0;

        static bool IsOnBus(Ads1299Chip chip) => chip.Port.IsSelected && chip.IsPresent;
    }

    /// <summary>SCLK raises DRDY even while CS is high (§9.4.4.1).</summary>
    private void FinishClocking(long end)
    {
        AdvanceTo(end);
        _first.Timer.ClearDataReady();
    }
}
