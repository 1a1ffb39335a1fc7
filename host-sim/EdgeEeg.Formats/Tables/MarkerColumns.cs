using EdgeEeg.Formats.Text;

namespace EdgeEeg.Formats.Tables;

/// <summary>Turns the text in a table's rows into markers. Rows that repeat a text make one that lasts.</summary>
/// <param name="columns">Those with text.</param>
/// <param name="onsetColumn">Where each marker has its own time, as `convert` writes it, or -1.</param>
/// <param name="durationColumn">Likewise for its duration.</param>
[Experimental("EDGEEEG001")]
public sealed class MarkerColumns(int[] columns, int onsetColumn, int durationColumn)
{
    public const string TextHeading = "marker";
    public const string OnsetHeading = "marker_onset_s";
    public const string DurationHeading = "marker_duration_s";

    /// <summary>Timed in rows, unless the markers have their own times.</summary>
    private readonly MarkerList _markers = new();
    private readonly (string Text, long FirstRow)[] _runs = [.. columns.Select(_ => ("", 0L))];

    private bool HaveOwnTimes => onsetColumn >= 0;

    internal void Add(RowReader rows, long row)
    {
        for (int i = 0; i < columns.Length; i++)
        {
            string text = rows.Text(columns[i]);
            if (!HaveOwnTimes)
            {
                Continue(i, text, row);
            }
            else if (i == 0 && rows.Text(onsetColumn) is { Length: > 0 } cell
                && Numbers.Parse(cell) is > -1e10 and < 1e10 and var onset)
            {
                double duration = durationColumn < 0 ? 0 : Numbers.Parse(rows.Text(durationColumn)) ?? 0;
                _markers.Add(onset, Math.Clamp(duration, 0, Limits.Seconds), Heading.Unescape(text));
            }
        }
    }

    /// <summary>An event that stands in a row of its own, before this row of samples.</summary>
    internal void AddEvent(string text, long row) => _markers.Add(Math.Max(0, row - 1), 0, Heading.Unescape(text));

    internal Marker[] Finish(long rows, double rateHz, RowGaps gaps, double firstSeconds, List<string> warnings)
    {
        for (int i = 0; i < columns.Length; i++)
        {
            Continue(i, "", rows);
        }

        return [.. _markers.InOrder(warnings).Select(marker => HaveOwnTimes
            ? marker with { OnsetSeconds = marker.OnsetSeconds - firstSeconds }
            : new Marker(
                gaps.OnsetOf((long)marker.OnsetSeconds, rateHz), marker.DurationSeconds / rateHz, marker.Text))];
    }

    private void Continue(int i, string text, long row)
    {
        var (running, first) = _runs[i];
        if (text == running)
        {
            return;
        }

        if (running.Length > 0 && Numbers.Parse(running) != 0 && !Numbers.MeansMissing(running))
        {
            _markers.Add(first, row - first > 1 ? row - first : 0, Heading.Unescape(running));
        }

        _runs[i] = (text, row);
    }
}
