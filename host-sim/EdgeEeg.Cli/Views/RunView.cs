using EdgeEeg.Reports;
using EdgeEeg.Reports.Collecting;
using EdgeEeg.Reports.Page;
using EdgeEeg.Reports.Tasks;
using EdgeEeg.Signal;
using EdgeEeg.Workbench.Runs;

namespace EdgeEeg.Cli.Views;

/// <summary>A run's results in the terminal: the lines that every mode has, around the mode's own.</summary>
internal static class RunView
{
    public static void Show(Terminal terminal, ReplayResult result)
    {
        var (description, summary, folder, recordings, removedFiles) = result;
        terminal.Say($"{description.FileName}: {Words.Duration(description.DurationSeconds)}, "
            + Words.Counted(summary.Channels.Count, "channel")
            + (description.FurtherBoards.Count > 0 ? $" on {description.FurtherBoards.Count + 1} emulated boards" : "")
            + (summary is NightSummary { Epochs: int epochs } ? $", {Words.Counted(epochs, "epoch")}" : ""));
        if (description.Synthetic)
        {
            terminal.Say("The signal is synthetic: it shows how the firmware works, and proves no accuracy.");
        }

        foreach (IGrouping<string, OmittedChannel> omitted in description.LeftOut.GroupBy(channel => channel.Reason))
        {
            terminal.Say($"Left out ({omitted.Key}): {string.Join(", ", omitted.Select(channel => channel.Label))}");
        }

        switch (summary)
        {
            case NightSummary night:
                SummaryView.Show(terminal, description, night);
                break;
            case TaskSummary tasks:
                TaskView.Show(terminal, tasks);
                break;
            case ScreenSummary screen:
                ScreenView.Show(terminal, screen);
                break;
        }

        foreach (EventTotal total in summary.AddedEvents)
        {
            terminal.Say($"{total.Kind.Title}: {total.Count}{(total.Kind.IsValidated ? "" : " (unvalidated)")}");
        }

        if (summary.Totals.LostFrames > 0)
        {
            terminal.Say($"Gaps: {Words.Counted(summary.Totals.LostFrames, "frame")}, "
                + Words.Duration((double)summary.Totals.LostFrames / Samples.RateHz));
        }

        var verdict = RecordingVerdict.Of(description, summary);
        terminal.Say($"Verdict: {verdict.Word}. {verdict.Reason}");
        terminal.Say($"Report: {Path.Combine(folder, "report.html")}");
        recordings.ToList().ForEach(file => terminal.Say($"Recorded {file}"));
        ShowRemoved(terminal, removedFiles);
    }

    public static void ShowRemoved(Terminal terminal, int files)
    {
        if (files > 0)
        {
            terminal.Say($"Removed {Words.Counted(files, "file")} of an earlier run's results.");
        }
    }
}
