using EdgeEeg.Core.Events;
using EdgeEeg.Signal;

namespace EdgeEeg.Reports.Files;

/// <summary>events.csv: a row for each event on a connected channel, in order of onset.</summary>
internal sealed class EventsCsv
{
    private readonly CsvWriter _csv;
    private readonly double _timeScale;
    private readonly string?[] _names = new string?[Montage.Count];

    // An event is held back for as long as an earlier one may still be reported.
    private readonly PriorityQueue<Row, (long Onset, int Input, int Kind)> _held = new();

    public EventsCsv(TextWriter writer, IEnumerable<ConnectedChannel> channels, double timeScale = 1)
    {
        _timeScale = timeScale;
        _csv = new CsvWriter(writer);
        _csv.Header("onset_s", "duration_s", "type", "channel", "amplitude_uv", "frequency_hz", "note");
        foreach (ConnectedChannel channel in channels)
        {
            _names[channel.Input] = channel.Name;
        }
    }

    public void Add(EegEvent found)
    {
        if (_names[found.Channel] != null)
        {
            var row = new Row(found.DurationMilliseconds, found.Amplitude, found.Frequency);
            _held.Enqueue(row, (found.OnsetMilliseconds, found.Channel, found.Kind.Index));
            WriteBefore(found.OnsetMilliseconds - EegEvent.LongestDelayMilliseconds);
        }
    }

    public void Complete() => WriteBefore(long.MaxValue);

    private void WriteBefore(long onsetMilliseconds)
    {
        while (_held.TryPeek(out Row row, out var key) && key.Onset < onsetMilliseconds)
        {
            _held.Dequeue();
            _csv.Number(key.Onset * _timeScale / 1000, decimals: 3)
                .Number(row.Duration * _timeScale / 1000, decimals: 3);
            _csv.Text(EventKinds.All[key.Kind].Name).Text(_names[key.Input]!);
            _csv.Number(row.Amplitude == 0 ? null : row.Amplitude * Units.MicrovoltsPerStep, decimals: 1);
            _csv.Number(row.Frequency == 0 ? null : Units.FromQ16(row.Frequency), decimals: 2);
            _csv.Text(EventKinds.All[key.Kind].IsValidated ? "" : "unvalidated").EndRow();
        }
    }

    private readonly record struct Row(int Duration, int Amplitude, int Frequency);
}
