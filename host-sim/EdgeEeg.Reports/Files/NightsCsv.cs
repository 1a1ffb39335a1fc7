using System.Globalization;
using System.Text.RegularExpressions;
using EdgeEeg.Core.Sleep;
using EdgeEeg.Signal;

namespace EdgeEeg.Reports.Files;

/// <summary>nights.csv: a row for each recording of a folder.</summary>
public static partial class NightsCsv
{
    private static readonly (string Name, byte Decimals, Func<NightSummary, double?> Value)[] SleepColumns =
    [
        ("total_sleep_min", 1, night => Units.Minutes(night.Sleep.SleepSeconds)),
        ("efficiency_percent", 1, night => night.Sleep.EfficiencyPercent()),
        ("sleep_latency_min", 1, night => Units.Minutes(night.Sleep.SleepLatencySeconds)),
        ("wake_after_onset_min", 1, night => Units.Minutes(night.Sleep.WakeAfterOnsetSeconds)),
        ("rem_latency_min", 1, night => Units.Minutes(night.Sleep.RemLatencySeconds)),
        Minutes("w_min", SleepStage.Wake),
        Minutes("n1_min", SleepStage.N1),
        Minutes("n2_min", SleepStage.N2),
        Minutes("n3_min", SleepStage.N3),
        Minutes("r_min", SleepStage.Rem),
        Minutes("unstaged_min", SleepStage.Unknown),
        ("kappa_live", 3, night => night.Comparison?.Live.KappaValue()),
        ("kappa_final", 3, night => night.Comparison?.Final.KappaValue()),
    ];

    public static void Write(TextWriter writer, IEnumerable<Night> nights)
    {
        var csv = new CsvWriter(writer);
        csv.Header(
            ["file", "status", "folder", "start", "duration_s", "channels", "lost_s",
                .. SleepColumns.Select(column => column.Name), "message"]);
        foreach (Night night in nights)
        {
            csv.Text(night.FileName).Text(night.Error == null ? "ok" : "failed").Text(night.Folder);
            csv.Text(night.Description?.Start?.ToString("s", CultureInfo.InvariantCulture) ?? "");
            csv.Number(night.Description?.DurationSeconds, decimals: 3).Number(night.Description?.Channels.Count);
            csv.Number((double?)night.Summary?.Totals.LostFrames / Samples.RateHz, decimals: 3);
            foreach (var (_, decimals, value) in SleepColumns)
            {
                csv.Number(night.Summary is NightSummary sleep ? value(sleep) : null, decimals);
            }

            csv.Text(night.Error ?? string.Join(' ', night.Warnings)).EndRow();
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

    [GeneratedRegex(""",ok,("(?:[^"]|"")*"|[^,"\n]*),""")]
    private static partial Regex ResultsCell();

    private static (string, byte, Func<NightSummary, double?>) Minutes(string name, SleepStage stage) =>
        (name, 1, night => Units.Minutes(night.Sleep.SecondsIn(stage)));

    /// <summary>A recording's results, or the error that it gave.</summary>
    public sealed record Night(
        string FileName, string Folder, RecordingDescription? Description = null, RunSummary? Summary = null)
    {
        public IReadOnlyList<string> Warnings => [.. Description?.Warnings ?? [], .. Summary?.Warnings ?? []];

        public string? Error { get; init; }
    }
}
