using EdgeEeg.Reports.Files;
using EdgeEeg.Reports.Page;
using EdgeEeg.Reports.Study;
using EdgeEeg.Workbench.Runs;

namespace EdgeEeg.Cli.Views;

/// <summary>The results of a folder of recordings in the terminal.</summary>
internal static class FolderView
{
    public static void Show(Terminal terminal, FolderResult result, string folder)
    {
        ShowRows(terminal, result.Rows);
        if (!result.IsWritten)
        {
            terminal.Say($"No recording could be used, so the earlier results in {folder} are as they were.");
            return;
        }

        terminal.Say($"{StudyPage.Tally(result.Rows)}.");
        terminal.Say($"Page: {Path.Combine(folder, ResultFolder.StudyPage)}");
        terminal.Say($"Table: {Path.Combine(folder, ResultFolder.NightsTable)}");
        RunView.ShowRemoved(terminal, result.RemovedFiles);
    }

    private static void ShowRows(Terminal terminal, IReadOnlyList<StudyRow> rows)
    {
        foreach (StudyRow row in rows)
        {
            row.Warnings.ToList().ForEach(warning => terminal.Warn($"{row.FileName}: {warning}"));
            if (row.Error != null)
            {
                terminal.Fail(row.Error);
            }
        }

        string[] headings = ["Recording", "Length", "Sleep", "Efficiency", "Clean", "Verdict", "Results"];
        terminal.Show(Terminal.Table(headings, rows.Select(row => new[]
        {
            row.FileName,
            row.DurationSeconds is double length ? Words.Duration(length) : Words.Absent,
            row.SleepSeconds is int sleep ? Words.Duration(sleep) : Words.Absent,
            Words.Percent(row.EfficiencyPercent / 100),
            Words.Percent(row.Verdict.CleanShare),
            row.Verdict.Word,
            row.Error == null ? row.Folder : "failed",
        })));
    }
}
