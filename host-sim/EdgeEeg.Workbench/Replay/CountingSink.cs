using EdgeEeg.Signal;

namespace EdgeEeg.Workbench.Replay;

/// <summary>Gives a sink no more than a signal's frames, and counts those that were lost.</summary>
internal sealed class CountingSink(ISampleSink sink, long total) : ISampleSink
{
    public long Left { get; private set; } = total;

    public long Lost { get; private set; }

    /// <summary>Gets all that is added or skipped from now on.</summary>
    public ISampleSink? Also { get; set; }

    private long Total { get; } = total;

    public void Add(SampleBlock block, int first, int count)
    {
        Also?.Add(block, first, count);
        count = (int)Math.Min(count, Left);
        Left -= count;
        sink.Add(block, first, count);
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
