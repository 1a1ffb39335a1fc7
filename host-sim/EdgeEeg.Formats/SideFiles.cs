using System.Text.RegularExpressions;
using EdgeEeg.Formats.Hypnograms;
using EdgeEeg.Formats.Text;

namespace EdgeEeg.Formats;

/// <summary>Knows a hypnogram or a table of markers, whose numbers would pass for a short recording.</summary>
internal static partial class SideFiles
{
    private const int MostLines = 600;
    private const int MostCells = 16;
    private const int FewestStageWords = 3;
    private const int FewestStageNumbers = 20;

    /// <summary>Of the rows of a scorer's export, which lists other events too.</summary>
    private const double LeastStagedShare = 0.1;

    /// <summary>Stages last, so they change in fewer than this share of the lines. A signal changes in most.</summary>
    private const double MostChanges = 0.5;

    /// <summary>A table with stages is a hypnogram if its rows come no faster than this.</summary>
    private const double FastestStagesHz = 1;

    private const string Hypnogram = "is a hypnogram, not a recording; give the recording, and this with --hypnogram";

    /// <summary>The rest of the refusal's sentence, or null for text that may hold samples.</summary>
    public static string? Describe(string path, ReadOptions options)
    {
        string[][] rows = FirstRows(path);
        if (rows is [[['<', '?' or (>= 'A' and <= 'Z'), ..], ..], ..] && rows.All(row => Numbers.Parse(row[0]) == null))
        {
            return "is XML, not a recording; give the recording, and a scorer's XML with --hypnogram";
        }

        string[] headings = [.. rows.FirstOrDefault() ?? []];
        bool namesStages = headings.Any(StageHeading().IsMatch);
        if ((headings.Any(OnsetHeading().IsMatch) && headings.Any(DurationHeading().IsMatch)
                && !rows.Skip(1).Any(row => row.Count(cell => Numbers.Parse(cell) != null) > 8))
            || (headings.All(cell => OtherHeading().IsMatch(cell) || OnsetHeading().IsMatch(cell)
                || StageHeading().IsMatch(cell)) && (namesStages || headings.Any(OnsetHeading().IsMatch))))
        {
            return namesStages ? Hypnogram
                : "is a table of markers or stages, not a recording; give the recording that it belongs to";
        }

        return options.Unit != null ? null
            : HasStagesAndNoSignal(rows) ? Hypnogram
            : AreStageNumbers(rows)
            ? "looks like a hypnogram of stage numbers; give it with --hypnogram, or add --unit if it is a signal"
            : null;
    }

    /// <summary>The same for a table that has been read, whose slow rows may give it away.</summary>
    public static string? Describe(Recording table) =>
        table.Channels.All(channel => channel.RateHz <= FastestStagesHz) && FirstRows(table.Path) is var rows
        && (rows.Take(1).Any(row => row.Any(StageHeading().IsMatch))
            || rows.Count(row => row.Any(IsStageWord)) > rows.Length / 2)
            ? Hypnogram
            : null;

    private static bool IsStageWord(string cell) => cell.Length > 0 && char.IsLetter(cell[0])
        && (cell == "stage" || StageNames.Parse(cell) is not (null or ScoredStage.Unscored));

    private static bool HasStagesAndNoSignal(string[][] rows)
    {
        string[][] staged = [.. rows.Where(row => row.Any(IsStageWord))];
        return staged.Length >= Math.Max(FewestStageWords, LeastStagedShare * rows.Length)
            && !Enumerable.Range(0, MostCells).Any(column =>
                IsSignal([.. staged.Select(row => Numbers.Parse(row.ElementAtOrDefault(column))).OfType<double>()]));
    }

    /// <summary>Times only rise, a stage's number is a digit, and its duration whole tens of seconds.</summary>
    private static bool IsSignal(double[] values) =>
        values.Zip(values.Skip(1)).Any(pair => pair.Second < pair.First)
        && values.Any(value => value % (value is >= 0 and < 10 ? 1 : 10) != 0);

    /// <summary>A digit a line, perhaps with a flag beside it.</summary>
    private static bool AreStageNumbers(string[][] rows) => rows.Length >= FewestStageNumbers
        && rows.All(row => row.Length <= 2 && row.All(cell => cell is [>= '0' and <= '9'] or "-1" or "-2"))
        && rows.Zip(rows.Skip(1)).Count(pair => pair.First[0] != pair.Second[0]) is var changes and > 0
        && changes < MostChanges * rows.Length;

    private static string[][] FirstRows(string path)
    {
        var rows = new List<string[]>();
        using var reader = new LineReader(path);
        try
        {
            while (reader.Number < MostLines && reader.TryRead(out ReadOnlySpan<byte> bytes))
            {
                string line = FileText.Decode(bytes[..Math.Min(bytes.Length, 2000)]).Trim();
                if (line is not ("" or ['#' or '%', ..]))
                {
                    rows.Add([.. line.Split([',', ';', '\t'], MostCells).Select(cell => cell.Trim(' ', '"'))]);
                }
            }
        }
        catch (InputException)
        {
            // A line past the limit is for the file's reader to judge: it may be the unwritten end of a card.
        }

        return [.. rows];
    }

    [GeneratedRegex(@"^((sleep|scorer|final)[ _]?)?(stages?|hypnogram)$", RegexOptions.IgnoreCase)]
    private static partial Regex StageHeading();

    [GeneratedRegex(@"^onset[ _(\[]*(s|sec|ms)?[)\]]?$", RegexOptions.IgnoreCase)]
    private static partial Regex OnsetHeading();

    [GeneratedRegex(@"^duration[ _(\[]*(s|sec|ms)?[)\]]?$", RegexOptions.IgnoreCase)]
    private static partial Regex DurationHeading();

    [GeneratedRegex(
        @"^(epoch|index|time|clock|start|end|stop|duration|label|text|event|description|)[ _(\[]*(s|sec|time)?[)\]]?$",
        RegexOptions.IgnoreCase)]
    private static partial Regex OtherHeading();
}
