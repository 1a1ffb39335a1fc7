using EdgeEeg.Core.Artifacts;
using EdgeEeg.Core.Events;
using EdgeEeg.Reports;
using EdgeEeg.Reports.Page;

namespace EdgeEeg.Cli.Views;

/// <summary>The screening's results in the terminal.</summary>
internal static class ScreenView
{
    public static void Show(Terminal terminal, ScreenSummary summary)
    {
        if (summary.Listed.Count > 0)
        {
            terminal.Show(Terminal.Table(
                ["Channel", "Verdict", "Clean", "Main cause"],
                from channel in summary.Listed
                let screened = channel.Screened!
                let clean = Words.Percent(screened.Share(EventKinds.None))
                select new[] { channel.Channel.Name, screened.Verdict.Name(), clean, screened.Advice }));
        }

        if (summary.Unlisted.Count > 0)
        {
            terminal.Say($"Good: {string.Join(", ", summary.Unlisted)}");
        }

        if (summary.OpenSeconds + summary.ClosedSeconds > 0)
        {
            terminal.Say($"Eyes, as estimated: open for {Words.Duration(summary.OpenSeconds)}, "
                + $"closed for {Words.Duration(summary.ClosedSeconds)}");
        }
    }
}
