using System.Globalization;
using EdgeEeg.Formats;
using EdgeEeg.Formats.Text;

namespace EdgeEeg.Training;

/// <summary>A table of labelled stretches of a recording: onset_s, duration_s and label.</summary>
public static class MarkFile
{
    private const string Ending = ".marks.csv";
    private const string Advice = "give it the columns onset_s, duration_s and label";

    private static readonly string[] SecondsWords = ["s", "", "sec", "secs", "seconds", "ins", "inseconds"];

    /// <summary>Headings as <see cref="Key"/> gives them, the best first.</summary>
    private static readonly string[][] Columns =
    [
        [.. SecondsWords.Select(unit => "onset" + unit)],
        [.. SecondsWords.Select(unit => "duration" + unit)],
        ["label", "type", "state", "trialtype", "description"],
    ];

    /// <summary>NAME.marks.csv, if it lies beside the recording NAME.edf.</summary>
    public static string? Beside(string recording) =>
        Path.ChangeExtension(recording, Ending) is var path && File.Exists(path) ? path : null;

    /// <summary>
    /// In order of onset. An empty duration, or a table without that column, gives durations of zero.
    /// </summary>
    public static Marker[] Read(string path)
    {
        List<(int Line, string[] Cells)> rows = CsvFile.Read(path, fewestColumns: 2);
        int header = rows.FindIndex(row => Find(row.Cells, 0) >= 0 && Find(row.Cells, 2) >= 0);
        if (header < 0)
        {
            throw new InputException(path, $"is not a table of markers; {Advice}");
        }

        int[] at = [.. Enumerable.Range(0, Columns.Length).Select(column => Find(rows[header].Cells, column))];
        string? other = Array.Find(rows[header].Cells, c => Key(c).StartsWith("duration", StringComparison.Ordinal));
        if (at[1] < 0 && other != null)
        {
            throw new InputException(path, $"has the column \"{other}\"; give durations in seconds, as duration_s");
        }

        var thousands = new ThousandsCheck(path);
        foreach (var (line, cells) in rows.Skip(header + 1))
        {
            Array.ForEach(at[..2], column => thousands.Add(line, cells.ElementAtOrDefault(column) ?? ""));
        }

        thousands.Complete();
        return [.. rows.Skip(header + 1).Select(row => Parse(path, row.Line, at, row.Cells))
            .OrderBy(marker => marker.OnsetSeconds)];
    }

    /// <summary>"Onset S", "onset (s)" and "onset_s" are one heading.</summary>
    private static string Key(string heading) => string.Concat(heading.Where(char.IsLetterOrDigit)).ToLowerInvariant();

    private static int Find(string[] header, int column) => Columns[column]
        .Select(name => Array.FindIndex(header, cell => Key(cell) == name))
        .FirstOrDefault(index => index >= 0, -1);

    private static Marker Parse(string path, int line, int[] at, string[] cells)
    {
        string[] values = Array.ConvertAll(at, index => cells.ElementAtOrDefault(index) ?? "");
        double onset = Seconds(values[0], "onset");
        double duration = values[1] is "" or "n/a" ? 0 : Seconds(values[1], "duration");
        string? problem = duration < 0 ? $"has a negative duration in line {line}; correct it"
            : values[2].Length == 0 ? $"has no label in line {line}; add one, or remove the line"
            : values[2].Contains('\uFFFD') ? $"has a label in line {line} that is not UTF-8; save it as CSV UTF-8"
            : null;
        return problem == null ? new Marker(onset, duration, values[2]) : throw new InputException(path, problem);

        double Seconds(string cell, string name) =>
            double.TryParse(cell.Replace(',', '.'), NumberStyles.Float, CultureInfo.InvariantCulture, out double value)
                && double.IsFinite(value)
                ? value
                : throw new InputException(
                    path, $"has the {name} \"{cell}\" in line {line}; give it in seconds, such as 12.5");
    }
}
