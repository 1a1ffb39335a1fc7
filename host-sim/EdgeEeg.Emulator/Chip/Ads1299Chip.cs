namespace EdgeEeg.Emulator.Chip;

/// <summary>One ADS1299 apart from its serial port: power, clock, reset, and whether it converts.</summary>
/// <remarks>Every call carries the time, and <see cref="Advance"/> must have been called up to that time.</remarks>
internal sealed class Ads1299Chip
{
    /// <summary>§7.5.</summary>
    private const long WakeUpTime = 31_250;

    private readonly ChipWiring _wiring;
    private readonly MasterClock _clock;
    private bool _present = true;
    private bool _powerPin, _resetPin, _startPin, _startOpcode, _externalClock, _toldToRun;
    private long _chargedAt = MasterClock.Never;
    private long _resetFellAt;

    public Ads1299Chip(
        ChipWiring wiring, MasterClock clock, IElectrodes electrodes, SeededNoise? noise, Referee referee)
    {
        _wiring = wiring;
        _clock = clock;
        Referee = referee;
        Registers = new RegisterFile(wiring, referee);
        Timer = new ConversionTimer(clock);
        Converter = new Converter(Registers, wiring, electrodes, noise);
        Output = new FrameOutput(Converter, Timer, Registers, referee);
        Port = new SerialPort(this, clock);
        Restore(0);
    }

    public Referee Referee { get; }

    public RegisterFile Registers { get; }

    public ConversionTimer Timer { get; }

    public Converter Converter { get; }

    public FrameOutput Output { get; }

    public SerialPort Port { get; }

    public bool IsPresent => _present;

    public bool IsPowered => _present && _powerPin;

    public bool HasClock => _wiring.OwnClock || _externalClock;

    public bool DrivesClock => IsPowered && Registers.ClockOutput;

    public bool IsContinuous { get; private set; }

    public bool IsInStandby { get; private set; }

    /// <summary>The registers are undefined from power-up until the first reset after it (§11.1).</summary>
    public bool WasReset { get; private set; }

    /// <summary>When VCAP1 has charged and the clock has run for 2^18 cycles (§11.1).</summary>
    public long PoweredUpAt { get; private set; } = MasterClock.Never;

    /// <summary>When the last reset is over, 18 cycles after it was given (§9.4.2).</summary>
    public long ResetEndsAt { get; private set; } = MasterClock.Never;

    public void Advance(long now)
    {
        if (now >= Timer.Next)
        {
            Converter.Convert(Timer, now);
            if (IsContinuous)
            {
                Output.Update();
            }
        }
    }

    public void SetPowerPin(bool high, long now)
    {
        _powerPin = high;
        _chargedAt = now + _wiring.ChargeTime;
        Restore(now);
        BeginPowerUp(now);
    }

    /// <summary>A clock that comes back counts as one that has never run: the datasheet promises no more.</summary>
    public void SetExternalClock(bool running, long now)
    {
        if (running != _externalClock)
        {
            _externalClock = running;
            BeginPowerUp(now);
        }
    }

    public void SetResetPin(bool high, long now)
    {
        bool awake = now >= PoweredUpAt;
        if (high && awake && now - _resetFellAt < _clock.TwoCycles)
        {
            throw Referee.Fault(ChipFault.ResetPulseTooShort, "RESET was low for less than 2 clock cycles");
        }

        _resetPin = high;
        _resetFellAt = now;
        ResetEndsAt = high ? now : MasterClock.Never;
        if (awake)
        {
            Reset(now);
        }

        FollowRunState(now);
    }

    public void SetStartPin(bool high, long now)
    {
        _startPin = high;
        FollowRunState(now);
    }

    /// <summary>Takes the chip off the board or puts it back. It comes back as from a brown-out.</summary>
    public void SetPresent(bool present, long now)
    {
        if (present != _present)
        {
            _present = present;
            BrownOut(now);
        }
    }

    /// <summary>A dip in the supply: the chip is at once as after a reset.</summary>
    public void BrownOut(long now)
    {
        PoweredUpAt = IsPowered && HasClock ? now : MasterClock.Never;
        Port.IgnoreTransaction();
        Restore(now);
    }

    public void Reset(long now)
    {
        WasReset = true;
        ResetEndsAt = _resetPin ? now + _clock.Cycles(18) : MasterClock.Never;
        Restore(now);
    }

    public void Start(long now)
    {
        RequireStartPinLow();
        if (Timer.IsRunning)
        {
            Referee.Warn("START was ignored because conversions were running");
            return;
        }

        _startOpcode = _toldToRun = true;
        StartTimer(now);
    }

    public void Stop(long now)
    {
        RequireStartPinLow();
        _startOpcode = false;
        FollowRunState(now);
    }

    public void SetStandby(bool standby, long now)
    {
        IsInStandby = standby;
        FollowRunState(now + WakeUpTime);
    }

    public void SetContinuous(bool continuous, long now)
    {
        if (continuous && now > Timer.UpdateBegins)
        {
            Referee.FaultUnlessBlind(
                ChipFault.ContinuousModeDuringUpdate, "RDATAC came in the 4 clock cycles before DRDY");
        }

        IsContinuous = continuous;
        Output.Clear();
    }

    public void WriteRegister(int address, byte value, long now)
    {
        byte filter = Registers.FilterSetting;
        Registers.Write(address, value);
        Converter.Reconfigure(now);
        if (Registers.FilterSetting != filter && Timer.IsRunning)
        {
            StartTimer(now);
        }
    }

    private void BeginPowerUp(long now)
    {
        WasReset = false;
        PoweredUpAt = IsPowered && HasClock ? Math.Max(_chargedAt, now + _clock.Cycles(1 << 18)) : MasterClock.Never;
        FollowRunState(now);
    }

    private void Restore(long now)
    {
        Registers.Reset();
        Converter.Reconfigure(now);
        Output.Clear();
        Timer.Abort();
        IsContinuous = true;
        IsInStandby = _startOpcode = _toldToRun = false;
        FollowRunState(now);
    }

    private void FollowRunState(long now)
    {
        bool able = IsPowered && HasClock && _resetPin && !IsInStandby;
        bool run = able && (_startPin || _startOpcode);
        if (!able)
        {
            Timer.Abort();
        }
        else if (!run)
        {
            Timer.Stop(now);
        }
        else if (!_toldToRun)
        {
            StartTimer(now);
        }

        _toldToRun = run;
    }

    private void StartTimer(long now)
    {
        Timer.Start(now, Registers.DataRateCode, Registers.SingleShot);
        Converter.RestartFilter();
    }

    private void RequireStartPinLow()
    {
        if (_startPin)
        {
            throw Referee.Fault(ChipFault.StartPinHighWithOpcode, "START or STOP came while the START pin was high");
        }
    }
}
