using System.Globalization;
using System.Text.RegularExpressions;
using EdgeEeg.Formats.OpenBci;
using EdgeEeg.Formats.Tables;
using EdgeEeg.Formats.Text;

namespace EdgeEeg.Formats.Headsets;

/// <summary>Reads Emotiv's CSV: TestBench's with the labels in its title, and EmotivPRO's with headings.</summary>
internal sealed partial class EmotivReader(string path, string title, TableLayout layout, string[] labels)
{
    private const int MostLinesAbove = 10;

    private static readonly double[] RatesHz = [128, 256];

    /// <summary>Null for a file without Emotiv's title line.</summary>
    public static Recording? TryOpen(string path, ReadOptions options)
    {
        using var lines = new LineReader(path);
        while (lines.ReadText() is string title && lines.Number <= MostLinesAbove)
        {
            if (Title().IsMatch(title))
            {
                string[] labels = Cells.Split(Labels().Match(title).Groups[1].Value, ' ');
                Limits.CheckChannels(path, labels.Length);
                var layout = new TableLayout(path, lines.Number, labels.Length > 0 ? labels.Length : null);
                return TryRead(path, title, layout, labels.Length > 0 ? labels : layout.Headings, options);
            }
        }

        return null;
    }

    /// <summary>An export that has lost its title is still known by its headings.</summary>
    public static Recording? TryOpen(string path, TableLayout layout, ReadOptions options) =>
        EmotivChannels.Match(layout.Headings) && layout.Headings.Contains("Timestamp")
            ? TryRead(path, "", layout, layout.Headings, options)
            : null;

    private static Recording? TryRead(
        string path, string title, TableLayout layout, string[] labels, ReadOptions options) =>
        labels.Any(EmotivChannels.IsElectrode)
            ? new EmotivReader(path, title, layout, [.. labels.Take(layout.Width)]).Read(options)
            : null;

    private Recording Read(ReadOptions options)
    {
        int counted = Find("Counter"), filled = Find("Interpolated");

        // TestBench's own TIMESTAMP is no Unix time.
        int timed = Find("Timestamp") is >= 0 and var at && Values(at).Any(time => ClockTime.UnixUnit(time) == 1)
            ? at
            : -1;
        double rateHz = RateHz(timed, options);
        Limits.CheckRate(path, rateHz);
        int[] marked = [.. new[] { Find("Marker"), Find("MarkerValueInt"), Find("MarkerHardware") }.Where(c => c >= 0)];
        int[] columns = [.. Enumerable.Range(0, labels.Length).Where(c => c != timed && !marked.Contains(c)
            && (c == counted || EmotivChannels.IsElectrode(labels[c]) || IsNumeric(c)))];
        CellKind[] kinds = [.. Enumerable.Range(0, layout.Width)
            .Select(c => c == timed || columns.Contains(c) ? CellKind.Number : CellKind.Text)];
        using var scan = new TableScan(new Table(path, layout.Dialect, layout.FirstLine, kinds), layout, columns);
        var losses = new PacketLosses(path, Counter(counted < 0 ? [] : Values(counted)), rateHz);
        var markers = new MarkerColumns(marked, -1, -1);
        double Value(int column) => column < 0 ? double.NaN : scan.Rows.Values[column];
        double firstSeconds = 0;
        long interpolated = 0;
        while (scan.Rows.Read())
        {
            firstSeconds = scan.Count == 0 ? Value(timed) : firstSeconds;
            interpolated += Value(filled) > 0 ? 1 : 0;
            losses.Add(scan.Count, Value(counted), Value(timed));
            markers.Add(scan.Rows, scan.Count);
            scan.Add();
        }

        List<string> warnings = interpolated > 0
            ? [$"Emotiv's software filled in samples that were lost ({interpolated}); they are used as they are."]
            : [];
        losses.Finish(warnings);
        IEnumerable<Channel> channels = columns.Select(c => EmotivChannels.IsElectrode(labels[c])
            ? new Channel(labels[c], options.Unit ?? "uV", 0, 0) { IsEeg = true }
            : new Channel(labels[c], "", 0, 0) { IsEeg = false });
        return scan.Finish("Emotiv text", channels, rateHz, losses.Gaps, warnings) with
        {
            Start = ClockTime.Moment(firstSeconds, DateTimeKind.Utc) ?? Recorded(),
            Markers = markers.Finish(scan.Count, rateHz, losses.Gaps, 0, warnings),
        };
    }

    /// <summary>The first EPOC counts from 0 to 128, and later headsets to 127 or 255.</summary>
    private static PacketCounter Counter(double[] first) =>
        new(first, first.DefaultIfEmpty().Max() switch { < 128 => 128, 128 => 129, _ => PacketCounter.ByteRound });

    private double RateHz(int timed, ReadOptions options) =>
        Numbers.Parse(Sampling().Match(title).Groups[1].Value) ?? options.RateHz
        ?? (timed >= 0 && StampRate.Of(path, layout, timed) is { } stamps
            ? RatesHz.Any(stamps.IsNear) ? RatesHz.First(stamps.IsNear) : (double?)null
            : null)
        ?? throw new InputException(path, "is Emotiv data without a sampling rate; give it with --rate, 128 or 256");

    private DateTime? Recorded() => DateTime.TryParseExact(
        RecordedAt().Match(title).Groups[1].Value, "dd.MM.yy HH.mm.ss", CultureInfo.InvariantCulture,
        DateTimeStyles.None, out DateTime start) ? start : null;

    /// <summary>Facial expressions and mental commands are words, and may come only after the first rows.</summary>
    private bool IsNumeric(int column) =>
        !labels[column].Contains("Action", StringComparison.OrdinalIgnoreCase) && Values(column).Length > 0
        && layout.Rows.SkipLast(1).All(cells => column < cells.Length
            && cells[column] is var cell
            && (cell.Length == 0 || Numbers.MeansMissing(cell) || Numbers.Parse(cell) != null));

    private int Find(string name) => Array.FindIndex(labels, label => EmotivChannels.Is(label, name));

    private double[] Values(int column) => [.. layout.Column(column).Select(Numbers.Parse).OfType<double>()];

    [GeneratedRegex(@"^[\s""]*title\s*:.*sampling( rate)?\s*:", RegexOptions.IgnoreCase | RegexOptions.NonBacktracking)]
    private static partial Regex Title();

    [GeneratedRegex(@"[,;\t|][ ""]*labels\s*:([^,;\t|""]*)", RegexOptions.IgnoreCase | RegexOptions.NonBacktracking)]
    private static partial Regex Labels();

    [GeneratedRegex(
        @"sampling(?: rate)?\s*:\s*(?:[\w.;]*eeg_)?([0-9]+)", RegexOptions.IgnoreCase | RegexOptions.NonBacktracking)]
    private static partial Regex Sampling();

    [GeneratedRegex(@"recorded: ?([0-9.]{8} [0-9.]{8})", RegexOptions.IgnoreCase)]
    private static partial Regex RecordedAt();
}
