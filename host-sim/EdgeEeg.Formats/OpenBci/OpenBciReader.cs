using System.Text.RegularExpressions;
using EdgeEeg.Formats.Tables;
using EdgeEeg.Formats.Text;

namespace EdgeEeg.Formats.OpenBci;

/// <summary>Reads the text that the OpenBCI GUI saves: a packet counter, the EEG in µV, then other columns.</summary>
internal sealed partial class OpenBciReader(string path, TableLayout layout)
{
    public static bool Matches(TableLayout layout) =>
        layout.Titles.Any(Signature().IsMatch)
        || (layout.Headings.Length > 1 && new Heading(layout.Headings[0]).IsIndex
            && ExgHeading().IsMatch(layout.Headings[1]));

    public Recording Read(ReadOptions options)
    {
        double rateHz = TitleFacts.RateHz(layout.Titles) ?? options.RateHz ?? throw new InputException(
            path, "is OpenBCI data without a sampling rate; give it with --rate, which is 250 for a Cyton's SD card");
        Limits.CheckRate(path, rateHz);
        int unix = UnixColumn(layout);
        int clock = Enumerable.Range(0, layout.Width)
            .FirstOrDefault(c => ClockTime.Seconds(Typical(layout, c)) != null, -1);
        int timed = unix >= 0 ? unix : clock;
        int marked = Array.FindIndex(layout.Headings, heading => new Heading(heading).Is("Marker Channel"));
        List<string> warnings = [];
        int count = CountChannels(layout.Width - 1 - (unix >= 0 ? 1 : 0) - (clock >= 0 ? 1 : 0), warnings);
        CellKind[] kinds = [.. Enumerable.Range(0, layout.Width).Select(column =>
            column <= count || column == unix ? CellKind.Number
            : column == timed ? CellKind.Clock
            : column == marked ? CellKind.Text
            : CellKind.Unused)];

        // OpenBCI's converter for version 5 writes a row of zeros where the headings belong.
        bool startsWithZeros = timed >= 0 && layout.Rows[0].All(cell => cell.Length == 0 || Numbers.Parse(cell) == 0);
        var table = new Table(path, layout.Dialect, layout.FirstLine + (startsWithZeros ? 1 : 0), kinds);
        using var scan = new TableScan(table, layout, [.. Enumerable.Range(1, count)]);
        string board =
            layout.Titles.FirstOrDefault(title => title.Contains("Board", StringComparison.OrdinalIgnoreCase)) ?? "";
        var counter = new PacketCounter(
            [.. layout.Column(0).Select(Numbers.Parse).OfType<double>()], PacketCounter.ByteRound, count == 4);
        var packets = new PacketLosses(path, counter, rateHz);
        var markers = new MarkerColumns(marked > count ? [marked] : [], -1, -1);
        double unit = unix < 0 ? 1 : ClockTime.UnixUnit(Numbers.Parse(Typical(layout, unix))!.Value)!.Value;
        double firstSeconds = 0;
        while (scan.Rows.Read())
        {
            double seconds = timed > count ? scan.Rows.Values[timed] * unit : double.NaN;
            seconds = unix < 0 || seconds > 1e9 ? seconds : double.NaN;
            firstSeconds = scan.Count == 0 ? seconds : firstSeconds;
            packets.Add(scan.Count, scan.Rows.Values[0], seconds);
            markers.Add(scan.Rows, scan.Count);
            scan.Add();
        }

        packets.Finish(warnings);
        bool isCyton = count is 8 or 16 && !OtherBoard().IsMatch(board);
        IEnumerable<Channel> channels = Enumerable.Range(0, count).Select(input =>
        {
            Channel channel = isCyton ? CytonInputs.Describe(input) : CytonInputs.Unplaced(input);
            string label = layout.Headings.ElementAtOrDefault(input + 1) ?? channel.Label;
            return channel with
            {
                Label = label,
                UsualElectrode = ExgHeading().IsMatch(label) ? channel.UsualElectrode : null,
            };
        });
        return scan.Finish("OpenBCI text", channels, rateHz, packets.Gaps, warnings) with
        {
            Start = ClockTime.Moment(firstSeconds, unix >= 0 ? DateTimeKind.Utc : DateTimeKind.Unspecified),
            Markers = markers.Finish(scan.Count, rateHz, packets.Gaps, 0, warnings),
        };
    }

    /// <summary>
    /// A cell from a row that is neither the first, which may be zeros, nor the last, which may be cut.
    /// </summary>
    private static string Typical(TableLayout layout, int column) =>
        layout.Rows[layout.Rows.Length / 2].ElementAtOrDefault(column) ?? "";

    private static int UnixColumn(TableLayout layout) =>
        Enumerable.Range(0, layout.Width)
            .LastOrDefault(c => c > 0 && ClockTime.UnixUnit(Numbers.Parse(Typical(layout, c)) ?? 0) != null, -1);

    /// <summary>The number of columns is the last resort: every version of the GUI has added some.</summary>
    private int CountChannels(int columns, List<string> warnings)
    {
        int named = layout.Headings.Count(ExgHeading().IsMatch);
        double? stated = layout.Titles.Select(title => Numbers.Parse(ChannelCount().Match(title).Groups[1].Value))
            .FirstOrDefault(n => n != null);
        int count = named > 0 ? named
            : stated != null ? (int)stated
            : columns >= 16 ? 16 : columns >= 8 ? 8 : Math.Min(4, columns);
        if (count < 1 || count > columns)
        {
            throw new InputException(
                path, $"states {count} channels, but its rows have room for {columns}; export it again");
        }

        if (named == 0 && stated == null && layout.Titles.Length > 0 && columns - count is not (0 or 3))
        {
            warnings.Add(
                "The file does not say how many of its columns are EEG; " +
                $"the first {count} after the counter are used.");
        }

        return count;
    }

    [GeneratedRegex(@"^[\s""]*%.*(OpenBCI|OBCI)", RegexOptions.IgnoreCase)]
    private static partial Regex Signature();

    [GeneratedRegex(@"^E[XE]G[\s_]*Channel[\s_]*[0-9]+$", RegexOptions.IgnoreCase)]
    private static partial Regex ExgHeading();

    [GeneratedRegex(@"Number of channels\s*=\s*([0-9]{1,6})", RegexOptions.IgnoreCase)]
    private static partial Regex ChannelCount();

    [GeneratedRegex("Synthetic|Streaming|Ganglion", RegexOptions.IgnoreCase)]
    private static partial Regex OtherBoard();
}
