using System;
using System.Threading;
using EdgeEeg.Ads1299;
using EdgeEeg.Signal;

namespace EdgeEeg.Device.Flow;

/// <summary>The latest frames, for other threads to copy without a lock. A lost frame is all zeros.</summary>
/// <param name="capacity">A power of two.</param>
public sealed class LiveFrames(int capacity) : ISampleSink
{
    private readonly byte[] _ring = new byte[capacity * Frame.Bytes];

    // Frames are numbered modulo 2^30, which takes 49 days, so that a count is read in one piece.
    private const int Numbers = (1 << 30) - 1;

    private int _claimed;
    private int _written;

    /// <summary>The number of the next frame to come.</summary>
    public int Next => Fenced.Read(ref _written);

    public static int Between(int first, int next) => (next - first) & Numbers;

    /// <summary>The first frame to ask for: the wanted one if it is still kept, or else the oldest.</summary>
    public int FirstKept(int wanted, int next) =>
        Between(wanted, next) <= capacity ? wanted : next > capacity ? next - capacity : 0;

    public void Add(SampleBlock block, int first, int count) => Keep(((FrameBlock)block).Bytes, first, count);

    public void Skip(long count) => Keep(null, 0, (int)count);

    /// <summary>
    /// Copies up to <paramref name="most"/> frames, and returns how many. Those overwritten meanwhile read as lost.
    /// </summary>
    public int Copy(int number, int most, byte[] target)
    {
        int slot = number & (capacity - 1), count = most < capacity - slot ? most : capacity - slot;
        Array.Copy(_ring, slot * Frame.Bytes, target, 0, count * Frame.Bytes);
        int overwritten = Between(number, Fenced.Read(ref _claimed)) - capacity;
        Array.Clear(target, 0, (overwritten < 0 ? 0 : overwritten < count ? overwritten : count) * Frame.Bytes);
        return count;
    }

    private void Keep(byte[]? frames, int first, int count)
    {
        int number = _written;
        Interlocked.Exchange(ref _claimed, (number + count) & Numbers);
        for (int done = count > capacity ? count - capacity : 0; done < count;)
        {
            int slot = (number + done) & (capacity - 1);
            int part = count - done < capacity - slot ? count - done : capacity - slot;
            if (frames == null)
            {
                Array.Clear(_ring, slot * Frame.Bytes, part * Frame.Bytes);
            }
            else
            {
                Array.Copy(frames, (first + done) * Frame.Bytes, _ring, slot * Frame.Bytes, part * Frame.Bytes);
            }

            done += part;
        }

        Interlocked.Exchange(ref _written, _claimed);
    }
}
