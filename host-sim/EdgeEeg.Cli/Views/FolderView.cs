using EdgeEeg.Reports;
using EdgeEeg.Reports.Files;
using EdgeEeg.Reports.Page;
using EdgeEeg.Workbench.Runs;

namespace EdgeEeg.Cli.Views;

/// <summary>The results of a folder of recordings in the terminal.</summary>
internal static class FolderView
{
    public static void Show(Terminal terminal, FolderResult result, string folder)
    {
        ShowNights(terminal, result.Nights);
        terminal.Say(result.TablePath == null
            ? $"No recording could be used, so the earlier results in {folder} are as they were."
            : $"Table: {result.TablePath}");
        RunView.ShowRemoved(terminal, result.RemovedFiles);
    }

    private static void ShowNights(Terminal terminal, IReadOnlyList<NightsCsv.Night> nights)
    {
        foreach (NightsCsv.Night night in nights)
        {
            night.Warnings.ToList().ForEach(warning => terminal.Warn($"{night.FileName}: {warning}"));
            if (night.Error != null)
            {
                terminal.Fail(night.Error);
            }
        }

        string[] headings = ["Recording", "Length", "Sleep", "Efficiency", "Results"];
        terminal.Show(Terminal.Table(headings, nights.Select(night => new[]
        {
            night.FileName,
            night.Description == null ? Words.Absent : Words.Duration(night.Description.DurationSeconds),
            night.Summary is NightSummary sleep ? Words.Duration(sleep.Sleep.SleepSeconds) : Words.Absent,
            Words.Percent((night.Summary as NightSummary)?.Sleep.EfficiencyPercent() / 100),
            night.Error == null ? night.Folder : "failed",
        })));
    }
}
