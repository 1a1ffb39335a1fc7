using System.Globalization;
using System.Text.RegularExpressions;
using EdgeEeg.Reports.Study;

namespace EdgeEeg.Reports.Files;

/// <summary>nights.csv: a row for each recording of a folder. A new column goes at the end.</summary>
public static partial class NightsCsv
{
    public static void Write(TextWriter writer, IEnumerable<StudyRow> rows)
    {
        var csv = new CsvWriter(writer);
        csv.Header(
        [
            "file", "status", "folder", "start", "duration_s", "channels", "lost_s",
            .. NightFigures.StatisticsColumns.Select(column => column.Name), "message",
            "subject", "parts", "verdict", "clean_percent",
            .. NightFigures.SignalColumns.Select(column => column.Name), "derivation", "stages_by", "verdict_reason",
        ]);
        foreach (StudyRow row in rows)
        {
            csv.Text(row.FileName).Text(row.Error == null ? "ok" : "failed").Text(row.Folder);
            csv.Text(row.Start?.ToString("s", CultureInfo.InvariantCulture) ?? "");
            csv.Number(row.DurationSeconds, decimals: 3).Number(row.Channels).Number(row.LostSeconds, decimals: 3);
            WriteFigures(csv, NightFigures.StatisticsColumns, row.Night?.Statistics);
            csv.Text(row.Error ?? string.Join(' ', row.Warnings));
            csv.Text(row.Subject).Number(row.Parts);
            csv.Text(row.Verdict.Word).Number(100 * row.Verdict.CleanShare, decimals: 1);
            WriteFigures(csv, NightFigures.SignalColumns, row.Night?.Signal);
            csv.Text(row.Night?.Derivation ?? "").Text(row.Night == null ? "" : row.Night.StagesBy ?? "device");
            csv.Text(row.Verdict.Reason).EndRow();
        }
    }

    /// <summary>The <see cref="Cell"/> of each folder that a table names as that of a recording's results.</summary>
    public static HashSet<string> Folders(string table) =>
        [.. ResultsCell().Matches(File.ReadAllText(table)).Select(match => match.Groups[1].Value)];

    /// <summary>A text as the table holds it.</summary>
    public static string Cell(string text)
    {
        using var cell = new StringWriter();
        new CsvWriter(cell).Text(text);
        return cell.ToString();
    }

    private static void WriteFigures(CsvWriter csv, NightFigures.Column[] columns, double?[]? values)
    {
        for (int column = 0; column < columns.Length; column++)
        {
            csv.Number(values?[column], columns[column].Decimals);
        }
    }

    [GeneratedRegex(""",ok,("(?:[^"]|"")*"|[^,"\n]*),""")]
    private static partial Regex ResultsCell();
}
