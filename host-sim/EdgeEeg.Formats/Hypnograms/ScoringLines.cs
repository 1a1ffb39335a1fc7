using System.Text.RegularExpressions;
using EdgeEeg.Formats.Text;

namespace EdgeEeg.Formats.Hypnograms;

/// <summary>Tells a text hypnogram's titles and headings from its rows, and streams the rows as cells.</summary>
internal sealed partial class ScoringLines
{
    /// <summary>RemLogic lists every kind of event above its table.</summary>
    private const int MostTitleLines = 300;

    private const int MostLines = 1_000_000, MostWordsOfName = 3;

    private readonly string _path;
    private readonly long _firstRow;
    private readonly char? _separator;

    public ScoringLines(string path)
    {
        _path = path;
        var head = new List<string>();
        using (var lines = new LineReader(path))
        {
            for (int length = 0; head.Count < MostTitleLines && length < Limits.LineBytes
                && lines.ReadText() is string line; length += line.Length)
            {
                head.Add(line);
            }
        }

        // What stands above a whole table is a title, even if it is the name of a stage.
        int table = head.FindIndex(line => HeadsTimedTable(Split(line.TrimStart('#', ' '))));
        int row = head.FindIndex(line => IsRow(Split(line)));
        row = row >= 0 ? row : head.Count;
        int heading = table >= 0 ? table : head.Take(row).ToList().FindLastIndex(HeadsStages);
        _firstRow = (heading >= 0 ? heading + 1 : row) + 1;
        Preamble = [.. head.Take(heading >= 0 ? heading : row).Select(line => line.Trim())];
        if (heading >= 0)
        {
            Headings = Split(head[heading].TrimStart('#', ' '));
            _separator = SeparatorOf(head[heading]) is not ' ' and char own ? own : null;
        }
    }

    /// <summary>The lines above the headings or the first row, blank ones and comments too.</summary>
    public List<string> Preamble { get; }

    public string[] Headings { get; } = [];

    /// <summary>Those of the preamble that say something, and might be a mistyped row.</summary>
    public IEnumerable<string> Titles => Preamble.Where(line => Split(line) is [var first, ..] && !IsComment(first));

    /// <summary>A blank line has no cells. Comments, a row of units and repeated headings are left out.</summary>
    public IEnumerable<(long Line, string[] Cells)> Rows()
    {
        using var lines = new LineReader(_path);
        while (lines.ReadText() is string line)
        {
            if (lines.Number > MostLines)
            {
                throw new InputException(
                    _path, $"has more than the limit of {MostLines} lines; write one stage for each 30 s");
            }

            string[] cells = Split(line);
            if (lines.Number >= _firstRow && (cells.Length == 0 || !(IsComment(cells[0])
                || Array.TrueForAll(cells, cell => cell is "" or ['[', .., ']']) || cells.SequenceEqual(Headings))))
            {
                yield return (lines.Number, cells);
            }
        }
    }

    /// <summary>A spreadsheet's error also starts with a #, but its row must not vanish.</summary>
    private static bool IsComment(string cell) =>
        cell is ['#' or '*', ..] and not ("#N/A" or "#VALUE!" or "#REF!" or "#DIV/0!" or "#NAME?" or "#NUM!")
        || cell.StartsWith("sep=", StringComparison.Ordinal);

    private static char SeparatorOf(string line) => "\t;,".FirstOrDefault(line.Contains, ' ');

    private static bool IsTime(string cell) => ScoringTime.Parse(cell) != null || cell is ['e', ':', _, ..];

    private static bool HeadsTimedTable(string[] cells)
    {
        string[] keys = [.. cells.Select(ScoringHeadings.Key)];
        return !cells.Any(IsTime) && !cells.Any(cell => cell.EndsWith(':'))
            && ScoringHeadings.Find(keys, ScoringHeadings.Onset).Column >= 0
            && (ScoringHeadings.Find(keys, ScoringHeadings.Duration).Column >= 0
                || keys.Any(key => ScoringHeadings.Stage.Contains(key) || ScoringHeadings.Event.Contains(key)));
    }

    /// <summary>A stage among nothing but times, or any event with a start and an end.</summary>
    private static bool IsRow(string[] cells)
    {
        string[] words = [.. cells.Where(cell => cell is not ("" or "." or "...") && !IsTime(cell))];
        return cells.Length > 0 && !IsComment(cells[0]) && (words.Length == 0
            || (words.Length == 1 && StageCodes.IsStage(words[0]))
            || (words.Length <= 2 && cells.Any(LightsMarkers.IsEither) && !words.Skip(1).Any(LightsMarkers.IsEither))
            || (words.Length <= 4 && !cells[0].Contains(": ", StringComparison.Ordinal) && !cells[0].EndsWith(':')
                && cells.Count(cell => IsTime(cell) || cell == "...") >= 2));
    }

    private bool HeadsStages(string line)
    {
        string[] cells = Split(line);
        return cells.Length > 0 && !IsComment(cells[0]) && (cells.Length <= 3 || SeparatorOf(line) != ' ')
            && !cells.Any(cell => cell.Contains(':', StringComparison.Ordinal) && !cell.Contains("hh:"))
            && cells.Select(ScoringHeadings.Key).Any(key => ScoringHeadings.IsStage(key)
                || ScoringHeadings.Event.Contains(key) || (cells.Length > 1 && ScoringHeadings.Epoch.Contains(key)));
    }

    private string[] Split(string line)
    {
        char separator = _separator ?? SeparatorOf(line);
        string[] cells = Cells.Split(line, separator);
        cells = separator == ' ' ? JoinWords(cells) : cells;
        return cells[..(Array.FindLastIndex(cells, cell => cell.Length > 0) + 1)];
    }

    /// <summary>Blanks also stand within "Sleep stage 2", "Lights off" and "11:05:00 PM".</summary>
    private static string[] JoinWords(string[] words)
    {
        var cells = new List<string>();
        for (int at = 0, count; at < words.Length; at += count)
        {
            count = Math.Min(MostWordsOfName, words.Length - at);
            while (count > 1 && !IsOneCell(words[at], words[at + count - 1], string.Join(' ', words, at, count)))
            {
                count--;
            }

            cells.Add(string.Join(' ', words, at, count));
        }

        return [.. cells];
    }

    private static bool IsOneCell(string first, string last, string text) =>
        first is [var c, ..] && char.IsLetter(c)
        ? last is not ("." or "...") && (StageNames.Parse(text) != null || (last.Any(char.IsLetter)
            && (LightsMarkers.IsEither(text) || ScoringHeadings.Key(text) == "sleepstage")))
        : DateOrHalf().IsMatch(text) && ScoringTime.Parse(text) is { Kind: TimeKind.Clock };

    [GeneratedRegex(@"^\S+[-./]\S+[-./]\S+ |[mM]$")]
    private static partial Regex DateOrHalf();
}
