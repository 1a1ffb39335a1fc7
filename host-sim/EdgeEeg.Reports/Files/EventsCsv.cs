using EdgeEeg.Core.Events;

namespace EdgeEeg.Reports.Files;

/// <summary>events.csv: a row for each event on a connected channel, in order of onset.</summary>
internal sealed class EventsCsv
{
    private readonly CsvWriter _csv;
    private readonly double _timeScale;
    private readonly List<ConnectedChannel> _channels;
    private readonly int _onFirstBoard;

    // An event is held back for as long as an earlier one may still be reported.
    private readonly PriorityQueue<Row, (long Onset, int Channel, int Kind)> _held = new();

    public EventsCsv(TextWriter writer, ConnectedChannel[] channels, double timeScale = 1)
    {
        (_channels, _onFirstBoard, _timeScale) = ([.. channels], channels.Length, timeScale);
        _csv = new CsvWriter(writer);
        _csv.Header("onset_s", "duration_s", "type", "channel", "amplitude_uv", "frequency_hz", "note");
    }

    public void Add(EegEvent found)
    {
        Hold(found, 0, _onFirstBoard);
        WriteBefore(found.OnsetMilliseconds - EegEvent.LongestDelayMilliseconds);
    }

    /// <summary>What takes a further board's events. They are held until the first board has come as far.</summary>
    public Action<EegEvent> AddBoard(IReadOnlyList<ConnectedChannel> channels)
    {
        int first = _channels.Count;
        _channels.AddRange(channels);
        return found => Hold(found, first, channels.Count);
    }

    public void Complete() => WriteBefore(long.MaxValue);

    private void Hold(EegEvent found, int firstChannel, int channels)
    {
        int channel = _channels.FindIndex(firstChannel, channels, connected => connected.Index == found.Channel);
        if (channel >= 0)
        {
            var row = new Row(found.Kind, found.DurationMilliseconds, found.Amplitude, found.Frequency);
            _held.Enqueue(row, (found.OnsetMilliseconds, channel, found.Kind.Index));
        }
    }

    private void WriteBefore(long onsetMilliseconds)
    {
        while (_held.TryPeek(out Row row, out var key) && key.Onset < onsetMilliseconds)
        {
            _held.Dequeue();
            _csv.Number(key.Onset * _timeScale / 1000, decimals: 3)
                .Number(row.Duration * _timeScale / 1000, decimals: 3);
            _csv.Text(row.Kind.Name).Text(_channels[key.Channel].Name);
            _csv.Number(row.Amplitude == 0 ? null : row.Amplitude * Units.MicrovoltsPerStep, decimals: 1);
            _csv.Number(row.Frequency == 0 ? null : Units.FromQ16(row.Frequency), decimals: 2);
            _csv.Text(row.Kind.IsValidated ? "" : "unvalidated").EndRow();
        }
    }

    private readonly record struct Row(EventKind Kind, int Duration, int Amplitude, int Frequency);
}
