using System.Numerics;

namespace EdgeEeg.Formats;

/// <summary>The range and mean of a channel, in its own unit. Missing samples do not count.</summary>
[Experimental("EDGEEEG001")]
public sealed class ChannelStatistics
{
    private double _sum;

    public long Count { get; private set; }

    public double Min { get; private set; } = double.PositiveInfinity;

    public double Max { get; private set; } = double.NegativeInfinity;

    public double Mean => _sum / Count;

    /// <summary>Measures every stored sample of every channel, but for those that only fill a gap.</summary>
    public static IReadOnlyList<ChannelStatistics> Of(Recording recording)
    {
        if (recording.Statistics != null)
        {
            return recording.Statistics;
        }

        ChannelStatistics[] statistics = [.. recording.Channels.Select(_ => new ChannelStatistics())];
        if (recording.Device != null)
        {
            AddSegments(recording, statistics);
            return statistics;
        }

        SampleQueue[] queues = [.. recording.Channels.Select(_ => new SampleQueue())];
        long[] seen = new long[queues.Length];
        using ISampleDecoder decoder = recording.OpenSamples();
        while (decoder.Decode(queues))
        {
            for (int channel = 0; channel < queues.Length; channel++)
            {
                SampleQueue queue = queues[channel];
                statistics[channel].Add(queue.Slice(seen[channel], (int)(queue.End - seen[channel])));
                queue.DropBefore(seen[channel] = queue.End);
            }
        }

        return statistics;
    }

    public void Add(double value)
    {
        if (double.IsFinite(value))
        {
            Min = double.MinNative(Min, value);
            Max = double.MaxNative(Max, value);
            _sum += value;
            Count++;
        }
    }

    private static void AddSegments(Recording recording, ChannelStatistics[] statistics)
    {
        const int Stretch = 1000;
        using var stream = new SampleStream(recording, Enumerable.Range(0, statistics.Length));
        foreach (Segment segment in recording.Segments)
        {
            stream.SkipTo(segment);
            for (var (first, left) = recording.SamplesOf(0, segment); left > 0; first += Stretch, left -= Stretch)
            {
                for (int channel = 0; channel < statistics.Length; channel++)
                {
                    statistics[channel].Add(stream.Read(channel, first, (int)Math.Min(left, Stretch)));
                }
            }
        }
    }

    private void Add(ReadOnlySpan<double> values)
    {
        Vector<double> min = new(Min), max = new(Max), sum = Vector<double>.Zero;
        int done = 0;
        for (; done <= values.Length - Vector<double>.Count; done += Vector<double>.Count)
        {
            var next = new Vector<double>(values[done..]);
            min = Vector.MinNative(min, next);
            max = Vector.MaxNative(max, next);
            sum += next;
        }

        if (double.IsFinite(Vector.Sum(sum)))
        {
            for (int lane = 0; lane < Vector<double>.Count; lane++)
            {
                Min = Math.Min(Min, min[lane]);
                Max = Math.Max(Max, max[lane]);
            }

            _sum += Vector.Sum(sum);
            Count += done;
            values = values[done..];
        }

        foreach (double value in values)
        {
            Add(value);
        }
    }
}
