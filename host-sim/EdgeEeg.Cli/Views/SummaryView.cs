using EdgeEeg.Core.Events;
using EdgeEeg.Core.Sleep;
using EdgeEeg.Reports;
using EdgeEeg.Reports.Page;
using EdgeEeg.Reports.Sleep;
using static System.FormattableString;

namespace EdgeEeg.Cli.Views;

/// <summary>A night's results in the terminal.</summary>
internal static class SummaryView
{
    public static void Show(Terminal terminal, RecordingDescription description, NightSummary summary)
    {
        if (description.Settings.Profile == "stock")
        {
            terminal.Say("The stock profile stages sleep from at most four electrodes, and runs no other analysis.");
        }

        terminal.Say(summary.Derivations.Count > 0
            ? $"Staged from {summary.Derivations[0].Name}"
            : "No channel had a usable signal.");
        var stages = StageOrder.Of(description with { Scorer = summary.Sources.Scorer });
        var words = new NightWords(description, summary);
        new[] { words.Stages(), words.Bounds() }.OfType<string>().ToList().ForEach(terminal.Say);
        summary.Sources.Alignments.ToList().ForEach(terminal.Say);
        ShowStatistics(terminal, summary, words, stages, description.Synthetic ? "Script" : "Scorer");
        if (words.Repeat() is string repeat)
        {
            terminal.Say(repeat);
        }

        if (summary.Comparison is { Live.Total: > 0 } comparison)
        {
            terminal.Say(
                $"Against {description.Scorer!.Name}: live {Agreement(comparison.Live)}; "
                + $"final {Agreement(comparison.Final)}");
            if (stages.JoinsDeepStages)
            {
                terminal.Say("Those stages do not split N3, so S3 and S4 were compared with it together.");
            }
        }

        if (summary.Waves is { } waves)
        {
            terminal.Say($"On {waves.Channels[0]}, a minute of each stage has:");
            terminal.Show(Terminal.Table(
                ["", .. waves.Stages.Select(stage => stage.Stage.Name())],
                WaveSummary.Types.Select(string[] (type) =>
                    [type.Label, .. waves.Stages.Select(stage => Invariant($"{stage.PerMinute(type):0.0}"))])));
        }
    }

    private static void ShowStatistics(
        Terminal terminal, NightSummary summary, NightWords words, StageOrder stages, string scorer)
    {
        SleepStatistics[] nights = summary.Comparison == null
            ? [summary.Sleep]
            : [summary.Sleep, summary.Comparison.ScorerSleep];
        string[] Row(string name, Func<SleepStatistics, string> value) => [name, .. nights.Select(value)];
        SleepCourse?[] courses = [summary.Course, summary.Comparison?.ScorerCourse];
        string[] Course(string name, Func<SleepCourse?, string> value) =>
            [name, .. courses.Take(nights.Length).Select(value)];
        string heading = words.Heading("Device");
        terminal.Show(Terminal.Table(
            summary.Comparison == null ? ["", heading] : ["", heading, scorer],
            [
                Row("Total sleep time", night => Words.Duration(night.SleepSeconds)),
                Row("Sleep efficiency", night => Words.Percent(night.EfficiencyPercent() / 100)),
                Row("Sleep latency", night => Words.Duration(night.SleepLatencySeconds)),
                Row("Wake after sleep onset", night => Words.Duration(night.WakeAfterOnsetSeconds)),
                Row("REM latency", night => Words.Duration(night.RemLatencySeconds)),
                Course("Fell asleep", words.FellAsleep),
                Course("Woke", words.Woke),
                Course("Sleep cycles", NightWords.Cycles),
                .. stages.Listed.Select(
                    stage => Row(stage.Name(), night => Words.Duration(StageOrder.Seconds(night, stage)))),
            ]));
    }

    private static string Agreement(Agreement agreement) =>
        (agreement.KappaValue() is double kappa ? Invariant($"kappa {kappa:0.000}, ") : "")
        + $"{Words.Percent(agreement.AccuracyValue())} of epochs";
}
