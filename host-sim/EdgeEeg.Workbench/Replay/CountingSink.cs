using EdgeEeg.Signal;

namespace EdgeEeg.Workbench.Replay;

/// <summary>Gives a sink no more than a signal's frames, and counts those that were lost.</summary>
internal sealed class CountingSink(ISampleSink sink, long total) : ISampleSink
{
    public long Left { get; private set; } = total;

    public long Lost { get; private set; }

    private long Total { get; } = total;

    public void Add(SampleBlock block, int first, int count)
    {
        count = (int)Math.Min(count, Left);
        Left -= count;
        sink.Add(block, first, count);
    }

    public void Skip(long count) => SkipUntil(Total - Left + count);

    public void SkipUntil(long frame)
    {
        long count = Math.Clamp(frame - (Total - Left), 0, Left);
        (Left, Lost) = (Left - count, Lost + count);
        sink.Skip(count);
    }
}
