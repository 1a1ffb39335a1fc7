using EdgeEeg.Signal;

namespace EdgeEeg.Device.Recording;

/// <summary>Annotations that wait for room in a record. Times are milliseconds on the analyses' scale.</summary>
internal sealed class AnnotationQueue
{
    private const int Capacity = 32, Wrap = Capacity - 1;
    private const int ChannelBits = ChannelLayout.MostInputs, Channels = (1 << ChannelBits) - 1;

    // The same wave reaches the queue from all its channels within a few entries, and at nearly the same times.
    private const int JoinedWithin = 6, JoinedMilliseconds = 500;

    private readonly long[] _onsets = new long[Capacity];
    private readonly int[] _durations = new int[Capacity];

    // The text's number, above the mask of channels.
    private readonly int[] _subjects = new int[Capacity];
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
        _subjects[at] = (text << ChannelBits) | channels;
        _onsets[at] = onset;
        _durations[at] = duration;
        return true;
    }

    /// <summary>Adds a channel to a like entry that overlaps it, or else makes an entry.</summary>
    public bool Join(int text, long onset, int duration, int channel)
    {
        int[] subjects = _subjects;
        int compared = ~Channels | channel, wanted = text << ChannelBits;
        for (int i = _first + _count - 1, stop = _count > JoinedWithin ? i - JoinedWithin : _first - 1; i > stop; i--)
        {
            int at = i & Wrap;
            if ((subjects[at] & compared) != wanted)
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
                subjects[at] = subjects[at] | channel;
                return true;
            }
        }

        return Add(text, onset, duration, channel);
    }

    public bool Holds(int text)
    {
        for (int i = 0; i < _count; i++)
        {
            if (_subjects[(_first + i) & Wrap] >> ChannelBits == text)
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
            int subject = _subjects[_first];
            if ((onset > end && !isLast)
                || !writer.Write(
                    subject >> ChannelBits, onset < end ? onset : end, _durations[_first], subject & Channels))
            {
                return;
            }
        }
    }
}
