using System.Buffers.Binary;

namespace EdgeEeg.Formats.BrainVision;

/// <summary>Bare numbers: all channels for each moment in turn or, if vectorized, channel after channel.</summary>
internal sealed class BinarySamples : IVisionSamples
{
    private const int BatchBytes = 1 << 16;
    private const int VectorizedBatchSamples = 512;

    private readonly string _path;
    private readonly bool _isVectorized;
    private readonly bool _isBigEndian;
    private readonly SampleType _type;
    private readonly int _sampleBytes;
    private readonly int _frameBytes;
    private readonly long _firstByte;

    public BinarySamples(VisionHeader header, string path, int channels, bool isVectorized, List<string> warnings)
    {
        (_path, _isVectorized) = (path, isVectorized);
        (_type, _sampleBytes) =
            header.Word("BinaryFormat", "INT_16", "UINT_16", "INT_32", "IEEE_FLOAT_32", "IEEE_FLOAT_64") switch
            {
                "INT_16" => (SampleType.Int16, 2),
                "UINT_16" => (SampleType.UInt16, 2),
                "INT_32" => (SampleType.Int32, 4),
                "IEEE_FLOAT_32" => (SampleType.Float32, 4),
                _ => (SampleType.Float64, 8),
            };
        if (header.Text("BinaryFormat") == null)
        {
            warnings.Add("The header has no BinaryFormat, so the samples are taken to be 16-bit integers.");
        }

        _isBigEndian = header.Word("UseBigEndianOrder", "NO", "YES") == "YES";
        if (_isBigEndian && !AreIntegers)
        {
            warnings.Add("The header calls its real numbers big-endian, which not all writers mean; check the signal.");
        }

        if (header.Count("ChannelOffset") + header.Count("SegmentHeaderSize") > 0)
        {
            throw header.Damaged("has a ChannelOffset or SegmentHeaderSize, which cannot be read");
        }

        // A V-Amp's .ahdr does not count the last of the stored channels, which holds no signal.
        _frameBytes = _sampleBytes * (channels + (VisionFiles.Ends(header.Path, ".ahdr") ? 1 : 0));
        _firstByte = header.Count("DataOffset");
        using FileStream file = InputFile.Open(path);
        long bytes = Math.Max(0, file.Length - _firstByte - header.Count("TrailerSize"));
        Count = bytes / _frameBytes;
        IsCutShort = bytes % _frameBytes != 0;
    }

    private enum SampleType
    {
        Int16,
        UInt16,
        Int32,
        Float32,
        Float64,
    }

    public long Count { get; }

    public bool IsCutShort { get; }

    public bool AreIntegers => _type is not (SampleType.Float32 or SampleType.Float64);

    public ISampleDecoder Open(double[] resolutions) => new Decoder(this, resolutions);

    private double Number(Span<byte> bytes)
    {
        if (_isBigEndian)
        {
            bytes.Reverse();
        }

        return _type switch
        {
            SampleType.Int16 => BinaryPrimitives.ReadInt16LittleEndian(bytes),
            SampleType.UInt16 => BinaryPrimitives.ReadUInt16LittleEndian(bytes),
            SampleType.Int32 => BinaryPrimitives.ReadInt32LittleEndian(bytes),
            SampleType.Float32 => BinaryPrimitives.ReadSingleLittleEndian(bytes),
            _ => BinaryPrimitives.ReadDoubleLittleEndian(bytes),
        };
    }

    private sealed class Decoder(BinarySamples samples, double[] resolutions) : ISampleDecoder
    {
        private readonly FileStream _file = InputFile.Open(samples._path);
        private readonly byte[] _batch = new byte[BatchBytes];
        private long _done;

        public bool Decode(SampleQueue?[] queues)
        {
            bool isVectorized = samples._isVectorized;
            int size = samples._sampleBytes, stride = isVectorized ? size : samples._frameBytes;
            int most = isVectorized ? VectorizedBatchSamples : BatchBytes / stride;
            int count = (int)Math.Min(samples.Count - _done, most);
            if (count == 0 || (!isVectorized && !Fill(_done * stride, count * stride)))
            {
                return false;
            }

            for (int channel = 0; channel < queues.Length; channel++)
            {
                if (queues[channel] is not { } queue)
                {
                    continue;
                }

                if (isVectorized && !Fill(((channel * samples.Count) + _done) * size, count * size))
                {
                    return false;
                }

                Span<double> values = queue.Append(count);
                for (int i = 0, at = isVectorized ? 0 : channel * size; i < count; i++, at += stride)
                {
                    double value = samples.Number(_batch.AsSpan(at, size)) * resolutions[channel];
                    values[i] = double.IsFinite(value) ? value : double.NaN;
                }
            }

            _done += count;
            return true;
        }

        public void Dispose() => _file.Dispose();

        private bool Fill(long position, int bytes)
        {
            _file.Position = samples._firstByte + position;
            return _file.ReadAtLeast(_batch.AsSpan(0, bytes), bytes, throwOnEndOfStream: false) == bytes;
        }
    }
}
