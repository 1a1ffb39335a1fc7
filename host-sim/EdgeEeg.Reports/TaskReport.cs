using System.Text.Json.Nodes;
using EdgeEeg.Core.Tasks;
using EdgeEeg.Formats;
using EdgeEeg.Formats.Writing;
using EdgeEeg.Reports.Drawing;
using EdgeEeg.Reports.Files;
using EdgeEeg.Reports.Page;
using EdgeEeg.Reports.Tasks;

namespace EdgeEeg.Reports;

/// <summary>The output files of task mode.</summary>
public sealed class TaskReport : Report
{
    /// <summary>The baseline's place in the sums by state, after those of rest and task.</summary>
    private const int BaselineIndex = 2;

    private readonly int _baselineSeconds;
    private readonly AnswerScore[] _answers;
    private readonly TaskFiles _tables;
    private readonly TaskTimeline _timeline;
    private readonly HandTrials _hands;
    private readonly MarkedTasks _marked;
    private readonly TaskPowers _byState = new(BaselineIndex + 1);
    private int _unjudgedSeconds;

    /// <param name="ownMarkers">The recording's own, which give a cued test's answers if no annotation does.</param>
    public TaskReport(
        StagedFiles files, RecordingDescription description, int baselineSeconds,
        IReadOnlyList<Marker>? ownMarkers = null)
        : base(files, description)
    {
        _answers = AnswerScore.Of(description.Annotations) is [_, ..] given ? given : AnswerScore.Of(ownMarkers ?? []);
        _baselineSeconds = baselineSeconds;
        _tables = new TaskFiles(files, Eeg, description.TimeScale);
        _timeline = new TaskTimeline(description.DurationSeconds / description.TimeScale);
        _hands = new HandTrials(description.Annotations.Count);
        var markers = description.Annotations.Where(marker => _answers.Length == 0 || !AnswerScore.IsStep(marker))
            .Select(marker => marker.InUnitsOf(description.TimeScale));
        _marked = new MarkedTasks(markers, description.Hands, _hands);
    }

    public override void SecondEnded(TaskSecond second)
    {
        _tables.Add(second);
        _timeline.Add(second);
        _marked.Add(second);
        if (second.InBaseline || second.State != MentalState.Unknown)
        {
            _byState.Add(second.InBaseline ? BaselineIndex : (int)second.State, second);
        }
        else
        {
            _unjudgedSeconds++;
        }
    }

    public override TaskSummary Complete(AcquisitionTotals totals)
    {
        _marked.Finish();
        var summary = new TaskSummary(base.Complete(totals))
        {
            Baseline = new Period("Baseline", _byState, BaselineIndex, Eeg),
            Rest = new Period("Called rest", _byState, (int)MentalState.Rest, Eeg),
            Task = new Period("Called task", _byState, (int)MentalState.Task, Eeg),
            UnjudgedSeconds = _unjudgedSeconds,
            Marked = [.. _marked.Names.Select((name, task) => new Period(name, _marked.Powers, task, Eeg))],
            Hands = _marked.NamesHands ? _hands : null,
            Answers = _answers,
        };
        _tables.WriteTasks(summary.Marked);
        JsonObject json = SummaryJson.Common(Description, summary);
        json["tasks"] = TaskFiles.Json(summary, _baselineSeconds);
        ResultFolder.WriteSummary(Files, json);
        var axis = new TimeAxis(null, Description.DurationSeconds);
        var clock = new TimeAxis(Description.Start, Description.DurationSeconds);
        PageFrame.Write(Files.CreateText("report.html"), "mental task", Description, summary, clock, null, html =>
        {
            TaskSections.WriteHeadlines(html, summary, _baselineSeconds);
            TaskSections.WriteAnswers(html, summary.Answers);
            var counted = new TimeAxis(null, Description.DurationSeconds / Description.TimeScale);
            new StateSection(html, counted, _timeline, _baselineSeconds).Write(_marked, summary.Baseline);
            TaskSections.WriteTable(html, summary, _marked.LeftOut);
            HandSection.Write(html, summary);
            HeadMaps.Write(html, summary);
            EventSection.Write(html, axis, summary);
            BodySection.Write(html, axis, summary);
            SignalSection.Write(html, Description, axis, summary);
            AnnotationSection.Write(html, Description, axis);
            TaskSections.WriteMethod(html);
        });
        return summary;
    }
}
