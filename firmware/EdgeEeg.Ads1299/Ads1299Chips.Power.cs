using EdgeEeg.Signal;

namespace EdgeEeg.Ads1299;

// Power, reset, and finding out which parts are fitted.
public sealed partial class Ads1299Chips
{
    // 2^18 tCLK with the clock 2.5 % slow (datasheet 11.1).
    private const int PowerOnResetMicroseconds = 132_000;

    // Datasheet 7.5.
    private const int ReferenceStartMicroseconds = 150_000;

    private const int PulseMicroseconds = 20;

    /// <summary>After <see cref="AcquisitionFault.InputMissing"/>, which one, and what to change.</summary>
    public string? MissingInput { get; private set; }

    /// <summary>
    /// Brings the chips from any state to stopped and identified, with the reference on (datasheet 10.1.2).
    /// </summary>
    internal AcquisitionFault PowerUp()
    {
        foreach (ChipLink chip in _chips)
        {
            chip.Deselect();
        }

        _bus.Configure(ChipLink.SpiMode, ChipLink.SpiClockHz);
        PowerDown();
        Drive(Board.ResetPin, true);
        Drive(Board.PowerDownPin, true);
        int charging = Board.PowerUpMilliseconds * 1000;
        _clock.Delay(charging > PowerOnResetMicroseconds ? charging : PowerOnResetMicroseconds);
        ResetFirst();
        AcquisitionFault fault = Wake(0, AcquisitionFault.FirstChipMissing);
        if (fault != AcquisitionFault.None)
        {
            return fault;
        }

        if (_chips.Length == 2)
        {
            // It has a clock only from now on. The RESET pin would stop that again, so it is reset by opcode.
            _clock.Delay(PowerOnResetMicroseconds);
            _chips[1].Send(Opcode.Reset);
            fault = Wake(1, AcquisitionFault.SecondChipMissing);
        }

        int first = _chips[0].FrameBytes, last = _chips[_chips.Length - 1].FrameBytes;
        _frameBytes = first > last ? first : last;
        _isAwake = true;
        _clock.Delay(ReferenceStartMicroseconds);
        return fault == AcquisitionFault.None ? FindMissingInput() : fault;
    }

    /// <summary>Without a PWDN pin it resets the chips, which also ends every current through the electrodes.</summary>
    public void PowerDown()
    {
        Drive(Board.StartPin, false);
        Drive(Board.PowerDownPin, false);
        for (int chip = _chips.Length - 1; chip >= 0 && _isAwake && Board.PowerDownPin == BoardProfile.NoPin; chip--)
        {
            _clock.Delay(ChipLink.HoldMicroseconds);
            _chips[chip].Send(Opcode.Reset);
        }

        _isAwake = false;
        _clock.Delay(PulseMicroseconds);
    }

    private void ResetFirst()
    {
        if (!Drive(Board.ResetPin, false))
        {
            _chips[0].Send(Opcode.Reset);
        }

        _clock.Delay(PulseMicroseconds);
        Drive(Board.ResetPin, true);
        _clock.Delay(PulseMicroseconds);
    }

    // The first chip drives the bias electrode, and clocks any other.
    private AcquisitionFault Wake(int number, AcquisitionFault missing)
    {
        ChipLink chip = _chips[number];
        chip.Send(Opcode.StopReadDataContinuous);
        int id = chip.Read(Register.Id), levels = Frame.GpioLevels(Signature, number);
        if (!chip.Identify(id))
        {
            return id is 0x00 or 0xFF ? missing : AcquisitionFault.WrongId;
        }

        bool taken = chip.Write(Register.Config1, Config1At250Hz | (number < _chips.Length - 1 ? ClockOutput : 0))
            && chip.Write(Register.Config3, Config3WithReference | (number == 0 ? BiasAmplifier : 0), ~BiasStatus)
            && (levels == 0 || chip.Write(Register.Gpio, levels << 4));
        return taken ? AcquisitionFault.None : AcquisitionFault.SettingsRejected;
    }

    private AcquisitionFault FindMissingInput()
    {
        for (int channel = 0; channel < Board.Layout.Count; channel++)
        {
            InputChannel used = Board.Layout[channel];
            int chip = used.Input / Frame.ChipChannels, fitted = chip < _chips.Length ? _chips[chip].Channels : 0;
            if (used.Input % Frame.ChipChannels >= fitted)
            {
                MissingInput = AcquisitionFaults.ExplainMissing(used, fitted);
                return AcquisitionFault.InputMissing;
            }
        }

        return AcquisitionFault.None;
    }
}
