using EdgeEeg.Formats.OpenBci;
using EdgeEeg.Formats.Tables;
using EdgeEeg.Formats.Text;
using static System.FormattableString;

namespace EdgeEeg.Formats.Headsets;

/// <summary>Reads BrainFlow's files. They have no header, so the columns and the rate must tell the board.</summary>
internal sealed class BrainFlowReader(string path, TableLayout layout, ReadOptions options)
{
    private readonly List<string> _warnings = [];

    private int TimeColumn => layout.Width - 2;

    /// <summary>Null for a table that no known board wrote.</summary>
    public Recording? TryRead()
    {
        // pandas heads the columns with their numbers.
        BrainFlowBoard[] boards = layout.Headings.Index().All(heading => heading.Item == $"{heading.Index}")
            ? [.. BrainFlowBoard.All.Where(HasColumnsOf)]
            : [];
        if (boards.Length == 0)
        {
            return null;
        }

        StampRate? stamps = StampRate.Of(path, layout, TimeColumn);
        double? givenHz = options.RateHz ?? TitleFacts.RateHz(layout.Titles);
        BrainFlowBoard[] fitting = givenHz != null ? [.. boards.Where(board => board.RateHz == givenHz)]
            : boards.Any(board => stamps?.Fits(board.RateHz) == true)
                ? [.. boards.Where(board => stamps!.Value.Fits(board.RateHz))]
            : [.. boards.Where(board => stamps?.IsNear(board.RateHz) == true)];

        // OpenBCI's boards can be set to other rates, and their many columns are proof enough.
        fitting = fitting.Length > 0 ? fitting : [.. boards.Where(board => board.IsOpenBci)];
        if (fitting.Length == 0)
        {
            return null;
        }

        string names = string.Join(" or ", fitting.Select(board => Invariant($"{board.Name} ({board.RateHz} Hz)")));
        if (givenHz == null && fitting.Any(b => b.RateHz != fitting[0].RateHz || stamps?.IsNear(b.RateHz) != true))
        {
            throw new InputException(
                path, $"is BrainFlow data from {names}, and its times do not settle the rate; give it with --rate");
        }

        BrainFlowBoard board = fitting[0];
        if (fitting.Any(other => other.Electrodes != board.Electrodes))
        {
            board = board with { Electrodes = "" };
            _warnings.Add($"The board may be {names}, whose electrodes differ; name them with --map.");
        }

        double rateHz = givenHz ?? board.RateHz;
        if (stamps is { Doubt: < 0.1 } sure && !sure.IsNear(rateHz))
        {
            _warnings.Add(Invariant($"The times suggest {sure.Hz:G4} Hz, but the given {rateHz:G6} Hz is used."));
        }

        return Read(board, rateHz);
    }

    private static Channel Describe(BrainFlowBoard board, int input) =>
        board.Electrodes.Length > 0 ? CytonInputs.Unplaced(input) with { Label = board.Electrodes.Split(' ')[input] }
        : board is { IsOpenBci: true, Channels: > 4 } ? CytonInputs.Describe(input)
        : CytonInputs.Unplaced(input);

    private Recording Read(BrainFlowBoard board, double rateHz)
    {
        Limits.CheckRate(path, rateHz);
        List<int> columns = [.. Enumerable.Range(board.FirstChannel, board.Channels)];
        List<Channel> channels = [.. Enumerable.Range(0, board.Channels).Select(input => Describe(board, input))];
        if (board.Auxiliary is int auxiliary)
        {
            columns.Add(auxiliary);
            channels.Add(new Channel("AUX", "uV", 0, 0) { IsEeg = false });
        }

        CellKind[] kinds = [.. Enumerable.Range(0, layout.Width).Select(column =>
            column == board.Counter || column == TimeColumn || columns.Contains(column) ? CellKind.Number
            : column > TimeColumn ? CellKind.Text
            : CellKind.Unused)];
        using var scan = new TableScan(new Table(path, layout.Dialect, layout.FirstLine, kinds), layout, [.. columns]);
        var counter = new PacketCounter(
            Values(board.Counter),
            board.IsOpenBci ? PacketCounter.ByteRound : null,
            isGanglion: board is { IsOpenBci: true, Channels: 4 });
        var losses = new PacketLosses(path, counter, rateHz);
        var markers = new MarkerColumns([TimeColumn + 1], -1, -1);
        double unit = ClockTime.UnixUnit(Values(TimeColumn).Order().ElementAt(Values(TimeColumn).Length / 2)) ?? 1;
        double firstSeconds = 0;
        while (scan.Rows.Read())
        {
            double seconds = scan.Rows.Values[TimeColumn] * unit is > 1e9 and var stamp ? stamp : double.NaN;
            firstSeconds = scan.Count == 0 ? seconds : firstSeconds;
            losses.Add(scan.Count, scan.Rows.Values[board.Counter], seconds);
            markers.Add(scan.Rows, scan.Count);
            scan.Add();
        }

        losses.Finish(_warnings);
        string format = board.IsOpenBci ? "OpenBCI text" : "BrainFlow text";
        return scan.Finish(format, channels, rateHz, losses.Gaps, _warnings) with
        {
            Start = ClockTime.Moment(firstSeconds, DateTimeKind.Utc),
            Markers = markers.Finish(scan.Count, rateHz, losses.Gaps, 0, _warnings),
        };
    }

    private bool HasColumnsOf(BrainFlowBoard board) =>
        board.Width == layout.Width
        && Values(TimeColumn).Count(time => ClockTime.UnixUnit(time) != null) * 2 > layout.Rows.Length
        && Values(board.Counter).All(index => index >= 0 && double.IsInteger(index))
        && (board.IsOpenBci || Values(TimeColumn + 1).Count(marker => marker == 0) * 2 > layout.Rows.Length)
        && !board.Still.Any(Moves) && (board.Moving.Length == 0 || board.Moving.Any(Moves));

    private bool Moves(int column) =>
        Values(column) is var values
        && values.Zip(values.Skip(1)).Count(pair => pair.First != pair.Second) * 4 > values.Length;

    private double[] Values(int column) => [.. layout.Column(column).Select(Numbers.Parse).OfType<double>()];
}
