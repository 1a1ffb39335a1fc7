using System.Globalization;
using EdgeEeg.Core.Sleep;
using EdgeEeg.Reports.Drawing;
using EdgeEeg.Reports.Files;
using EdgeEeg.Reports.Page;
using EdgeEeg.Reports.Screen;

namespace EdgeEeg.Reports.Study;

/// <summary>study.html: a row for each recording of a folder. It has no script, and fetches nothing.</summary>
public static class StudyPage
{
    private static readonly string[] Verdicts =
        [RecordingVerdict.Usable, RecordingVerdict.Doubtful, RecordingVerdict.Unusable];

    /// <param name="title">The name of the folder that was replayed.</param>
    public static void Write(TextWriter writer, string title, string mode, IReadOnlyList<StudyRow> rows)
    {
        var html = new Html(writer);
        html.Add($"<!DOCTYPE html>\n<html lang=\"en\">");
        WriteHead(html, title);
        using (html.Open("body"))
        using (html.Open("main", "study"))
        {
            html.Add($"""
                <header>
                <p class="masthead"><b>EdgeEeg study</b><span>A research instrument, not a medical device</span></p>
                <h1>{title}</h1>
                <p>{Tally(rows)}. All figures are in
                <a href="{ResultFolder.NightsTable}">{ResultFolder.NightsTable}</a>.</p>
                </header>
                """);
            WriteTable(html, rows, hasSleep: mode == "sleep");
            string version = typeof(StudyPage).Assembly.GetName().Version!.ToString(3);
            html.Add($"<footer>EdgeEeg {version} · mode {mode}</footer>");
        }

        html.Add($"</html>");
    }

    /// <summary>Such as "5 recordings: 3 usable, 2 unusable, of which 1 failed".</summary>
    public static string Tally(IReadOnlyList<StudyRow> rows)
    {
        IEnumerable<string> counts =
            from verdict in Verdicts
            let count = rows.Count(row => row.Verdict.Word == verdict)
            where count > 0
            select $"{count} {verdict}";
        int failed = rows.Count(row => row.Error != null);
        return $"{Words.Counted(rows.Count, "recording")}: {string.Join(", ", counts)}"
            + (failed > 0 ? $", of which {failed} failed" : "");
    }

    private static void WriteHead(Html html, string title)
    {
        using var head = html.Open("head");
        html.Add($"""
            <meta charset="utf-8">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
            <title>Study: {title}</title>
            """);
        using var style = html.Open("style");
        html.Include("report.css");
        html.Include("study.css");
    }

    private static void WriteTable(Html html, IReadOnlyList<StudyRow> rows, bool hasSleep)
    {
        WriteLegend(html, hasSleep);
        using var scrolling = html.Open("div", "scrolls");
        using var table = html.Open("table");
        using (html.Open("thead"))
        using (html.Open("tr", "heads"))
        {
            string[] figures = hasSleep ? ["Sleep", "Efficiency", "Clean", "Hypnogram"] : ["Clean", "Signal lost"];
            foreach (string heading in (string[])["Recording", "Subject", "Start", "Length", .. figures, "Verdict"])
            {
                html.Add($"<th>{heading}</th>");
            }
        }

        foreach (StudyRow row in rows)
        {
            using var line = html.Open("tr");
            if (row.Error == null)
            {
                WriteResults(html, row, hasSleep);
            }
            else
            {
                html.Add($"""
                    <th scope="row">{row.FileName}</th>
                    <td colspan="{(hasSleep ? 7 : 5)}" class="failure">{row.Error}</td>
                    <td class="judged"><b class="is-unusable">failed</b></td>
                    """);
            }
        }
    }

    private static void WriteResults(Html html, StudyRow row, bool hasSleep)
    {
        html.Add($"""
            <th scope="row"><a href="./{Uri.EscapeDataString(row.Folder)}/report.html">{row.FileName}</a>
            <small>{string.Join(" · ", Notes(row))}</small></th>
            <td class="subject">{(row.Subject.Length > 0 ? row.Subject : Words.Absent)}</td>
            <td>{row.Start?.ToString("yyyy-MM-dd HH:mm", CultureInfo.InvariantCulture) ?? Words.Absent}</td>
            <td>{Words.Duration(row.DurationSeconds!.Value)}</td>
            """);
        if (hasSleep)
        {
            html.Add($"""
                <td>{Words.Duration(row.SleepSeconds!.Value)}</td><td>{Words.Percent(row.EfficiencyPercent / 100)}</td>
                """);
        }

        html.Add($"<td>{Words.Percent(row.Verdict.CleanShare)}</td>");
        using (html.Open("td", hasSleep ? "course" : "lost"))
        {
            row.Picture?.Write(html);
        }

        string reason = row.Verdict.Word == RecordingVerdict.Usable ? "" : row.Verdict.Reason;
        html.Add($"""
            <td class="judged"><b class="is-{row.Verdict.Word}">{row.Verdict.Word}</b> <small>{reason}</small></td>
            """);
    }

    private static IEnumerable<string> Notes(StudyRow row) => new[]
    {
        row.Parts > 1 ? Words.Counted(row.Parts.Value, "part") : null,
        row.Warnings.Count > 0 ? Words.Counted(row.Warnings.Count, "warning") : null,
        row.Night?.StagesBy is string person ? $"stages: {person}" : null,
    }.OfType<string>();

    private static void WriteLegend(Html html, bool hasSleep)
    {
        SleepStage[] stages = [SleepStage.Wake, SleepStage.Rem, SleepStage.N1, SleepStage.N2, SleepStage.N3];
        IEnumerable<(string Style, string Name)> entries = hasSleep
            ? stages.Select(stage => (stage.Style(), stage.Name())).Append(("unknown", "not staged"))
            : ChannelVerdict.Faults.Select(cause => (cause.Name, cause.Label));
        using var legend = html.Open("p", "legend");
        foreach (var (style, name) in entries)
        {
            html.Add($"""<span><i class="swatch {style}"></i>{name}</span>""");
        }
    }
}
