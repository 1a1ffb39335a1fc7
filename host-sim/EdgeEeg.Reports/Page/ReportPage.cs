using EdgeEeg.Core.Sleep;
using EdgeEeg.Reports.Closeup;
using EdgeEeg.Reports.Drawing;

namespace EdgeEeg.Reports.Page;

/// <summary>report.html in sleep mode. Empty sections leave themselves out.</summary>
internal static class ReportPage
{
    public static void Write(TextWriter writer, Night night)
    {
        string? source = night.Summary.Derivations switch
        {
            [] => null,
            [var only] => $"staged from {only.Name}",
            [var first, ..] => $"staged mostly from {first.Name}",
        };
        PageFrame.Write(
            writer, "sleep", night.Recording, night.Summary, night.Axis, source, html => WriteSections(html, night));
    }

    private static void WriteSections(Html html, Night night)
    {
        WriteNotices(html, night);
        StatisticsSection.WriteHeadlines(html, night);
        TimelineSection.Write(html, night);
        using (html.Open("div", "columns"))
        {
            StatisticsSection.WriteStages(html, night);
            AgreementSection.Write(html, night);
            SpectrumSection.Write(html, night);
        }

        CycleSection.Write(html, night);
        WaveSection.Write(html, night);
        EventSection.Write(html, night.Axis, night.Summary);
        BodySection.Write(html, night.Axis, night.Summary);
        TraceSection.Write(html, night);
        CloseupSection.Write(html, night);
        BandSection.Write(html, night);
        SignalSection.Write(html, night.Recording, night.Axis, night.Summary);
        AnnotationSection.Write(html, night.Recording, night.Axis);
        MethodSection.Write(html);
    }

    private static void WriteNotices(Html html, Night night)
    {
        if (night.Wording.Stages() is string whose)
        {
            html.Add($"""<p class="notice">{whose}</p>""");
        }

        var sleep = night.Summary.Sleep;
        if (night.Summary.Epochs == 0)
        {
            html.Add($"""<p class="notice"><b>Nothing could be staged.</b> The recording is shorter than 30 s.</p>""");
        }
        else if (night.Summary.Sources.IsPersons)
        {
            WriteUnscored(html, sleep);
        }
        else if (sleep.ScoredSeconds == 0)
        {
            html.Add($"""
                <p class="notice"><b>Nothing could be staged.</b> No 30 s epoch had enough usable signal.
                See <a href="#signal">Signal quality</a>.</p>
                """);
        }
        else if (sleep.UnscoredSeconds * 10L >= sleep.RecordingSeconds)
        {
            html.Add($"""
                <p class="notice"><b>{Words.Duration(sleep.UnscoredSeconds)} could not be staged</b> for lack of usable
                signal. The statistics describe the other {Words.Duration(sleep.ScoredSeconds)}.</p>
                """);
        }
    }

    private static void WriteUnscored(Html html, SleepStatistics sleep)
    {
        if (sleep.UnscoredSeconds > 0)
        {
            html.Add($"""
                <p class="notice"><b>{Words.Duration(sleep.UnscoredSeconds)} have no stage</b> there.
                The statistics describe the other {Words.Duration(sleep.ScoredSeconds)}.</p>
                """);
        }
    }
}
