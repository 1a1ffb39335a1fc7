using EdgeEeg.Ads1299;

namespace EdgeEeg.Workbench.Replay;

/// <summary>Gives a sink no more than a signal's frames, and counts those that were lost.</summary>
internal sealed class CountingSink(IFrameSink sink, long total) : IFrameSink
{
    public long Left { get; private set; } = total;

    public long Lost { get; private set; }

    /// <summary>Gets all that is added or skipped from now on.</summary>
    public IFrameSink? Also { get; set; }

    private long Total { get; } = total;

    public void Add(byte[] frames, int first, int count)
    {
        Also?.Add(frames, first, count);
        count = (int)Math.Min(count, Left);
        Left -= count;
        sink.Add(frames, first, count);
    }

    public void Skip(long count)
    {
        Also?.Skip(count);
        SkipUntil(Total - Left + count);
    }

    /// <summary>For the first sink alone.</summary>
    public void SkipUntil(long frame)
    {
        long count = Math.Clamp(frame - (Total - Left), 0, Left);
        (Left, Lost) = (Left - count, Lost + count);
        sink.Skip(count);
    }
}
