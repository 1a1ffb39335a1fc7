namespace EdgeEeg.Device.Recording;

/// <summary>Annotations that wait for room in a record. Times are milliseconds on the analyses' scale.</summary>
internal sealed class AnnotationQueue
{
    private const int Capacity = 32, Wrap = Capacity - 1;

    // The same wave reaches the queue from all its channels within a few entries, and at nearly the same times.
    private const int JoinedWithin = 6, JoinedMilliseconds = 500;

    private readonly long[] _onsets = new long[Capacity];
    private readonly int[] _durations = new int[Capacity];
    private readonly int[] _texts = new int[Capacity];
    private readonly int[] _channels = new int[Capacity];
    private int _first;
    private int _count;

    public bool IsEmpty => _count == 0;

    public void Clear() => _count = 0;

    /// <returns>False if the queue is full.</returns>
    public bool Add(int text, long onset, int duration, int channels = 0)
    {
        if (_count == Capacity)
        {
            return false;
        }

        int at = (_first + _count++) & Wrap;
        _texts[at] = text;
        _onsets[at] = onset;
        _durations[at] = duration;
        _channels[at] = channels;
        return true;
    }

    /// <summary>Adds a channel to a like entry that overlaps it, or else makes an entry.</summary>
    public bool Join(int text, long onset, int duration, int channel)
    {
        int[] texts = _texts;
        for (int i = _first + _count - 1, stop = _count > JoinedWithin ? i - JoinedWithin : _first - 1; i > stop; i--)
        {
            int at = i & Wrap;
            if (texts[at] != text || (_channels[at] & channel) != 0)
            {
                continue;
            }

            int from = (int)(onset - _onsets[at]), to = from + duration, end = _durations[at];
            if (from <= end && to >= 0 && from is <= JoinedMilliseconds and >= -JoinedMilliseconds
                && to - end is <= JoinedMilliseconds and >= -JoinedMilliseconds)
            {
                from = from < 0 ? from : 0;
                _onsets[at] = _onsets[at] + from;
                _durations[at] = (to > end ? to : end) - from;
                _channels[at] = _channels[at] | channel;
                return true;
            }
        }

        return Add(text, onset, duration, channel);
    }

    public bool Holds(int text)
    {
        for (int i = 0; i < _count; i++)
        {
            if (_texts[(_first + i) & Wrap] == text)
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>
    /// Writes what fits. An entry that begins after the record waits for its own, or moves to the recording's end.
    /// </summary>
    public void Drain(AnnotationWriter writer, long end, bool isLast)
    {
        for (; _count > 0; _count--, _first = (_first + 1) & Wrap)
        {
            long onset = _onsets[_first];
            if ((onset > end && !isLast)
                || !writer.Write(_texts[_first], onset < end ? onset : end, _durations[_first], _channels[_first]))
            {
                return;
            }
        }
    }
}
