using System.Runtime.InteropServices;
using EdgeEeg.Formats;
using EdgeEeg.Workbench.Feed;

namespace EdgeEeg.Workbench.Review;

/// <summary>A copy of the signal in which any epoch is one read, since the readers only stream.</summary>
/// <remarks>
/// Time is cut into blocks of equal size. In a block each trace has a slot: its lowest value and its step as floats,
/// then a 16-bit code for each sample, counted from 1. Code 0 is a missing sample, so a gap need not be written.
/// Sample k of a trace lies at k / rate seconds, and block b starts with sample ceil(b × samples per block).
/// </remarks>
internal sealed class SignalCache : IDisposable
{
    public const int BlocksPerEpoch = 6;

    /// <summary>An epoch comes with a block on either side, in which the display filters settle.</summary>
    private const int BlocksPerView = BlocksPerEpoch + 2;

    private const int SlotHeadBytes = 2 * sizeof(float);
    private const int Steps = ushort.MaxValue - 1;

    private readonly ScratchFile _file;
    private readonly double _blockSeconds;

    public SignalCache(string folder, Trace[] traces, double epochSeconds)
    {
        _blockSeconds = epochSeconds / BlocksPerEpoch;
        var slots = new List<Slot>();
        foreach (Trace trace in traces)
        {
            slots.Add(new Slot(trace, BlockBytes, trace.RateHz * _blockSeconds));
            BlockBytes += SlotHeadBytes + (slots[^1].MostSamples * sizeof(ushort));
        }

        Slots = slots;
        _file = new ScratchFile(folder);
    }

    public IReadOnlyList<Slot> Slots { get; }

    public int BlockBytes { get; }

    public int ViewBytes => BlocksPerView * BlockBytes;

    /// <summary>Streams the recording once, and shows the spectrogram its trace on the way.</summary>
    public void Fill(Recording recording, NightSpectrogram spectrogram, Action<double> progress)
    {
        Segment[] segments = [.. recording.Segments.Where(segment => !segment.IsCalibration)];
        using var samples = new SampleStream(recording, Slots.Select(slot => slot.Trace.Channel));
        double[][] values = [.. Slots.Select(slot => new double[slot.MostSamples])];
        double[] shown = new double[Slots.Max(slot => slot.MostSamples)];
        byte[] bytes = new byte[BlockBytes];
        long block = -1;
        void Store()
        {
            for (int i = 0; i < values.Length && block >= 0; i++)
            {
                Span<double> filled = shown.AsSpan(0, Slots[i].Count(block));
                values[i].AsSpan(0, filled.Length).CopyTo(filled);
                SubtractReference(Slots[i], block, filled, values);
                Pack(filled, Slots[i].Trace.Factor, bytes.AsSpan(Slots[i].Offset));
                spectrogram.Add(Slots[i].Trace, block * _blockSeconds, filled);
            }

            Array.ForEach(values, stored => stored.AsSpan().Fill(double.NaN));
            if (block >= 0)
            {
                _file.Write(block * BlockBytes, bytes);
                progress(block * _blockSeconds / recording.DurationSeconds);
            }
        }

        foreach (Segment segment in segments)
        {
            samples.SkipTo(segment);
            long first = Math.Max(block, (long)(segment.OnsetSeconds / _blockSeconds));
            for (long next = first; next * _blockSeconds < segment.EndSeconds; next++)
            {
                if (next != block)
                {
                    Store();
                    block = next;
                }

                for (int i = 0; i < values.Length; i++)
                {
                    Copy(samples, recording, segment, Slots[i], block, values[i]);
                }
            }
        }

        Store();
    }

    /// <param name="view">Takes <see cref="ViewBytes"/>.</param>
    public void Read(int epoch, Span<byte> view)
    {
        int beforeStart = epoch == 0 ? BlockBytes : 0;
        view[..beforeStart].Clear();
        _file.Read(((((long)epoch * BlocksPerEpoch) - 1) * BlockBytes) + beforeStart, view[beforeStart..ViewBytes]);
    }

    public void Dispose() => _file.Dispose();

    /// <summary>A reference at another rate is read between its samples on a straight line.</summary>
    private void SubtractReference(Slot slot, long block, Span<double> shown, double[][] stored)
    {
        IReadOnlyList<MappedChannel> mean = slot.Trace.Reference?.Channels ?? [];
        foreach (MappedChannel reference in mean)
        {
            var (index, other) = Slots.Index().First(one => one.Item.Trace.Channel == reference.Channel);
            double weight = reference.MicrovoltsPerUnit / mean.Count / slot.Trace.Factor;
            double step = other.Trace.RateHz / slot.Trace.RateHz;
            double start = (slot.First(block) * step) - other.First(block), last = other.Count(block) - 1;
            for (int i = 0; i < shown.Length; i++)
            {
                double at = Math.Clamp(start + (i * step), 0, last);
                shown[i] -= weight * double.Lerp(stored[index][(int)at], stored[index][(int)Math.Ceiling(at)], at % 1);
            }
        }
    }

    /// <summary>Copies what a segment has of a block.</summary>
    private static void Copy(
        SampleStream samples, Recording recording, Segment segment, Slot slot, long block, double[] values)
    {
        var (stored, count) = recording.SamplesOf(slot.Trace.Channel, segment);
        long onset = (long)Math.Round(segment.OnsetSeconds * slot.Trace.RateHz);
        long from = Math.Max(onset, slot.First(block)), until = Math.Min(onset + count, slot.First(block + 1));
        if (until > from)
        {
            samples.Read(slot.Trace.Channel, stored + from - onset, (int)(until - from))
                .CopyTo(values.AsSpan((int)(from - slot.First(block))));
        }
    }

    private static void Pack(ReadOnlySpan<double> values, double factor, Span<byte> slot)
    {
        double lowest = double.MaxValue, highest = double.MinValue;
        foreach (double value in values)
        {
            if (double.IsFinite(value))
            {
                (lowest, highest) = (double.MinNative(lowest, value), double.MaxNative(highest, value));
            }
        }

        double perUnit = highest > lowest ? Steps / (highest - lowest) : 0;
        Span<float> head = MemoryMarshal.Cast<byte, float>(slot[..SlotHeadBytes]);
        head[0] = (float)(lowest * factor);
        head[1] = perUnit > 0 ? (float)(factor / perUnit) : 0;
        Span<ushort> codes = MemoryMarshal.Cast<byte, ushort>(slot[SlotHeadBytes..]);
        for (int i = 0; i < values.Length; i++)
        {
            double code = double.IsFinite(values[i]) ? ((values[i] - lowest) * perUnit) + 1.5 : 0;
            codes[i] = (ushort)double.ConvertToIntegerNative<int>(code);
        }
    }

    /// <param name="Offset">Its first byte within a block.</param>
    internal sealed record Slot(Trace Trace, int Offset, double SamplesPerBlock)
    {
        public int MostSamples => (int)SamplesPerBlock + 2;

        public long First(long block) => (long)Math.Ceiling(block * SamplesPerBlock);

        public int Count(long block) => (int)(First(block + 1) - First(block));
    }
}
