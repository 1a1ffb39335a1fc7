using EdgeEeg.Reports.Tasks;

namespace EdgeEeg.Cli.Views;

/// <summary>Task mode's results in the terminal.</summary>
internal static class TaskView
{
    public static void Show(Terminal terminal, TaskSummary summary)
    {
        Period[] periods = [summary.Baseline, summary.Rest, summary.Task,
            .. summary.Marked.Select(task => task with { Name = $"Marked {task.Name}" })];
        terminal.Show(
            Terminal.Table(
                ["Power in µV²", .. TaskSummary.Headings],
                periods.Select(string[] (period) => [period.Name, .. period.Cells()])));
        if (summary.Problem is string problem)
        {
            terminal.Warn(problem);
        }
        else if (summary.UnjudgedSeconds > 0)
        {
            terminal.Say($"{summary.UnjudgedSeconds} s had no clean signal, and got no state.");
        }

        if (summary.Answers.Count > 0)
        {
            terminal.Show(Terminal.Table(AnswerScore.Headings, summary.Answers.Select(score => score.Cells())));
        }

        if (summary.Hands != null)
        {
            terminal.Say(
                summary.HandScore is { } score
                    ? $"Left against right hand: {score.Sentence}"
                    : TaskSummary.NoHandScore);
        }
    }
}
