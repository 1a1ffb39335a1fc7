namespace EdgeEeg.Formats;

/// <summary>Reads chosen channels forwards. Memory stays constant while the caller keeps them abreast.</summary>
[Experimental("EDGEEEG001")]
public sealed class SampleStream : IDisposable
{
    private readonly Recording _recording;
    private readonly SampleQueue?[] _queues;
    private readonly ISampleDecoder _decoder;

    public SampleStream(Recording recording, IEnumerable<int> channels)
    {
        _recording = recording;
        _queues = new SampleQueue?[recording.Channels.Count];
        foreach (int channel in channels)
        {
            _queues[channel] = new SampleQueue();
        }

        _decoder = recording.OpenSamples();
    }

    /// <summary>Samples of a channel, valid until the next call. Those before them cannot be read again.</summary>
    public ReadOnlySpan<double> Read(int channel, long first, int count)
    {
        if (count == 0)
        {
            return [];
        }

        SampleQueue queue = _queues[channel]!;
        queue.DropBefore(first);
        while (queue.End < first + count)
        {
            if (!_decoder.Decode(_queues))
            {
                throw new InputException(_recording.Path, "changed while it was being read; try again");
            }
        }

        return queue.Slice(first, count);
    }

    /// <summary>Passes over all that is stored before a segment.</summary>
    public void SkipTo(Segment segment)
    {
        for (int channel = 0; channel < _queues.Length; channel++)
        {
            _queues[channel]?.DropBefore(_recording.SamplesOf(channel, segment).First);
        }
    }

    public void Dispose() => _decoder.Dispose();
}
