namespace EdgeEeg.Formats;

/// <summary>A sliding window on one channel's samples, numbered from its first. NaN is a missing sample.</summary>
[Experimental("EDGEEEG001")]
public sealed class SampleQueue
{
    private double[] _buffer = [];
    private long _bufferFirst;
    private long _wantedFirst;

    /// <summary>The number of samples appended so far.</summary>
    public long End { get; private set; }

    /// <summary>Makes room for more samples, which the caller writes.</summary>
    public Span<double> Append(int count)
    {
        if (End - _bufferFirst + count > _buffer.Length)
        {
            long first = Math.Min(_wantedFirst, End);
            ReadOnlySpan<double> kept = Slice(first, (int)(End - first));
            if (kept.Length + count > _buffer.Length)
            {
                _buffer = new double[(kept.Length * 2) + count];
            }

            kept.CopyTo(_buffer);
            _bufferFirst = first;
        }

        End += count;
        return _buffer.AsSpan((int)(End - count - _bufferFirst), count);
    }

    public ReadOnlySpan<double> Slice(long first, int count) => _buffer.AsSpan((int)(first - _bufferFirst), count);

    /// <summary>Lets go of earlier samples, also those that have yet to be appended.</summary>
    public void DropBefore(long sample) => _wantedFirst = Math.Max(_wantedFirst, sample);
}
