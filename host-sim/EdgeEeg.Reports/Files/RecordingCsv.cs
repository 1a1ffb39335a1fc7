using EdgeEeg.Formats;
using EdgeEeg.Formats.Tables;

namespace EdgeEeg.Reports.Files;

/// <summary>
/// A recording as one table: a row for each sample of its fastest channel, with the markers beside them.
/// </summary>
/// <remarks>
/// A slower channel leaves the cells between its samples empty, and a gap is a jump in the time. Each marker has its
/// own time, so one that finds its row taken moves on to the next and loses nothing.
/// </remarks>
public sealed class RecordingCsv
{
    private readonly Recording _recording;
    private readonly Segment[] _segments;
    private readonly double _rateHz;
    private readonly long _rows;
    private int _nextMarker;

    public RecordingCsv(Recording recording)
    {
        _recording = recording;
        _segments = [.. recording.Segments.Where(segment => !segment.IsCalibration)];
        _rateHz = recording.Channels.Select(channel => channel.RateHz).DefaultIfEmpty().Max();
        _rows = _segments.Sum(RowsOf);
        if (_rows > 0 && recording.Markers.Count > _rows)
        {
            throw new InputException(
                recording.Path, "has more markers than samples, which CSV has no rows for; convert it to EDF");
        }

        Warnings = recording.Channels.Any(channel => channel.IsInverted)
            ? ["The recorder inverts the EEG, and the values are written as it stored them; "
                + "EDF and BDF note this for a replay."]
            : [];
    }

    /// <summary>What the format cannot keep, as whole sentences.</summary>
    public IReadOnlyList<string> Warnings { get; }

    /// <param name="writer">Takes the text.</param>
    /// <param name="progress">Takes the share done.</param>
    public void Write(TextWriter writer, Action<double> progress)
    {
        var csv = new CsvWriter(writer);
        if (_rows == 0)
        {
            WriteMarkersAlone(csv);
            return;
        }

        WriteHeadings(csv);
        using var stream = new SampleStream(_recording, Enumerable.Range(0, _recording.Channels.Count));
        long written = 0;
        foreach (Segment segment in _segments)
        {
            stream.SkipTo(segment);
            (long Next, long First, long Count)[] spans =
                [.. _recording.Channels.Select((_, channel) => _recording.SamplesOf(channel, segment))
                    .Select(span => (0L, span.First, span.Count))];
            for (long row = 0, rows = RowsOf(segment); row < rows; row++)
            {
                double seconds = segment.OnsetSeconds + (row / _rateHz);
                csv.Real(Math.Round(seconds, 9));
                for (int channel = 0; channel < spans.Length; channel++)
                {
                    ref var span = ref spans[channel];
                    Channel described = _recording.Channels[channel];
                    bool isDue = span.Next < span.Count && (span.Next * _rateHz / described.RateHz) + 1e-3 < row + 1;
                    double value = isDue ? stream.Read(channel, span.First + span.Next++, 1)[0] : double.NaN;

                    // Ten digits tell 24-bit steps apart, and spare the noise that scaling leaves in the last ones.
                    csv.Real(value, described.Scaling == null ? "R" : "G10");
                }

                WriteMarker(csv, seconds, _rows - written);
                csv.EndRow();
                progress((double)++written / _rows);
            }
        }
    }

    private long RowsOf(Segment segment) => (long)Math.Ceiling((segment.DurationSeconds * _rateHz) - 1e-3);

    private void WriteHeadings(CsvWriter csv)
    {
        csv.Text("time_s");
        foreach (Channel channel in _recording.Channels)
        {
            csv.Text(
                channel.Unit.Length == 0 ? channel.Label : $"{channel.Label} [{Formats.Units.Standard(channel.Unit)}]");
        }

        if (_recording.Markers.Count > 0)
        {
            csv.Text(MarkerColumns.TextHeading).Text(MarkerColumns.OnsetHeading).Text(MarkerColumns.DurationHeading);
        }

        csv.EndRow();
    }

    private void WriteMarker(CsvWriter csv, double seconds, long rowsLeft)
    {
        IReadOnlyList<Marker> markers = _recording.Markers;
        if (_nextMarker < markers.Count
            && (markers[_nextMarker].OnsetSeconds < seconds + (0.5 / _rateHz)
                || markers.Count - _nextMarker == rowsLeft))
        {
            var (onset, duration, text) = markers[_nextMarker++];
            csv.Text(text).Real(Math.Round(onset, 9)).Real(Math.Round(duration, 9));
        }
        else if (markers.Count > 0)
        {
            csv.Number(null).Number(null).Number(null);
        }
    }

    private void WriteMarkersAlone(CsvWriter csv)
    {
        csv.Header("onset_s", "duration_s", "label");
        foreach (var (onset, duration, text) in _recording.Markers)
        {
            csv.Real(onset).Real(duration).Text(text).EndRow();
        }
    }
}
