using System.Runtime.InteropServices;
using EdgeEeg.Core.Events;
using EdgeEeg.Formats.Writing;

namespace EdgeEeg.Reports.Exports;

/// <summary>An event on a connected channel, on the true clock.</summary>
/// <param name="Amplitude">As in <see cref="EegEvent"/>, like the frequency.</param>
internal readonly record struct LoggedEvent(
    double OnsetSeconds, double DurationSeconds, EventKind Kind, ConnectedChannel Channel, int Amplitude, int Frequency)
{
    /// <summary>The device's epoch in which it starts.</summary>
    public int Epoch { get; init; }
}

/// <summary>
/// Keeps a run's events in order of onset until the stages and the bad channels are known. All but the latest wait
/// in a scratch file, so memory does not grow with their number.
/// </summary>
internal sealed class EventLog(StagedFiles files, ConnectedChannel[] firstBoard, double timeScale = 1)
{
    private const int BlockRows = 2048;
    private const int EpochMilliseconds = Core.Sleep.SleepStages.EpochSeconds * 1000;

    private readonly List<ConnectedChannel> _channels = [.. firstBoard];
    private readonly List<EventKind> _kinds = [];
    private readonly List<Row> _latest = [];

    // An event is held back for as long as an earlier one may still be reported.
    private readonly PriorityQueue<Row, (long Onset, int Channel, int Kind)> _held = new();

    private string? _scratch;

    public void Add(EegEvent found)
    {
        Hold(found, 0, firstBoard.Length);
        StoreBefore(found.OnsetMilliseconds - EegEvent.LongestDelayMilliseconds);
    }

    /// <summary>What takes a further board's events. They are held until the first board has come as far.</summary>
    public Action<EegEvent> AddBoard(IReadOnlyList<ConnectedChannel> channels)
    {
        int first = _channels.Count;
        _channels.AddRange(channels);
        return found => Hold(found, first, channels.Count);
    }

    /// <summary>Tells that the first board has come this far, which it may do without an event of its own.</summary>
    public void Reached(long milliseconds) => StoreBefore(milliseconds - (2 * EegEvent.LongestDelayMilliseconds));

    /// <summary>Ends the log. The events can be gone through any number of times, until they are discarded.</summary>
    public IEnumerable<LoggedEvent> Complete()
    {
        StoreBefore(long.MaxValue);
        return Stored().Concat(_latest).Select(row => new LoggedEvent(
            row.Onset * timeScale / 1000, row.Duration * timeScale / 1000, _kinds[row.Kind], _channels[row.Channel],
            row.Amplitude, row.Frequency)
        {
            Epoch = (int)(row.Onset / EpochMilliseconds),
        });
    }

    /// <summary>Frees the disk at once, since a folder's results are only committed when all are done.</summary>
    public void Discard()
    {
        if (_scratch != null)
        {
            File.Delete(_scratch);
        }
    }

    private void Hold(EegEvent found, int firstChannel, int channels)
    {
        int channel = _channels.FindIndex(firstChannel, channels, connected => connected.Index == found.Channel);
        if (channel < 0)
        {
            return;
        }

        if (!_kinds.Contains(found.Kind))
        {
            _kinds.Add(found.Kind);
        }

        var row = new Row(
            found.OnsetMilliseconds, found.DurationMilliseconds, found.Amplitude, found.Frequency,
            (short)_kinds.IndexOf(found.Kind), (short)channel);
        _held.Enqueue(row, (found.OnsetMilliseconds, channel, found.Kind.Index));
    }

    private void StoreBefore(long onsetMilliseconds)
    {
        while (_held.TryPeek(out Row row, out _) && row.Onset < onsetMilliseconds)
        {
            _latest.Add(_held.Dequeue());
            if (_latest.Count == BlockRows)
            {
                _scratch ??= Path.Combine(files.CreateScratch("events"), "rows");
                File.AppendAllBytes(_scratch, MemoryMarshal.AsBytes(CollectionsMarshal.AsSpan(_latest)));
                _latest.Clear();
            }
        }
    }

    private IEnumerable<Row> Stored()
    {
        using Stream file = _scratch == null ? Stream.Null : File.OpenRead(_scratch);
        var block = new Row[_scratch == null ? 0 : BlockRows];
        while (file.Position < file.Length)
        {
            file.ReadExactly(MemoryMarshal.AsBytes(block.AsSpan()));
            foreach (Row row in block)
            {
                yield return row;
            }
        }
    }

    /// <summary>Times are in the device's milliseconds.</summary>
    private readonly record struct Row(
        long Onset, int Duration, int Amplitude, int Frequency, short Kind, short Channel);
}
