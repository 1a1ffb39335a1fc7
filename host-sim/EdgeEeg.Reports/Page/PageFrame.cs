using System.Globalization;
using EdgeEeg.Reports.Drawing;

namespace EdgeEeg.Reports.Page;

/// <summary>What report.html has in every mode. It is one file, with no script and nothing to fetch.</summary>
internal static class PageFrame
{
    /// <summary>
    /// Writes the page of a kind of report, such as "sleep", with one more fact under its title if given.
    /// </summary>
    public static void Write(
        TextWriter writer, string kind, RecordingDescription recording, RunSummary summary, TimeAxis axis, string? fact,
        Action<Html> sections)
    {
        var html = new Html(writer);
        html.Add($"<!DOCTYPE html>\n<html lang=\"en\">");
        WriteHead(html, recording, kind);
        using (html.Open("body"))
        using (html.Open("main"))
        {
            WriteTitle(html, recording, kind, axis, fact);
            WriteVerdict(html, RecordingVerdict.Of(recording, summary));
            WriteNotices(html, recording);
            sections(html);
            WriteFooter(html, recording);
        }

        html.Add($"</html>");
    }

    private static void WriteHead(Html html, RecordingDescription recording, string kind)
    {
        string title =
            (recording.Synthetic ? "Synthetic signal: " : $"{char.ToUpperInvariant(kind[0])}{kind[1..]} report: ")
                + recording.FileName;
        using var head = html.Open("head");
        html.Add($"""
            <meta charset="utf-8">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <meta http-equiv="Content-Security-Policy"
            content="default-src 'none'; img-src data:; style-src 'unsafe-inline'">
            <title>{title}</title>
            """);
        using var style = html.Open("style");
        html.Include("report.css");

        // Printed pages get separated, so each says whose it is.
        html.Add($$"""@page { @bottom-left { content: "{{Html.CssText($"{title} · Research use only")}}"; } }""");
    }

    private static void WriteTitle(Html html, RecordingDescription recording, string kind, TimeAxis axis, string? fact)
    {
        string?[] facts =
        [
            recording.Subject is string subject ? $"Subject {subject}" : null,
            axis.HasClock
                ? recording.Start?.ToString("d MMMM yyyy, HH:mm:ss", CultureInfo.InvariantCulture)
                    + $" to {axis.Moment(recording.DurationSeconds)}"
                : null,
            Words.Duration(recording.DurationSeconds),
            recording.Format,
            Words.Counted(recording.Channels.Count + recording.FurtherBoards.Sum(board => board.Count), "channel")
                + (recording.FurtherBoards.Count > 0 ? $" on {recording.FurtherBoards.Count + 1} emulated boards" : ""),
            fact,
        ];
        html.Add($"""
            <header>
            <p class="masthead"><b>EdgeEeg {kind} report</b>
            <span>A research instrument, not a medical device</span></p>
            <h1>{recording.FileName}</h1>
            <p>{string.Join(" · ", facts.OfType<string>())}</p>
            </header>
            """);
    }

    private static void WriteVerdict(Html html, RecordingVerdict verdict) => html.Add(
        $"""<p class="verdict {verdict.Word}"><b>Verdict: {verdict.Word}.</b> {verdict.Reason}</p>""");

    private static void WriteNotices(Html html, RecordingDescription recording)
    {
        if (recording.Synthetic)
        {
            html.Add($"""
                <p class="notice"><b>Synthetic signal.</b> A program generated this night; no person was recorded.
                Agreement with the generator's script proves no accuracy.</p>
                """);
        }

        foreach (string warning in recording.Warnings)
        {
            html.Add($"""<p class="notice"><b>Warning:</b> {warning}</p>""");
        }
    }

    private static void WriteFooter(Html html, RecordingDescription recording)
    {
        var (mode, scheme, mainsHz, profile, gain) = recording.Settings;
        string mains = mainsHz == 0 ? "50 and 60" : mainsHz.ToString(CultureInfo.InvariantCulture);
        string models = string.Concat(recording.Models.Select(model => $" · {model.Kind} model {model.Id}"));
        html.Add($"""
            <footer>EdgeEeg {recording.ProductVersion} · mode {mode}{(mode == "sleep" ? $" · scheme {scheme}" : "")} · notch {mains} Hz ·
            profile {profile} · gain {gain}{models}</footer>
            """);
    }
}
