using System.Globalization;
using EdgeEeg.Core.Sleep;
using EdgeEeg.Reports.Drawing;
using EdgeEeg.Reports.Sleep;

namespace EdgeEeg.Reports.Page;

/// <summary>The sleep statistics, each beside the scorer's.</summary>
internal static class StatisticsSection
{
    public static void WriteHeadlines(Html html, Night night)
    {
        WriteFigures(html, night);
        NightWords words = night.Wording;
        html.Add($"""<p class="caption" style="margin-top:.5rem">{words.Bounds()}""");
        Course("", night.Summary.Course);
        Course($"{night.Reference}: ", night.Summary.Comparison?.ScorerCourse);
        html.Add($"{words.Repeat()}</p>");

        void Course(string whose, SleepCourse? course)
        {
            if (course != null)
            {
                html.Add($"""
                    <br>{whose}Fell asleep <b>{words.FellAsleep(course)}</b> · woke <b>{words.Woke(course)}</b> ·
                    sleep cycles <b>{NightWords.Cycles(course)}</b>.
                    """);
            }
        }
    }

    private static void WriteFigures(Html html, Night night)
    {
        using var list = html.Open("dl", "headlines");
        Headline("Total sleep time", sleep => Words.Duration(sleep.SleepSeconds));
        Headline("Sleep efficiency", sleep => Words.Percent(sleep.EfficiencyPercent() / 100));
        Headline("Sleep latency", sleep => Words.Duration(sleep.SleepLatencySeconds));
        Headline("REM latency", sleep => Words.Duration(sleep.RemLatencySeconds));
        Headline("Wake after onset", sleep => Words.Duration(sleep.WakeAfterOnsetSeconds));
        Headline("Awakenings", sleep => sleep.Awakenings.ToString(CultureInfo.InvariantCulture));

        void Headline(string name, Func<SleepStatistics, string> figure)
        {
            using var item = html.Open("div");
            html.Add($"<dt>{name}</dt><dd>{Of(night.Summary.Sleep)}</dd>");
            if (night.Summary.Comparison is { } comparison)
            {
                html.Add($"""<dd class="reference">{night.Reference}: {Of(comparison.ScorerSleep)}</dd>""");
            }

            // With nothing scored, "0 min of sleep" would be a finding that nobody made.
            string Of(SleepStatistics sleep) => sleep.ScoredSeconds == 0 ? Words.Absent : figure(sleep);
        }
    }

    public static void WriteStages(Html html, Night night)
    {
        SleepStatistics device = night.Summary.Sleep;
        SleepStatistics[] sides = night.Summary.Comparison is { } other ? [device, other.ScorerSleep] : [device];
        using var section = html.Open("section");
        html.Add($"<h2>Time in each stage</h2>");
        using var table = html.Open("table");
        if (sides.Length > 1)
        {
            html.Add($"""
                <tr class="groups"><td></td><th colspan="2">{night.Wording.Heading("EdgeEeg")}</th>
                <th colspan="2">{night.Reference}</th></tr>
                """);
        }

        using (html.Open("tr", "heads"))
        {
            html.Add($"<th>Stage</th>");
            Array.ForEach(sides, _ => html.Add($"<th>Minutes</th><th>Of sleep</th>"));
        }

        foreach (SleepStage stage in night.Stages.Listed)
        {
            using var row = html.Open("tr");
            string name = stage == SleepStage.Unknown ? "Unscored"
                : stage == SleepStage.N3 && night.Stages.Device.Contains(SleepStage.S3) ? "N3 (S3 + S4)"
                : stage.Name();
            html.Add($"""<th><i class="swatch {stage.Style()}"></i>{name}</th>""");
            foreach (SleepStatistics sleep in sides)
            {
                int seconds = StageOrder.Seconds(sleep, stage);
                string share = stage is SleepStage.Wake or SleepStage.Unknown || seconds == SleepStatistics.Absent
                    ? ""
                    : Words.Percent(Words.Share(seconds, sleep.SleepSeconds));
                html.Add($"<td>{Units.Minutes(seconds):0.0}</td><td>{share}</td>");
            }
        }

        Total("Total sleep", sleep => sleep.SleepSeconds);
        Total(night.Recording.Bounds is (null, null) ? "Recording" : "In bed", sleep => sleep.RecordingSeconds);

        void Total(string name, Func<SleepStatistics, int> seconds)
        {
            using var row = html.Open("tr", "total");
            html.Add($"<th>{name}</th>");
            Array.ForEach(sides, sleep => html.Add($"<td>{Units.Minutes(seconds(sleep)):0.0}</td><td></td>"));
        }
    }
}
