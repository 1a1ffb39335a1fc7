using EdgeEeg.Ads1299;
using EdgeEeg.Device.Flow;
using EdgeEeg.Signal;

namespace EdgeEeg.Workbench.Bedside;

/// <summary>
/// Stands for the full profile's capture task and its history: while the firmware waits on this clock, frames go into
/// a ring.
/// </summary>
internal sealed class RingCapture(Ads1299Chips chips, IPins pins, IClock clock, int readyPin)
    : FrameArray(LiveFrames.HistoryFrames), ICapture, IClock
{
    private const int Capacity = 5 * Samples.RateHz;
    private const int SilenceMicroseconds = 100_000;

    private readonly byte[] _frames = new byte[Capacity * Frame.Bytes];
    private readonly long[] _stamps = new long[Capacity];
    private int _first;
    private int _count;
    private bool _running;
    private int _pacingThread;
    private long _realMicroseconds;

    /// <summary>Virtual time moves in leaps. Other threads never see it ahead of the noted real time.</summary>
    public long Microseconds => _pacingThread == 0 || _pacingThread == Environment.CurrentManagedThreadId
        ? clock.Microseconds
        : Math.Min(clock.Microseconds, Volatile.Read(ref _realMicroseconds));

    /// <summary>For the thread that holds virtual time to the real clock.</summary>
    public void NoteRealTime(long microseconds)
    {
        Volatile.Write(ref _realMicroseconds, microseconds);
        _pacingThread = Environment.CurrentManagedThreadId;
    }

    /// <summary>Captures one more frame for a step, so that the step can be put off until its frames are due.</summary>
    /// <returns>False if the step has nothing more to wait for.</returns>
    public bool Gather(int stepFrames) => _running && _count < stepFrames && Await(SilenceMicroseconds);

    public void Delay(int microseconds)
    {
        long end = clock.Microseconds + microseconds;
        while (_running && clock.Microseconds < end)
        {
            Await((int)(end - clock.Microseconds));
        }

        clock.Delay((int)Math.Max(0, end - clock.Microseconds));
    }

    public void Resume()
    {
        _running = true;
        if (!pins.Read(readyPin))
        {
            chips.ClearDataReady();
        }
    }

    public void Pause()
    {
        if (_running)
        {
            _running = false;
            Await(SilenceMicroseconds);
        }
    }

    public void Clear() => _count = 0;

    public int Read(byte[] frames, long[] stamps, int count)
    {
        while (_running && _count < count && Await(SilenceMicroseconds))
        {
        }

        count = Math.Min(count, _count);
        for (int done = 0, taken; done < count; done += taken, _first = (_first + taken) % Capacity)
        {
            taken = Math.Min(count - done, Capacity - _first);
            Array.Copy(_frames, _first * Frame.Bytes, frames, done * Frame.Bytes, taken * Frame.Bytes);
            Array.Copy(_stamps, _first, stamps, done, taken);
        }

        _count -= count;
        return count;
    }

    private bool Await(int timeoutMicroseconds)
    {
        if (!pins.WaitForLow(readyPin, timeoutMicroseconds))
        {
            return false;
        }

        if (_count == Capacity)
        {
            chips.ClearDataReady();
            return true;
        }

        int slot = (_first + _count++) % Capacity;
        _stamps[slot] = clock.Microseconds;
        chips.ReadFrame(_frames, slot * Frame.Bytes);
        return true;
    }
}
