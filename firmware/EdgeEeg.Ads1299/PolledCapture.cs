using System;

namespace EdgeEeg.Ads1299;

/// <summary>Capture without a native task. A frame is lost unless this is read or polled within its 4 ms.</summary>
[Experimental("EDGEEEG001")]
public sealed class PolledCapture(
    Ads1299Chips chips, IPins pins, IClock clock, int readyPin, FrameClock frameClock, int capacity)
    : ICapture, IPollable
{
    /// <summary>What the stock profile queues while it ends an epoch, at 40 million instructions a second.</summary>
    public const int StockCapacity = 100;

    /// <summary>The stock profile takes a step's frames in so many batches, which need less room than one.</summary>
    public const int StockBatches = 2;

    private const int SilenceMicroseconds = 100_000;

    // A read must end before the next frame replaces the one being read (datasheet 9.5.2.2). It starts only if this
    // much time is left, and counts only if it ended before the guard.
    private const int ReadMicroseconds = 1000;
    private const int GuardMicroseconds = 100;

    // Further from an edge that was seen, an error in the period could put a frame in the wrong place.
    private const int LongestProjectionMicroseconds = 1_000_000;

    // An edge that is seen this long after it was due was seen late, by a thread that had lost its turn.
    private const int LateMicroseconds = 400;

    // Reads that all take too long must not keep the caller waiting for ever.
    private const int MostSpoiledReads = 25;

    private readonly byte[] _frames = new byte[capacity * Frame.Bytes];
    private readonly long[] _stamps = new long[capacity];
    private int _count;
    private bool _running;
    private long _seenEdge = long.MinValue / 2;

    public void Resume() => _running = true;

    public void Pause()
    {
        // Reading a frame that is about to fall due leaves the most time for what follows.
        if (_running && clock.Microseconds - _seenEdge > ReadMicroseconds)
        {
            Poll();
            Await(0);
        }

        _running = false;
    }

    public void Clear()
    {
        _count = 0;
        _seenEdge = long.MinValue / 2;
    }

    public int Read(byte[] frames, long[] stamps, int count)
    {
        Poll();
        for (int spoiled = 0; _count < count && spoiled < MostSpoiledReads;)
        {
            int before = _count;
            if (!Await(count))
            {
                break;
            }

            if (_count < count)
            {
                spoiled += _count == before ? 1 : 0;
                Poll();
            }
        }

        count = _count < count ? _count : count;
        _count -= count;
        Array.Copy(_frames, frames, count * Frame.Bytes);
        Array.Copy(_stamps, stamps, count);
        Array.Copy(_frames, count * Frame.Bytes, _frames, 0, _count * Frame.Bytes);
        Array.Copy(_stamps, count, _stamps, 0, _count);
        return count;
    }

    /// <summary>Takes a frame that fell due unseen. Its time is projected from the last edge that was seen.</summary>
    public void Poll()
    {
        if (_running && !pins.Read(readyPin))
        {
            TakeLate(clock.Microseconds, frameClock.Period);
        }
    }

    /// <summary>The first edge after a time, both counted from the last edge that was seen.</summary>
    private static long DueAfter(long microseconds, long period) =>
        ((((microseconds << 16) / period) + 1) * period) >> 16;

    /// <summary>Waits for an edge, and for more while their frames come on time and the queue has too few.</summary>
    /// <returns>False if DRDY is silent.</returns>
    private bool Await(int count)
    {
        long period = frameClock.Period, now = clock.Microseconds;
        long latestSeen = (period >> 16) + LateMicroseconds, longestRead = (period >> 16) - GuardMicroseconds;
        while (pins.WaitForLow(readyPin, SilenceMicroseconds))
        {
            // Mostly it is the very next edge, on time, and the division can be spared.
            long edge = clock.Microseconds, since = edge - _seenEdge;
            if (since > latestSeen && since < LongestProjectionMicroseconds
                && since > DueAfter(now - _seenEdge, period) + LateMicroseconds)
            {
                PassNearEdge(since, period);
                TakeLate(clock.Microseconds, period);
                return true;
            }

            _seenEdge = edge;
            int queued = _count;
            if (queued == capacity)
            {
                chips.ClearDataReady();
                return true;
            }

            chips.ReadFrame(_frames, queued * Frame.Bytes);
            if ((now = clock.Microseconds) - edge >= longestRead)
            {
                return true;
            }

            _stamps[queued] = edge;
            if ((_count = queued + 1) >= count)
            {
                return true;
            }
        }

        return false;
    }

    // Near an edge, it is not known which side of it this is. Let it pass, so that the next wait is clear of it.
    private void PassNearEdge(long sinceSeenEdge, long period)
    {
        long pastEdge = (((sinceSeenEdge + LateMicroseconds) << 16) % period) >> 16;
        if (pastEdge < LateMicroseconds + GuardMicroseconds)
        {
            clock.Delay((int)(LateMicroseconds + GuardMicroseconds - pastEdge));
        }
    }

    private void TakeLate(long now, long period)
    {
        long since = now - _seenEdge;
        if (since < LongestProjectionMicroseconds && _count < capacity)
        {
            long edge = _seenEdge + ((((since + GuardMicroseconds) << 16) / period * period) >> 16);
            long nextEdge = edge + (period >> 16);
            if (edge <= now && now + ReadMicroseconds < nextEdge)
            {
                chips.ReadFrame(_frames, _count * Frame.Bytes);
                if (clock.Microseconds < nextEdge - GuardMicroseconds)
                {
                    _stamps[_count++] = edge;
                }

                return;
            }
        }

        chips.ClearDataReady();
    }
}
