using System;
using System.Threading;
using EdgeEeg.Ads1299;
using EdgeEeg.Signal;

namespace EdgeEeg.Device.Flow;

/// <summary>The latest frames, for other threads to copy without a lock. A lost frame is all zeros.</summary>
public sealed class LiveFrames(IFrameStore store)
{
    /// <summary>How far back GET /api/live reaches.</summary>
    public const int RecentFrames = 256;

    /// <summary>What a board keeps, 8.2 s: EE_HISTORY_FRAMES of firmware/native.</summary>
    public const int HistoryFrames = 2048;

    // Frames are numbered modulo 2^30, which takes 49 days, so that a count is read in one piece.
    private const int NumberBits = 30, Numbers = (1 << NumberBits) - 1;

    private readonly int _capacity = store.Slots;
    private int _claimed;
    private int _written;

    // The latest received frame's number under the low bits of its stamp, so that the two are read in one piece.
    private long _stamped;

    public int Capacity => _capacity;

    /// <summary>The number of the next frame to come.</summary>
    public int Next => Fenced.Read(ref _written);

    public static int Between(int first, int next) => (next - first) & Numbers;

    /// <summary>The first frame to send: the wanted one if it is among the last few, or else the oldest.</summary>
    public int FirstKept(int wanted, int next, int few = RecentFrames)
    {
        few = few < _capacity ? few : _capacity;
        return Between(wanted, next) <= few ? wanted : next > few ? next - few : 0;
    }

    /// <summary>When the latest received frame fell due, if that was within two hours of now.</summary>
    /// <returns>The board's microseconds, or -1 before the first frame.</returns>
    public long LatestStamp(long now, out int number)
    {
        long stamped = _stamped;
        number = (int)(stamped & Numbers);
        return stamped == 0 ? -1 : now - (((now - (stamped >> NumberBits)) << NumberBits) >> NumberBits);
    }

    /// <param name="stamp">When the last of these frames fell due.</param>
    public void Add(SampleBlock block, int first, int count, long stamp)
    {
        _stamped = (stamp << NumberBits) + ((_written + count - 1) & Numbers);
        Keep(((FrameBlock)block).Bytes, first, count);
    }

    public void Skip(long count) => Keep(null, 0, (int)count);

    /// <summary>
    /// Copies up to <paramref name="most"/> frames, and returns how many. Those overwritten meanwhile read as lost.
    /// </summary>
    public int Copy(int number, int most, byte[] target)
    {
        int slot = number & (_capacity - 1), count = most < _capacity - slot ? most : _capacity - slot;
        store.Get(slot, count, target);
        int overwritten = Between(number, Fenced.Read(ref _claimed)) - _capacity;
        if (overwritten > 0)
        {
            Array.Clear(target, 0, (overwritten < count ? overwritten : count) * Frame.Bytes);
        }

        return count;
    }

    private void Keep(byte[]? frames, int first, int count)
    {
        int number = _written, capacity = _capacity;
        Interlocked.Exchange(ref _claimed, (number + count) & Numbers);
        for (int done = count > capacity ? count - capacity : 0; done < count;)
        {
            int slot = (number + done) & (capacity - 1);
            int part = count - done < capacity - slot ? count - done : capacity - slot;
            store.Put(slot, part, frames, first + done);
            done += part;
        }

        Interlocked.Exchange(ref _written, _claimed);
    }
}
