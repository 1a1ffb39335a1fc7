using System.Runtime.ExceptionServices;
using EdgeEeg.Emulator.Faults;

namespace EdgeEeg.StandIns;

internal enum HaltCause
{
    PowerCut,
    Watchdog,

    /// <summary>The firmware called Power.RebootDevice.</summary>
    Reboot,
}

internal enum Hang
{
    /// <summary>An endless loop in C#, beside which the other threads get their slices.</summary>
    InManagedCode,

    /// <summary>A native call that never returns, and so stops every managed thread.</summary>
    InNativeCall,
}

/// <summary>Unwinds a halted module's threads. Every stand-in throws it again, so no handler can do anything.</summary>
internal sealed class HaltedException() : Exception("The module has halted.");

internal sealed partial class Esp32Module
{
    // A guess at what the boot loader and the image take before Main.
    private const int BootMicroseconds = 1_000_000;

    private Action? _main;
    private bool _restartIsDue;
    private bool _chipsAwaitPower;
    private Hang? _hang;
    private long _runEnd;
    private Func<bool>? _runCondition;
    private ExceptionDispatchInfo? _failure;

    public bool IsOn { get; private set; }

    public long BootedAt { get; private set; }

    /// <summary>The image's clock, which starts in 1970. Only certificates need it, so here it stands still.</summary>
    public DateTime SystemTime { get; set; }

    public List<(long Microseconds, HaltCause Cause)> Halts { get; } = [];

    /// <summary>When ESP-IDF's task watchdog resets the chip.</summary>
    public long WatchdogDeadline { get; set; } = Never;

    /// <summary>Powers a module that is off. The firmware begins in the next <see cref="Run"/>.</summary>
    public void SwitchOn(Action main)
    {
        if (IsOn)
        {
            throw new InvalidOperationException("The module is on already.");
        }

        (_main, _restartIsDue) = (main, true);
    }

    /// <summary>
    /// Lets time pass, whether the module is on or off. It stops between two slices, never within a native call. After
    /// a reset the module boots by itself, unless the condition holds by then.
    /// </summary>
    /// <returns>Whether the condition came true before the time was up.</returns>
    public bool Run(long microseconds, Func<bool> condition)
    {
        (_runEnd, _runCondition) = (Microseconds + microseconds, condition);
        while (!condition())
        {
            if (Microseconds >= _runEnd)
            {
                return false;
            }

            if (IsOn)
            {
                Threads.Resume();
                ClearUpIfHalted();
            }
            else if (_restartIsDue)
            {
                Boot();
            }
            else
            {
                Chips.Emulator.Delay((int)Math.Clamp(Math.Min(_runEnd, NextEvent) - Microseconds, 0, BootMicroseconds));
                CatchUp();
            }

            _failure?.Throw();
        }

        return true;
    }

    /// <summary>
    /// From any callback, or between runs. Not one more statement of the firmware reaches the card or the chips.
    /// </summary>
    public void Halt(HaltCause cause)
    {
        if (!IsOn)
        {
            _restartIsDue &= cause != HaltCause.PowerCut;
            return;
        }

        IsOn = false;
        Halts.Add((Microseconds, cause));
        _restartIsDue = cause != HaltCause.PowerCut;
        WatchdogDeadline = Never;
        Card.LosePower();
        if (_current == this)
        {
            throw new HaltedException();
        }

        Threads.Resume();
        ClearUpIfHalted();
    }

    /// <summary>Hangs the main thread: at once if it is the caller, and otherwise at its next native call.</summary>
    public void HangLoop(Hang where)
    {
        _hang = where;
        if (_current == this && !_inAction && Threads.MainIsRunning)
        {
            StayHung();
        }
    }

    /// <summary>Ends the run with an exception that the firmware cannot catch and hide.</summary>
    public void Fail(Exception failure)
    {
        _failure ??= ExceptionDispatchInfo.Capture(failure);
        Halt(HaltCause.PowerCut);
    }

    /// <summary>The emulator throws for a scheduled power cut, and for each misuse of a chip.</summary>
    public void OnChipFailure(Exception failure)
    {
        if (failure is PowerCutException)
        {
            Microseconds = Chips.Microseconds;
            _chipsAwaitPower = true;
            Halt(HaltCause.PowerCut);
        }

        Fail(failure);
    }

    public void RequirePower()
    {
        if (!IsOn)
        {
            throw new HaltedException();
        }
    }

    /// <summary>Gives the caller of <see cref="Run"/> its turn if that is due, and returns when it next is.</summary>
    public long PauseIfDue()
    {
        bool due = true;
        try
        {
            due = Microseconds >= _runEnd || _runCondition!();
        }
        catch (Exception failure) when (failure is not HaltedException)
        {
            Fail(failure);
        }

        if (due)
        {
            Threads.Pause();
        }

        return _runEnd;
    }

    public void Dispose() => Halt(HaltCause.PowerCut);

    private void Boot()
    {
        (IsOn, _restartIsDue, _hang, BootedAt) = (true, false, null, Microseconds);
        SystemTime = DateTime.UnixEpoch;
        Threads.Start(() =>
        {
            Wifi.Boot();
            Block(BootMicroseconds);
            _main!();
        });
    }

    private void StayHung()
    {
        while (true)
        {
            if (_hang == Hang.InNativeCall)
            {
                PassUntil(Math.Min(PauseIfDue(), Microseconds + Scheduler.SliceMicroseconds));
            }
            else
            {
                PassUntil(Threads.SliceEnd);
                Threads.EndSliceIfDue();
            }
        }
    }

    private void ClearUpIfHalted()
    {
        if (IsOn)
        {
            return;
        }

        Threads.UnwindAll();
        Wifi.Halt();
        Pins.Release();
        (Threads, Pins, Capture, Device) = (new Scheduler(this), new PinMatrix(this), new CaptureTask(this), null);
        if (_chipsAwaitPower)
        {
            _chipsAwaitPower = false;
            _restartIsDue = Chips.RestorePower();
            Microseconds = Chips.Microseconds;
        }
    }
}
