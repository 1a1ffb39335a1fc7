using System.Text.Json.Nodes;
using EdgeEeg.Core.Analysis;
using EdgeEeg.Core.Artifacts;
using EdgeEeg.Core.Events;
using EdgeEeg.Formats.Writing;
using EdgeEeg.Reports.Drawing;
using EdgeEeg.Reports.Files;
using EdgeEeg.Reports.Page;
using EdgeEeg.Reports.Screen;

namespace EdgeEeg.Reports;

/// <summary>The figures of screen mode, with the time for which the eyes were open and closed.</summary>
public sealed record ScreenSummary(RunSummary Run, double OpenSeconds, double ClosedSeconds)
    : RunSummary(Run)
{
    /// <summary>A table of verdicts with more rows than this lists only the channels that are not good.</summary>
    private const int MostRows = 24;

    /// <summary>The channels that have a row in a table of verdicts.</summary>
    public IReadOnlyList<ChannelSummary> Listed => [.. Channels.Where(channel => channel.Screened is { } screened
        && (Channels.Count <= MostRows || screened.Verdict != Verdict.Good))];

    /// <summary>The names of the good channels that have none.</summary>
    public IReadOnlyList<string> Unlisted =>
        [.. Channels.Except(Listed).Where(channel => channel.Screened != null).Select(channel => channel.Channel.Name)];
}

/// <summary>The output files of screen mode.</summary>
public sealed class ScreenReport : Report
{
    private readonly Excerpts _excerpts;
    private readonly EyesRecord _eyes;

    public ScreenReport(StagedFiles files, RecordingDescription description)
        : base(files, description)
    {
        _excerpts = new Excerpts(Eeg);
        _eyes = new EyesRecord(files.CreateText("eyes.csv"), description);
    }

    public override void TickScreened(Tick tick, Screening screening)
    {
        base.TickScreened(tick, screening);
        _excerpts.Add(tick);
        _eyes.Add(tick.Index, screening.Eyes);
    }

    public override void TickSettled(int index, Screening screening)
    {
        base.TickSettled(index, screening);
        _excerpts.Settle(index, screening);
    }

    public override ScreenSummary Complete(AcquisitionTotals totals)
    {
        _eyes.EndRun();
        RunSummary run = base.Complete(totals);
        var summary = new ScreenSummary(run, _eyes.Seconds(Eyes.Open), _eyes.Seconds(Eyes.Closed));
        JsonObject json = SummaryJson.Common(Description, summary);
        json["eyes"] = new JsonObject { ["open_s"] = summary.OpenSeconds, ["closed_s"] = summary.ClosedSeconds };
        ResultFolder.WriteSummary(Files, json);
        var axis = new TimeAxis(Description.Start, Description.DurationSeconds);
        PageFrame.Write(Files.CreateText("report.html"), "screening", Description, summary, axis, null, html =>
            WriteSections(html, summary));
        return summary;
    }

    /// <summary>Times are elapsed ones, to be looked up in events.csv.</summary>
    private void WriteSections(Html html, ScreenSummary summary)
    {
        var axis = new TimeAxis(null, Description.DurationSeconds);
        Excerpt[] excerpts = _excerpts.Complete();
        ScreenSections.WriteVerdicts(html, summary, RecordingVerdict.Of(Description, summary).CleanShare);
        using (html.Open("section"))
        {
            html.Add($"<h2>Quality over time</h2>");
            QualityMap.Write(html, axis, summary.Channels);
            _eyes.Draw(html, axis);
        }

        ExcerptSection.Write(html, axis, Eeg, excerpts, hasFurtherBoards: Description.FurtherBoards.Count > 0);
        HurstSection.Write(html, axis, Eeg, excerpts);
        EventSection.Write(html, axis, summary);
        BodySection.Write(html, axis, summary);
        SignalSection.Write(html, Description, axis, summary);
        AnnotationSection.Write(html, Description, axis);
        ScreenSections.WriteMethod(html);
    }
}
