using EdgeEeg.Ads1299;
using EdgeEeg.Device.Flow;
using EdgeEeg.Emulator.Faults;
using EdgeEeg.Signal;
using EdgeEeg.Workbench.Kernels;

namespace EdgeEeg.StandIns;

/// <summary>The task, the ring and the history of firmware/native: capture/*.c and esp32/platform.c.</summary>
/// <remarks>It is taken to have a core to itself: it costs the interpreter nothing, and is never late.</remarks>
internal sealed class CaptureTask(Esp32Module module)
{
    private const int RingFrames = 5 * Samples.RateHz, HistoryFrames = 2048;
    private const int LongestPauseMicroseconds = 10_000;
    private const int HoldMicroseconds = 3;
    private const int LongestWaitMicroseconds = 1_000_000;

    private readonly FaultyBoard _chips = module.Chips;
    private readonly byte[] _zeros = new byte[Frame.ChipBytes];

    // Each chip's read is a whole number of words.
    private readonly byte[] _padding = new byte[1];

    // One slot is always free, and a full ring reads into it.
    private readonly byte[] _frames = new byte[(RingFrames + 1) * Frame.Bytes];
    private readonly long[] _stamps = new long[RingFrames + 1];
    private readonly FrameArray _history = new(HistoryFrames);
    private int[] _selects = [];
    private int _readyPin;
    private int _first;
    private long _blindUntil;

    public bool IsRunning { get; private set; }

    public int Waiting { get; private set; }

    public FrameArray History =>
        _selects.Length > 0 ? _history : throw new ArgumentException("The capture is not open.");

    /// <summary>The twins of the library's kernels, which give the same bits.</summary>
    public VectorKernels Kernels { get; } = new();

    /// <summary>0 while the watchdog is off.</summary>
    public int WatchdogMilliseconds { get; set; }

    public void Open(int[] selects, int readyPin) => (_selects, _readyPin) = (selects, readyPin);

    public void Resume()
    {
        IsRunning = _selects.Length > 0 ? true : throw new ArgumentException("The capture is not open.");
        ForgetEdge();
    }

    /// <summary>The caller spins until the task has read one more frame.</summary>
    public void Pause()
    {
        if (IsRunning)
        {
            try
            {
                AwaitFrame(LongestPauseMicroseconds);
            }
            catch (Exception failure)
            {
                module.OnChipFailure(failure);
            }

            IsRunning = false;
            module.CatchUp();
        }
    }

    public void Clear() => Waiting = 0;

    public int Take(byte[] frames, long[] stamps, int count)
    {
        if (count < 0 || count > stamps.Length || count * Frame.Bytes > frames.Length)
        {
            throw new ArgumentException("The arrays are too short.");
        }

        count = Math.Min(count, Waiting);
        for (int done = 0; done < count; done++, Waiting--, _first = (_first + 1) % _stamps.Length)
        {
            _frames.AsSpan(_first * Frame.Bytes, Frame.Bytes).CopyTo(frames.AsSpan(done * Frame.Bytes));
            stamps[done] = _stamps[_first];
        }

        return count;
    }

    public void MissEdgesUntil(long microseconds) => _blindUntil = microseconds;

    /// <summary>Moves the chips' time on. A read that is under way at the end is finished first.</summary>
    public void PassUntil(long end)
    {
        for (long now = _chips.Microseconds; now < end; now = _chips.Microseconds)
        {
            int wait = (int)Math.Min(end - now, LongestWaitMicroseconds);
            if (!IsRunning)
            {
                _chips.Delay(wait);
            }
            else if (now < _blindUntil)
            {
                _chips.Delay((int)Math.Min(wait, _blindUntil - now));
                ForgetEdge();
            }
            else
            {
                AwaitFrame(wait);
            }
        }
    }

    // The interrupt comes only as DRDY falls. A clock with no chip selected raises it, and touches nothing else.
    private void ForgetEdge()
    {
        if (!_chips.Read(_readyPin))
        {
            module.Pins.Transfer(_zeros, _padding, 0, 1);
        }
    }

    private void AwaitFrame(int timeoutMicroseconds)
    {
        if (!_chips.WaitForLow(_readyPin, timeoutMicroseconds))
        {
            return;
        }

        int slot = (_first + Waiting) % _stamps.Length;
        _stamps[slot] = _chips.Microseconds - module.BootedAt;
        for (int chip = 0; chip < _selects.Length; chip++)
        {
            _chips.Write(_selects[chip], false);
            _chips.Transfer(_zeros, _frames, (slot * Frame.Bytes) + (chip * Frame.ChipBytes), Frame.ChipBytes);
            _chips.Transfer(_zeros, _padding, 0, _padding.Length);
            _chips.Delay(HoldMicroseconds);
            _chips.Write(_selects[chip], true);
        }

        Waiting = Math.Min(Waiting + 1, RingFrames);
    }
}
