using EdgeEeg.Formats.Text;
using static System.FormattableString;

namespace EdgeEeg.Formats.Tables;

/// <summary>The pass that opens a table: it counts and measures the channels, and can then stream them again.</summary>
internal sealed class TableScan : IDisposable
{
    private readonly Table _table;
    private readonly int[] _columns;
    private readonly ChannelStatistics[] _statistics;
    private readonly Spacing[] _spacings;
    private readonly bool _anySparse;

    /// <param name="table">The table.</param>
    /// <param name="layout">Its first rows, which show the columns that have empty cells.</param>
    /// <param name="columns">The column of each channel.</param>
    public TableScan(Table table, TableLayout layout, int[] columns)
    {
        (_table, _columns) = (table, columns);
        _statistics = [.. columns.Select(_ => new ChannelStatistics())];
        _spacings = [.. columns.Select(_ => new Spacing())];
        _anySparse = columns.Any(column => layout.Column(column).Contains(""));
        Rows = new RowReader(table);
    }

    public RowReader Rows { get; }

    /// <summary>The rows that were counted as samples.</summary>
    public long Count { get; private set; }

    /// <summary>Counts the row last read as a sample.</summary>
    public void Add()
    {
        double[] values = Rows.Values;
        for (int i = 0; i < _columns.Length; i++)
        {
            _statistics[i].Add(values[_columns[i]]);
        }

        for (int i = 0; _anySparse && i < _columns.Length; i++)
        {
            _spacings[i].Add(Count, values[_columns[i]]);
        }

        Count++;
    }

    /// <summary>Ends the pass. The channels get their rates and lengths here.</summary>
    public Recording Finish(
        string format, IEnumerable<Channel> described, double rateHz, RowGaps gaps, List<string> warnings)
    {
        Limits.CheckRate(_table.Path, rateHz);
        if (Count == 0)
        {
            throw new InputException(_table.Path, "has no rows of numbers; export it again");
        }

        warnings.AddRange(Rows.Warning == null ? [] : [Rows.Warning]);
        bool[] isSlower = [.. _spacings.Select((spacing, i) => spacing.IsRegular(Count, _statistics[i].Count))];
        Channel[] channels = [.. described.Select((channel, i) => isSlower[i]
            ? channel with
            {
                RateHz = _spacings[i].RateHz(rateHz, _statistics[i].Count),
                Samples = _statistics[i].Count
            }
            : channel with { RateHz = rateHz, Samples = Count })];

        // A headset's sensors and band powers are often empty, and nothing reads them.
        long[] missing = [.. channels.Select((c, i) => c.IsEeg == false ? 0 : c.Samples - _statistics[i].Count)];
        if (Array.FindIndex(missing, count => count > 0) is >= 0 and var first)
        {
            warnings.Add(Invariant(
                $"Cells without a number are missing samples ({missing.Sum()}), as in channel {FileText.Quote(channels[first].Label)}."));
        }

        var (table, columns, rows) = (_table, _columns, Count);
        return new Recording(
            table.Path, format, channels, gaps.Segments(rows, rateHz),
            () => new TableDecoder(table, columns, isSlower, rows))
        {
            Statistics = _statistics,
            Warnings = warnings,
        };
    }

    public void Dispose() => Rows.Dispose();

    /// <summary>Notices a channel of a lower rate, which fills every so many rows from the first to the last.</summary>
    private sealed class Spacing
    {
        private const int FewestSamples = 8;

        private long _first = -1;
        private long _last;
        private long _least = long.MaxValue;
        private long _most;

        public void Add(long row, double value)
        {
            if (!double.IsNaN(value))
            {
                (_least, _most) = _first < 0
                    ? (_least, _most)
                    : (Math.Min(_least, row - _last), Math.Max(_most, row - _last));
                (_first, _last) = (_first < 0 ? row : _first, row);
            }
        }

        public bool IsRegular(long rows, long samples) =>
            _first == 0 && samples >= FewestSamples && _most - _least <= 1 && rows - _last <= 2 * _most
            && (_least > 1 || (_most > 1 && samples > 100 && samples < 0.9 * rows));

        public double RateHz(double rowRateHz, long samples) =>
            _least == _most ? rowRateHz / _least : Rates.Simplest(rowRateHz * (samples - 1) / _last, 1.0 / _last);
    }
}
