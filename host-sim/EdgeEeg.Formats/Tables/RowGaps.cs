namespace EdgeEeg.Formats.Tables;

/// <summary>The time that is missing between rows, which otherwise follow each other at one rate.</summary>
internal sealed class RowGaps(string path)
{
    private readonly List<long> _rows = [];

    /// <summary>For each gap, its length and that of all before it.</summary>
    private readonly List<double> _totalSeconds = [];

    public int Count => _rows.Count;

    public double Seconds => _totalSeconds.LastOrDefault();

    /// <summary>Adds a gap before a row, which must be later than any so far.</summary>
    public void Add(long row, double seconds)
    {
        _totalSeconds.Add(Seconds + seconds);
        _rows.Add(row);
        Limits.CheckSegments(path, Count);
    }

    public double OnsetOf(long row, double rateHz)
    {
        int index = _rows.BinarySearch(row);
        return (row / rateHz) + _totalSeconds.ElementAtOrDefault(index < 0 ? ~index - 1 : index);
    }

    public Segment[] Segments(long rows, double rateHz) =>
        [.. _rows.Prepend(0)
            .Zip(_rows.Append(rows),
                (first, end) => new Segment(OnsetOf(first, rateHz), (end - first) / rateHz, first / rateHz))];
}
