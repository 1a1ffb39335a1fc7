using EdgeEeg.Ads1299;
using EdgeEeg.Emulator.Board;
using EdgeEeg.Signal;

namespace EdgeEeg.Emulator.Faults;

/// <summary>An emulated board on which faults happen as their times come.</summary>
/// <remarks>
/// The emulator keeps the chips' time, and this clock turns it into true time, which is how a drift can change.
/// Faults strike between frames. Once the power is cut, waiting throws <see cref="PowerCutException"/>.
/// </remarks>
[Experimental("EDGEEEG001")]
public sealed class FaultyBoard : ISpiBus, IPins, IClock
{
    private const int FrameMicroseconds = 1_000_000 / Samples.RateHz;
    private const long Never = long.MaxValue / 2;

    private readonly BoardProfile _profile;
    private readonly Drift _drift;
    private readonly SpiTrace? _trace;
    private readonly PriorityQueue<Fault, double> _coming = new();
    private readonly byte[] _idle = new byte[1];
    private long _origin = Never;
    private long _nextDue = Never;
    private long _heldUntil;
    private double _stallSeconds;
    private double? _powerReturns;
    private int _runningThread = Environment.CurrentManagedThreadId;

    public FaultyBoard(
        IElectrodeSource source, BoardProfile profile, IReadOnlyList<Fault> faults, BoardOptions? options,
        SpiTrace? trace)
    {
        (_profile, _drift, _trace) = (profile, new Drift(faults), trace);
        source = new SpoiledSource(_drift.Exists ? new DriftedSource(source, _drift) : source, faults, _drift, Begin);
        Emulator = new EmulatedBoard(profile, source, options);
        _coming.EnqueueRange(faults.Select(fault => (fault, fault.At)));
    }

    public EmulatedBoard Emulator { get; }

    public long Microseconds =>
        _drift.Exists && _origin != Never ? _origin + (long)Math.Round(Seconds * 1e6) : Emulator.Microseconds;

    /// <summary>True time from the signal's first frame, and negative before it.</summary>
    public double Seconds => _drift.TrueSeconds((Emulator.Microseconds - _origin) / 1e6);

    /// <summary>The clock's time at the signal's first frame.</summary>
    public long Origin => _origin;

    /// <summary>Whether this is the thread that set the chips up last.</summary>
    public bool IsRunByThisThread => _runningThread == Environment.CurrentManagedThreadId;

    public void Configure(int mode, int clockHz)
    {
        _runningThread = Environment.CurrentManagedThreadId;
        _trace?.Configure(Microseconds, mode, clockHz);
        Emulator.Configure(mode, clockHz);
    }

    public void Transfer(byte[] send, byte[] receive, int receiveOffset, int count)
    {
        Emulator.Transfer(send, receive, receiveOffset, count);
        _trace?.Transfer(send.AsSpan(0, count), receive.AsSpan(receiveOffset, count));
    }

    public void Write(int pin, bool high)
    {
        _trace?.Write(Microseconds, pin, high);
        Emulator.Write(pin, high);
    }

    public bool Read(int pin) => Emulator.Read(pin);

    public bool WaitForLow(int pin, int timeoutMicroseconds)
    {
        Strike();
        if (_heldUntil > Emulator.Microseconds)
        {
            // The reader is kept from its work, and then finds the last frame too old to trust.
            Pass(_heldUntil - Emulator.Microseconds);
            Emulator.Transfer(_idle, new byte[1], 0, 1);
        }

        return Emulator.WaitForLow(pin, timeoutMicroseconds);
    }

    public void Delay(int microseconds)
    {
        long end = Microseconds + microseconds;
        Emulator.Delay(microseconds);
        while (Microseconds < end)
        {
            Emulator.Delay((int)(end - Microseconds));
        }

        // Shorter waits lie within a transfer.
        if (microseconds > FrameMicroseconds)
        {
            Strike();
        }
    }

    /// <summary>How long the card's next write is to take.</summary>
    public double TakeStall()
    {
        (double seconds, _stallSeconds) = (_stallSeconds, 0);
        return seconds;
    }

    /// <summary>The power goes, and is back at once.</summary>
    public void Reset()
    {
        _powerReturns ??= Seconds;
        RequirePower();
    }

    public void RequirePower()
    {
        if (_powerReturns != null)
        {
            throw new PowerCutException();
        }
    }

    /// <summary>Drops every pin, and waits for the power. Returns false if it never comes back.</summary>
    public bool RestorePower()
    {
        if (_powerReturns is not double seconds || double.IsInfinity(seconds))
        {
            return _powerReturns == null;
        }

        foreach (int pin in new[] { _profile.StartPin, _profile.PowerDownPin }.Where(pin => pin != BoardProfile.NoPin))
        {
            Write(pin, false);
        }

        Pass(BoardTime(seconds) - Emulator.Microseconds);
        Emulator.CyclePower();
        _powerReturns = null;
        return true;
    }

    private void Begin()
    {
        _origin = Emulator.Microseconds;
        _nextDue = _coming.TryPeek(out _, out double at) ? BoardTime(at) : Never;
    }

    private long BoardTime(double seconds) => _origin + (long)Math.Round(_drift.ChipSeconds(seconds) * 1e6);

    private void Pass(long microseconds)
    {
        for (; microseconds > 0; microseconds -= int.MaxValue)
        {
            Emulator.Delay((int)Math.Min(microseconds, int.MaxValue));
        }
    }

    /// <summary>Lets happen what is due before the frame after the next.</summary>
    private void Strike()
    {
        while (_nextDue < Emulator.Microseconds + FrameMicroseconds
            && _coming.TryDequeue(out Fault? fault, out double at))
        {
            Apply(fault, at);
            if (at + fault.Every < fault.Until)
            {
                _coming.Enqueue(fault, at + fault.Every);
            }

            _nextDue = _coming.TryPeek(out _, out at) ? BoardTime(at) : Never;
        }

        RequirePower();
    }

    private void Apply(Fault fault, double at)
    {
        switch (fault.Kind)
        {
            case FaultKind.Impedance:
                foreach (int input in Enumerable.Range(0, IElectrodeSource.Inputs)
                    .Where(input => ChannelMask.Contains(fault.Inputs, input)))
                {
                    Emulator.SetImpedance(input, fault.Size * 1000);
                }

                break;
            case FaultKind.CorruptFrames:
                Emulator.CorruptNextFrames((int)fault.Size, fault.Chip);
                break;
            case FaultKind.LostFrames:
                _heldUntil = Math.Max(
                    _heldUntil, Math.Min(_nextDue, Emulator.Microseconds) + ((long)fault.Size * FrameMicroseconds));
                break;
            case FaultKind.ChipReset:
                Emulator.ResetChip(fault.Chip);
                break;
            case FaultKind.SlowCard:
                _stallSeconds = fault.For;
                break;
            case FaultKind.PowerCut:
                _powerReturns = Math.Max(_powerReturns ?? 0, at + fault.For);
                break;
        }
    }
}
