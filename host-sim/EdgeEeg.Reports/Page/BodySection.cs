using EdgeEeg.Core.Analysis;
using EdgeEeg.Reports.Collecting;
using EdgeEeg.Reports.Drawing;
using EdgeEeg.Signal;
using static System.FormattableString;

namespace EdgeEeg.Reports.Page;

/// <summary>The channels that are not EEG: the size of each over the recording, and ten seconds of it.</summary>
internal static class BodySection
{
    public static void Write(Html html, TimeAxis axis, RunSummary summary)
    {
        BodyTrace[] traces = [.. summary.BodyTraces.Where(trace => trace.Excerpt.Length > 0)];
        if (traces.Length == 0)
        {
            return;
        }

        using var section = html.Open("section", "long");
        html.Add($"""
            <h2>Signals other than EEG</h2>
            <p class="caption">Without offset and mains; traces are negative up, but for ECG. These are checked for
            contact, and count in no stage, wave or band power.</p>
            """);
        using (html.Open("figure", "panels"))
        {
            Array.ForEach(traces, trace => WriteLevels(html, axis, trace, labelled: trace == traces[^1]));
        }

        using var scroller = html.Open("div", "scrolls");
        using var figure = html.Open("figure", "panels traces");
        Array.ForEach(traces, trace => WriteExcerpt(html, axis, trace));
    }

    private static string KindOf(BodyTrace trace) => trace.Channel.Input.Kind is var kind and not ChannelKind.Other
        ? kind.ToString().ToUpperInvariant()
        : "other signal";

    private static void WriteLevels(Html html, TimeAxis axis, BodyTrace trace, bool labelled)
    {
        double[] levels = trace.Levels();
        double most = Math.Max(1, Math.Ceiling(levels.Max()));
        html.Add($"<h3>{trace.Channel.Name} <small>{KindOf(trace)}, rms from 0 to {most} µV</small></h3>");
        using var plot = new Plot(
            html, labelled ? "confidence labelled" : "confidence", $"Size of {trace.Channel.Name} over time",
            axis.Scale, new Scale(most, 0));
        plot.Draw("area", pen => pen.Columns(levels, trace.SecondsPerColumn));
        if (labelled)
        {
            axis.DrawLabels(plot);
        }
    }

    private static void WriteExcerpt(Html html, TimeAxis axis, BodyTrace trace)
    {
        // A power of two times 25 µV that holds the largest sample.
        double range = 25 * Math.Pow(2, Math.Ceiling(Math.Log2(Math.Max(1, trace.Excerpt.Max(Math.Abs) / 25))));
        html.Add($"<h3>{trace.Channel.Name} <small>from {axis.Moment(trace.ExcerptOnsetSeconds)}</small></h3>");
        using var plot = new Plot(
            html, "trace labelled", $"{KindOf(trace)}: {trace.Channel.Name}", new Scale(0, BodyTrace.ExcerptSeconds),
            trace.Channel.Input.Kind == ChannelKind.Ecg ? new Scale(range, -range) : new Scale(-range, range));
        for (int second = 0; second <= BodyTrace.ExcerptSeconds; second += 2)
        {
            plot.Draw("grid", pen => pen.Vertical(second));
            plot.LabelBelow(second, Invariant($"{second} s"));
        }

        plot.Draw("eeg", pen => trace.Excerpt.Index().ToList().ForEach(
            sample => pen.To((double)sample.Index / Tick.WideRateHz, sample.Item)));
        plot.BarLeft(
            -range / 2, range / 2, range < 1000 ? Invariant($"{range} µV") : Invariant($"{range / 1000} mV"));
    }
}
