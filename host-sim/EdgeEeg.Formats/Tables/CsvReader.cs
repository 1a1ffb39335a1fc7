using System.Text.RegularExpressions;
using EdgeEeg.Formats.Text;

namespace EdgeEeg.Formats.Tables;

/// <summary>
/// Reads a table with a row for each sample: CSV, TSV or one column, with or without headings and times.
/// </summary>
internal sealed partial class CsvReader(string path, TableLayout layout, ReadOptions options)
{
    private readonly List<string> _warnings = [];

    private readonly Heading[] _headings = [.. Enumerable.Range(0, layout.Width).Select(column =>
        new Heading(
            layout.Headings.ElementAtOrDefault(column) ?? "", layout.UnitsRow.ElementAtOrDefault(column) ?? ""))];

    private enum Role
    {
        Channel,
        Time,
        Clock,
        Index,
        Marker,
        Unused,
    }

    /// <inheritdoc cref="Table.EventColumn"/>
    public int EventColumn { get; init; } = -1;

    /// <inheritdoc cref="TimeColumn.DeviceRatesHz"/>
    public double[] DeviceRatesHz { get; init; } = [];

    /// <summary>Adds what is known of a device's columns.</summary>
    public Func<Channel, Channel> Amend { get; init; } = channel => channel;

    /// <inheritdoc cref="TimeColumn.TimedRateHz"/>
    public double? TimedRateHz { get; private set; }

    public Recording Read()
    {
        Role[] roles = [.. Enumerable.Range(0, layout.Width).Select(RoleOf)];
        int[] With(Role role) => [.. Enumerable.Range(0, roles.Length).Where(column => roles[column] == role)];

        int[] channels = With(Role.Channel);
        if (channels.Length == 0)
        {
            throw new InputException(path, "has no column of samples; give a table with one row for each sample");
        }

        double? rateHz = options.RateHz ?? TitleFacts.RateHz(layout.Titles);
        int timed = With(Role.Time).Concat(With(Role.Clock)).Concat(rateHz == null ? [] : With(Role.Index).Where(Rises))
            .FirstOrDefault(-1);
        if (timed < 0 && rateHz == null)
        {
            throw new InputException(path, "does not state its sampling rate; give it with --rate, as in --rate 250");
        }

        CellKind[] kinds = [.. roles.Select((role, column) =>
            column == timed && role == Role.Clock ? CellKind.Clock
            : column == timed || role == Role.Channel ? CellKind.Number
            : role is Role.Marker or Role.Unused ? CellKind.Text
            : CellKind.Unused)];
        bool isClock = timed >= 0 && roles[timed] == Role.Clock;
        TimeColumn? times = timed < 0 ? null : new TimeColumn(
            path,
            isClock ? 1 : roles[timed] == Role.Index ? 1 / rateHz : Heading.SecondsIn(_headings[timed].Unit),
            rateHz,
            isClock)
        {
            DeviceRatesHz = DeviceRatesHz,
        };
        int onsets = Array.FindIndex(_headings, heading => heading.Is(MarkerColumns.OnsetHeading));
        int durations = Array.FindIndex(_headings, heading => heading.Is(MarkerColumns.DurationHeading));
        var markers = new MarkerColumns([.. With(Role.Marker).Except([onsets, durations])], onsets, durations);

        var table = new Table(path, layout.Dialect, layout.FirstLine, kinds) { EventColumn = EventColumn };
        using var scan = new TableScan(table, layout, channels);
        scan.Rows.OnEvent = text => markers.AddEvent(text, scan.Count);
        while (scan.Rows.Read())
        {
            markers.Add(scan.Rows, scan.Count);

            times?.Add(scan.Count, scan.Rows.Values[timed]);
            scan.Add();
        }

        if (times == null && scan.Rows.BlanksWithin > 0 && scan.Rows.BlanksWithin < scan.Count - 1)
        {
            _warnings.Add(
                $"Blank rows are passed over ({scan.Rows.BlanksWithin}); if they stand for lost samples, " +
                "write NaN in them.");
        }

        double rate = times?.Finish(_warnings) ?? rateHz!.Value;
        TimedRateHz = times?.TimedRateHz;
        RowGaps gaps = times?.Gaps ?? new RowGaps(path);
        bool isUtc = !isClock || Zone().IsMatch(layout.Column(timed)[0]);
        return scan.Finish("Text table", Describe(channels).Select(Amend), rate, gaps, _warnings) with
        {
            Start = ClockTime.Moment(times?.FirstSeconds ?? 0, isUtc ? DateTimeKind.Utc : DateTimeKind.Unspecified),
            Markers = markers.Finish(scan.Count, rate, gaps, times?.FirstSeconds ?? 0, _warnings),
        };
    }

    private IEnumerable<Channel> Describe(int[] columns) => columns.Select((column, i) => new Channel(
        _headings[column].Label is { Length: > 0 } label ? label : $"Channel {i + 1}",
        _headings[column].Unit is { Length: > 0 } unit ? unit : TitleFacts.Unit(layout.Titles) ?? options.Unit ?? "",
        0,
        0)
    {
        // A lone column is what the user wants replayed, whatever its title.
        IsEeg = columns.Length == 1 ? true : null,
    });

    private Role RoleOf(int column)
    {
        Heading heading = _headings[column];
        string[] all = layout.Column(column);
        string[] cells = [.. all.Where(cell => cell.Length > 0 && !Numbers.MeansMissing(cell))];
        int numbers = cells.Count(
            cell => Numbers.Parse(cell) != null || (TableLayout.LooksNumeric().IsMatch(cell) && !Date().IsMatch(cell)));
        if (layout.Width == 1 && numbers > 0)
        {
            return Role.Channel;
        }

        if (heading.IsMarker
            && (numbers < all.Length || heading.Is(MarkerColumns.TextHeading) || heading.Is(MarkerColumns.OnsetHeading)
            || heading.Is(MarkerColumns.DurationHeading)))
        {
            return Role.Marker;
        }

        if (cells.Count(cell => ClockTime.Seconds(cell) != null) * 2 > cells.Length)
        {
            return Role.Clock;
        }

        if (numbers * 10 < cells.Length)
        {
            _warnings.Add(
                $"Column {column + 1}{(heading.Label.Length > 0 ? $" ({FileText.Quote(heading.Label)})" : "")} holds text, and is left out.");
            return Role.Unused;
        }

        return all.All(cell => cell.Length == 0) && heading.Label.Length == 0 ? Role.Unused
            : heading.IsTime ? Role.Time
            : heading.IsIndex && (Rises(column) || Counts(column)) ? Role.Index
            : heading.Label.Length == 0 || Numbers.Parse(heading.Label) != null ? RoleByValues(column)
            : Role.Channel;
    }

    /// <summary>Without a heading, a first column that rises evenly is no signal, nor is one of Unix times.</summary>
    private Role RoleByValues(int column)
    {
        double[] steps = Steps(column);
        bool isUnix = ClockTime.UnixUnit(Numbers.Parse(layout.Column(column)[0]) ?? 0) != null && Rises(column);
        return column == 0 && Counts(column) ? Role.Index
            : isUnix || (column <= (Counts(0) ? 1 : 0) && steps.Length > 1 && Rises(column)
                && TimeColumn.AreEven(steps, out _)) ? Role.Time
            : Role.Channel;
    }

    private double[] Steps(int column)
    {
        double[] values = [.. layout.Column(column).Select(Numbers.Parse).OfType<double>()];
        return [.. values.Zip(values.Skip(1), (before, value) => value - before)];
    }

    private bool Rises(int column) => Steps(column).All(step => step >= 0);

    private bool Counts(int column) =>
        Steps(column) is { Length: > 0 } steps && steps.Count(step => step == 1) >= 0.9 * steps.Length;

    [GeneratedRegex(@"^\d{1,4}[./-]\d\d?[./-]\d{2,4}$")]
    private static partial Regex Date();

    [GeneratedRegex(@"(Z|[+-]\d\d:?(\d\d)?)$")]
    private static partial Regex Zone();
}
