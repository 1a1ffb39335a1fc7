using EdgeEeg.Formats.Edf;

namespace EdgeEeg.Formats.Writing;

/// <summary>
/// A converted file is a recording too, and may be the last copy of one. So a conversion replaces only a file that
/// holds nothing but what its own source holds.
/// </summary>
[Experimental("EDGEEEG001")]
public static class ConvertedCopy
{
    /// <summary>CSV has ten digits.</summary>
    private const double TextShare = 1e-9;

    private const int BlockSamples = 1024;

    /// <summary>Whether 'convert' wrote a file from this source, with any options or while it was shorter.</summary>
    public static bool IsOf(Recording source, string path)
    {
        if (!LooksLikeOne(path))
        {
            return false;
        }

        Recording copy = RecordingFile.Open(path);
        Marker[] marked = [.. copy.Markers.Where(marker => marker.Text != EdfWriter.FillingText)];
        bool namesNoOther = copy.Subject == null || PatientField.Of(copy.Subject) == PatientField.Of(source.Subject);
        return marked.Length <= source.Markers.Count && copy.Channels.Count > 0 && namesNoOther
            && HasSamplesOf(source, copy);
    }

    /// <summary>Whether a file begins as those do that 'convert' writes.</summary>
    public static bool LooksLikeOne(string path) =>
        InputFile.Head(path) is var head && (ConvertedFile.Matches(head) || head.AsSpan().StartsWith("time_s,"u8));

    /// <summary>Whether a file holds exactly what would be written again.</summary>
    public static bool IsRepeatedBy(Action<Stream> write, string path)
    {
        using FileStream file = InputFile.Open(path, bufferBytes: 1 << 16);
        using var comparison = new Comparison(file);
        write(comparison);
        return comparison.IsSame && file.Position == file.Length;
    }

    private static bool HasSamplesOf(Recording source, Recording copy)
    {
        static int[] Filled(Recording recording) =>
            [.. Enumerable.Range(0, recording.Channels.Count).Where(index => recording.Channels[index].Samples > 0)];

        int[] originals = Filled(source), copies = Filled(copy);
        if (originals.Length != copies.Length)
        {
            return false;
        }

        using SampleStream sourceStream = new(source, originals), copyStream = new(copy, copies);
        ChannelPair[] pairs = [.. originals.Zip(copies, (original, copied) => new ChannelPair(
            Values(source, sourceStream, original), Values(copy, copyStream, copied), copy.Channels[copied]))];

        // The channels are kept abreast, a second at a time, so that neither file piles up in memory.
        for (long second = 1; pairs.Any(pair => !pair.HasEnded); second++)
        {
            if (!Array.TrueForAll(pairs, pair => pair.AgreesUntil(second)))
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>A channel's samples without the missing ones.</summary>
    private static IEnumerator<double> Values(Recording recording, SampleStream stream, int channel)
    {
        double[] block = new double[(int)Math.Clamp(recording.Channels[channel].RateHz, 1, BlockSamples)];
        foreach (Segment segment in recording.Segments.Where(segment => !segment.IsCalibration))
        {
            var (first, count) = recording.SamplesOf(channel, segment);
            for (long done = 0; done < count; done += block.Length)
            {
                int length = (int)Math.Min(block.Length, count - done);
                stream.Read(channel, first + done, length).CopyTo(block);
                for (int i = 0; i < length; i++)
                {
                    if (double.IsFinite(block[i]))
                    {
                        yield return block[i];
                    }
                }
            }
        }
    }

    /// <summary>Each copied value is the source's next, rounded; in EDF it may be the last one, held.</summary>
    private sealed class ChannelPair(IEnumerator<double> source, IEnumerator<double> copy, Channel copied)
    {
        private readonly double _halfStep = Math.Abs(copied.Scaling?.Gain ?? 0) / 2;
        private bool _hasNext = source.MoveNext();
        private double _held = copied.EdfRange is { } range ? range.Scaling.Apply(range.StoredMiddle) : double.NaN;
        private long _compared;

        public bool HasEnded { get; private set; }

        public bool AgreesUntil(double seconds)
        {
            for (; _compared < seconds * copied.RateHz && !(HasEnded = !copy.MoveNext()); _compared++)
            {
                double value = copy.Current, tolerance = (1.001 * _halfStep) + (TextShare * Math.Abs(value));
                if (_hasNext && Math.Abs(value - source.Current) <= tolerance)
                {
                    _hasNext = source.MoveNext();
                }
                else if (!(Math.Abs(value - _held) < _halfStep))
                {
                    return false;
                }

                _held = value;
            }

            return true;
        }
    }

    /// <summary>Compares what is written to it with a file, and keeps none of it.</summary>
    private sealed class Comparison(FileStream file) : MemoryStream
    {
        private byte[] _block = [];

        public bool IsSame { get; private set; } = true;

        public override void Write(byte[] buffer, int offset, int count) => Write(buffer.AsSpan(offset, count));

        public override void Write(ReadOnlySpan<byte> buffer)
        {
            _block = _block.Length < buffer.Length ? new byte[buffer.Length] : _block;
            Span<byte> stored = _block.AsSpan(0, buffer.Length);
            if (IsSame && (file.ReadAtLeast(stored, stored.Length, throwOnEndOfStream: false) < stored.Length
                || !buffer.SequenceEqual(stored)))
            {
                IsSame = false;
                throw new IOException("The files differ, so there is no need to go on.");
            }
        }
    }
}
