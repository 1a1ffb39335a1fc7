namespace EdgeEeg.Tests.Native;

internal sealed partial class KernelCases
{
    public object[] AddDifferences()
    {
        int frames = Frames(), channels = Channels();
        return [Ints(frames * channels), frames, channels, Pick(0, 4), Longs(channels * channels)];
    }

    public object[] AddBands()
    {
        int bins = 1 + Frames(), channels = Channels(), bands = _random.Next(1, 13);
        int[] edges = [.. Enumerable.Range(0, bands + 1).Select(_ => _random.Next(bins + 1)).Order()];
        return [Longs(bins * channels), bins, channels, edges, Longs(bands * channels)];
    }

    public object[] Logarithms()
    {
        int count = Frames();
        long[] values = [.. Longs(count).Select(value => value >> _random.Next(64))];
        return [values, count, Pick(0, 355, 1024), new int[count]];
    }

    public object[] FollowMeans()
    {
        int channels = Channels(), memory = Pick(1, 20);
        int[] counts = [.. Enumerable.Range(0, channels).Select(_ => _random.Next(memory + 1))];
        return [Ints(channels), _random.Next(1 << channels), Pick(2, 3), Pick(0, 195), memory, counts, Ints(channels)];
    }

    public object[] Activate()
    {
        int rows = Frames(), offset = _random.Next(9);
        return [Bytes(offset + (4 * rows)), offset, Ints(rows), Pick(0, -short.MaxValue), new int[rows], rows];
    }

    public object[] Standardise()
    {
        int count = Frames(), offset = _random.Next(9);
        return [Bytes(offset + (6 * count)), offset, Ints(count), count];
    }
}
