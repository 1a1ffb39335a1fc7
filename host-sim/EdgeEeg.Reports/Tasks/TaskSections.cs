using EdgeEeg.Reports.Drawing;
using EdgeEeg.Reports.Page;

namespace EdgeEeg.Reports.Tasks;

/// <summary>The parts of the task report that are words and tables.</summary>
internal static class TaskSections
{
    private const int MostCharacters = 80;

    public static void WriteHeadlines(Html html, TaskSummary summary, int baselineSeconds)
    {
        if (summary.Problem is string problem)
        {
            html.Add($"""<p class="notice"><b>No states.</b> {problem}</p>""");
        }

        using var list = html.Open("dl", "headlines four");
        foreach (var (name, seconds) in new[]
        {
            ("Baseline", baselineSeconds), ("Rest after it", summary.Rest.Seconds), ("Task", summary.Task.Seconds),
            ("Not judged", summary.UnjudgedSeconds),
        })
        {
            html.Add($"<div><dt>{name}</dt><dd>{seconds:N0} s</dd></div>");
        }
    }

    public static void WriteAnswers(Html html, IReadOnlyList<AnswerScore> scores)
    {
        if (scores.Count == 0)
        {
            return;
        }

        using var section = html.Open("section");
        html.Add($"<h2>Answers in the cued test</h2>");
        using (html.Open("table", "answers"))
        {
            using (html.Open("tr", "heads"))
            {
                Array.ForEach(AnswerScore.Headings, cell => html.Add($"<th>{cell}</th>"));
            }

            foreach (AnswerScore score in scores)
            {
                using var row = html.Open("tr");
                Array.ForEach(score.Cells(), cell => html.Add($"<td>{cell}</td>"));
            }
        }

        html.Add($"""
            <p class="caption">The mean time is that of the answers yes and no, right or wrong. A pass is no answer,
            and a question that was cut short is not counted.</p>
            """);
    }

    public static void WriteTable(Html html, TaskSummary summary, int leftOut)
    {
        using var section = html.Open("section");
        html.Add($"<h2>Band powers by task <small>µV², mean over the electrodes</small></h2>");
        using (html.Open("div", "scrolls"))
        using (html.Open("table", "bands"))
        {
            WriteRows("Marker", summary.Marked);
            WriteRows("State", [summary.Baseline, summary.Rest, summary.Task]);
        }

        string more = leftOut > 0 ? $" Markers with {Words.Counted(leftOut, "other text")} are left out." : "";
        html.Add($"""
            <p class="caption">A second counts if it lies wholly within a marker, and on each electrode only if it is
            clean. tasks.csv has the marked tasks by electrode, and powers.csv every second.{more}</p>
            """);

        void WriteRows(string heading, IReadOnlyList<Period> periods)
        {
            if (periods.Count > 0)
            {
                using var row = html.Open("tr", "heads");
                TaskSummary.Headings.Prepend(heading).ToList().ForEach(cell => html.Add($"<th>{cell}</th>"));
            }

            foreach (Period period in periods)
            {
                using var row = html.Open("tr");
                period.Cells().Prepend(string.Concat(period.Name.Take(MostCharacters))).ToList()
                    .ForEach(cell => html.Add($"<td>{cell}</td>"));
            }
        }
    }

    public static void WriteMethod(Html html)
    {
        using var section = html.Open("section");
        html.Add($"""
            <h2>Method and limits</h2>
            <dl class="facts">
            <dt>States</dt><dd>The signal was played through emulated ADS1299 chips into the EdgeEeg firmware. Each
            second it measures five bands on every clean electrode, and asks how far they have moved from the baseline,
            and how unevenly over the head. It uses only the past, so a change shows about five seconds late. The
            baseline is taken to be rest.</dd>
            <dt>Limits</dt><dd>The built-in model has seen only rest and mental arithmetic. Any lasting change from the
            baseline may be called a task: opening the eyes, drowsiness, tense muscles or a moved electrode. With one or
            two electrodes it is much less sure. <b>EdgeEeg is a research instrument, not a medical device. Do not use
            it for diagnosis or treatment.</b></dd>
            </dl>
            """);
    }
}
