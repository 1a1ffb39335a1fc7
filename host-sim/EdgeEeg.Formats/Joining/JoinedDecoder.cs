namespace EdgeEeg.Formats.Joining;

/// <summary>Streams the parts one after the other, with one file open at a time.</summary>
internal sealed class JoinedDecoder(IReadOnlyList<JoinedDecoder.Stretch> stretches) : ISampleDecoder
{
    /// <summary>Of the fastest channel in one step.</summary>
    private const int BlockSamples = 1024;

    private SampleStream? _stream;
    private int _stretch;
    private long _blocksDone;

    public bool Decode(SampleQueue?[] queues)
    {
        if (_stretch == stretches.Count)
        {
            return false;
        }

        var (part, sources, samples) = stretches[_stretch];
        _stream ??= new SampleStream(
            part, sources.Where((_, channel) => queues[channel] != null).Select(source => source.Channel));
        long blocks = 1 + (samples.Max() / BlockSamples);
        for (int channel = 0; channel < queues.Length; channel++)
        {
            long At(long block) => (long)((Int128)samples[channel] * block / blocks);

            if (queues[channel] is { } queue && At(_blocksDone) is var first && At(_blocksDone + 1) > first)
            {
                Fill(queue.Append((int)(At(_blocksDone + 1) - first)), first, part, sources[channel]);
            }
        }

        if (++_blocksDone == blocks)
        {
            _stream.Dispose();
            (_stream, _blocksDone) = (null, 0);
            _stretch++;
        }

        return true;
    }

    public void Dispose() => _stream?.Dispose();

    private void Fill(Span<double> values, long first, Recording part, ChannelSource source)
    {
        // A part ends on a sample of the fastest channel, which can leave a slower one a sample short.
        long stored = part.Channels[source.Channel].Samples;
        long SampleAt(long joined) =>
            source.SampleAt(joined) is var sample && sample == stored && stored > 0 ? stored - 1 : sample;

        long from = SampleAt(first), until = Math.Min(SampleAt(first + values.Length - 1) + 1, stored);
        ReadOnlySpan<double> own = _stream!.Read(source.Channel, from, (int)Math.Max(0, until - from));
        if (source is { Step: 1, Factor: 1, Ranges: null } && own.Length == values.Length)
        {
            own.CopyTo(values);
            return;
        }

        for (int i = 0; i < values.Length; i++)
        {
            long at = SampleAt(first + i) - from;
            values[i] = at < own.Length ? source.Convert(own[(int)at]) : double.NaN;
        }
    }

    /// <summary>A part, and for each joined channel its source and how many samples it gets from it.</summary>
    internal sealed record Stretch(Recording Part, ChannelSource[] Sources, long[] Samples);
}
