using System.Globalization;
using EdgeEeg.Formats.Text;
using static System.FormattableString;

namespace EdgeEeg.Formats.Hypnograms;

/// <summary>Reads review.csv, also with the separators, decimal marks and empty cells that spreadsheets add.</summary>
internal sealed class ReviewReader(string path)
{
    /// <summary>A spreadsheet may round an onset, but not by this much.</summary>
    private const double OnsetToleranceSeconds = 1;

    private const double ShortestEpochSeconds = 15, LongestEpochSeconds = 60;

    private readonly Dictionary<string, string> _facts = [];
    private readonly List<ReviewedEpoch> _epochs = [];
    private readonly List<BadSpan> _spans = [];
    private int[]? _columns;

    public static bool HasSignature(string path)
    {
        using var lines = new LineReader(path);
        return Signature(lines) != null;
    }

    public ReviewFile Read()
    {
        using var lines = new LineReader(path);
        var (separator, version) = Signature(lines)
            ?? throw new InputException(path, "is not a file that 'edgeeeg review' wrote; move it away");
        if (Numbers.Parse(version) != ReviewFile.FormatVersion)
        {
            throw new InputException(
                path, $"has the format version {FileText.Quote(version)}, which is unknown here; update EdgeEeg");
        }

        while (lines.ReadText() is string line)
        {
            // A program that keeps comments as they are may give the table another separator.
            separator = _columns == null && SeparatorOf(line) is > '\0' and char own ? own : separator;
            Take(Cells.Split(line, separator), lines.Number);
        }

        return Whole();
    }

    private static (char Separator, string Version)? Signature(LineReader lines)
    {
        string? line;
        do
        {
            line = lines.ReadText()?.Trim();
        }
        while (line != null && (line.Length == 0 || line.StartsWith("sep=", StringComparison.Ordinal)));

        char separator = SeparatorOf(line ?? "");
        return Cells.Split(line ?? "", separator) is [ReviewFile.Signature, var version, ..]
            ? (separator, version)
            : null;
    }

    private static char SeparatorOf(string line) => line.FirstOrDefault(",;\t".Contains);

    private void Take(string[] cells, long line)
    {
        if (Array.TrueForAll(cells, cell => cell.Length == 0))
        {
            return;
        }

        if (cells[0].StartsWith('#'))
        {
            _facts.TryAdd(cells[0][1..].Trim(), cells.ElementAtOrDefault(1) ?? "");
        }
        else if (_columns == null)
        {
            _columns = Array.ConvertAll(ReviewFile.Columns, name => Array.FindIndex(cells, cell => Is(cell, name)));
            if (Array.IndexOf(_columns, -1) is >= 0 and int missing)
            {
                throw Damaged($"has no column {ReviewFile.Columns[missing]} in line {line}");
            }
        }
        else
        {
            TakeRow(Array.ConvertAll(_columns, column => cells.ElementAtOrDefault(column) ?? ""), line);
        }
    }

    /// <param name="row">In the order of <see cref="ReviewFile.Columns"/>.</param>
    private void TakeRow(string[] row, long line)
    {
        double Seconds(string cell) => Numbers.Parse(cell) is >= 0 and <= Limits.Seconds and double seconds
            ? seconds
            : throw Damaged($"has {FileText.Quote(cell)} in line {line}, which is no time in seconds");
        ScoredStage Stage(string cell) => StageNames.Parse(cell) ?? throw new InputException(
            path, $"has {FileText.Quote(cell)} in line {line}, which is no stage; use W, N1, N2, N3, R or ?");

        if (_epochs.Count + _spans.Count >= Limits.Markers)
        {
            throw Damaged($"has more than the limit of {Limits.Markers} rows");
        }

        if (Is(row[0], ReviewFile.BadRow))
        {
            _spans.Add(new BadSpan(Seconds(row[1]), Seconds(row[2])));
        }
        else if (Is(row[0], ReviewFile.EpochRow))
        {
            // A stage that was changed in a spreadsheet is a person's, whatever set_by still says.
            ScoredStage stage = Stage(row[3]), device = Stage(row[5]);
            bool isPersons = stage != device || Is(row[4], ReviewFile.Person);
            _epochs.Add(new ReviewedEpoch(Seconds(row[1]), device, isPersons ? stage : null));
        }
        else
        {
            throw Damaged($"has {FileText.Quote(row[0])} in line {line}, which is neither epoch nor bad");
        }
    }

    private ReviewFile Whole()
    {
        double duration = Number("duration_s", 0, Limits.Seconds);
        double epochSeconds = Number("epoch_s", ShortestEpochSeconds, LongestEpochSeconds);
        double count = Number("epochs", 0, Limits.Markers);
        ReviewedEpoch[] epochs = [.. _epochs.OrderBy(epoch => epoch.OnsetSeconds)];
        for (int i = 0; i < Math.Max(count, epochs.Length); i++)
        {
            double late = i < epochs.Length ? epochs[i].OnsetSeconds - (i * epochSeconds) : double.PositiveInfinity;
            if (i >= count || Math.Abs(late) > OnsetToleranceSeconds)
            {
                throw Damaged(i < count && late > 0
                    ? Invariant($"has no row for the epoch at {i * epochSeconds:0.###} s")
                    : Invariant($"has a row too many at {epochs[i].OnsetSeconds:0.###} s"));
            }
        }

        if (_spans.FindIndex(span => span.DurationSeconds == 0 || span.OnsetSeconds >= duration) is >= 0 and int odd)
        {
            throw Damaged(Invariant($"has a bad span at {_spans[odd].OnsetSeconds} s that covers no signal"));
        }

        return new ReviewFile(Text("recording"), duration, epochs)
        {
            Scorer = Text("scorer"),
            SignalChecksum = Text("signal"),
            Start = DateTime.TryParseExact(
                Text("start"), ReviewFile.StartFormat, CultureInfo.InvariantCulture, default, out DateTime start)
                ? start
                : null,
            EpochSeconds = epochSeconds,
            CurrentEpoch = (int)Math.Clamp(Numbers.Parse(Text("current_epoch")) ?? 0, 0, Math.Max(0, count - 1)),
            BadSpans = ReviewFile.Joined(_spans),
        };
    }

    private static bool Is(string cell, string word) => cell.Equals(word, StringComparison.OrdinalIgnoreCase);

    private string Text(string name) => ReviewFile.TextOf(_facts.GetValueOrDefault(name, ""));

    private double Number(string name, double least, double most) =>
        Numbers.Parse(Text(name)) is double value && value >= least && value <= most
            ? value
            : throw Damaged($"has no usable line \"# {name}\"");

    private InputException Damaged(string problem) => new(path, $"{problem}; mend it in a text editor");
}
