using EdgeEeg.Core.Analysis;
using EdgeEeg.Core.Artifacts;
using EdgeEeg.Core.Events;
using EdgeEeg.Reports.Drawing;
using static System.FormattableString;

namespace EdgeEeg.Reports.Screen;

/// <summary>Ten seconds of every channel, on the colours of what was found.</summary>
internal static class ExcerptSection
{
    private const int Seconds = Excerpts.Ticks / Tick.PerSecond;

    public static void Write(
        Html html, TimeAxis axis, ConnectedChannel[] channels, Excerpt[] excerpts, bool hasFurtherBoards)
    {
        if (excerpts.Length == 0)
        {
            return;
        }

        using var section = html.Open("section", "long");
        html.Add($"""
            <h2>Traces with events</h2>
            <p class="caption">Without offset and mains, negative up, with a line every second.
            Colours are those of the map. A trace is cut off where it would cross its neighbour's baseline.
            {(hasFurtherBoards ? "These are the channels of the first board; the map above has all." : "")}</p>
            """);
        using var scroller = html.Open("div", "scrolls");
        foreach (Excerpt excerpt in excerpts)
        {
            // All but the largest tenth of the samples fit half of a row.
            int[] sizes = [.. excerpt.Samples.SelectMany(samples => samples).Select(Math.Abs).Order()];
            double needed = 2 * sizes[sizes.Length * 9 / 10] * Units.MicrovoltsPerStep, rowMicrovolts = 100;
            while (rowMicrovolts < needed)
            {
                rowMicrovolts *= 2;
            }

            using var figure = html.Open("figure", "panels traces");
            html.Add($"""
                <h3>{excerpt.Title} <small>from {axis.Moment(excerpt.FirstTick * Units.SecondsPerTick)} ·
                {rowMicrovolts} µV to a row</small></h3>
                <div style="--rows:{channels.Length}">
                """);
            WriteTraces(html, channels, excerpt, rowMicrovolts);
            html.Add($"</div>");
        }
    }

    private static void WriteTraces(Html html, ConnectedChannel[] channels, Excerpt excerpt, double rowMicrovolts)
    {
        using var plot = new Plot(html, "montage labelled", $"EEG: {excerpt.Title}", new Scale(0, Seconds),
            new Scale(-0.5, channels.Length + 0.5));
        var marks = excerpt.Causes.SelectMany(
            (causes, row) => causes.Select((cause, tick) => (Cause: cause, Row: row, At: tick * Units.SecondsPerTick)));
        foreach (var same in marks.Where(mark => mark.Cause != EventKinds.None).GroupBy(mark => mark.Cause))
        {
            plot.Draw($"fill tint {same.Key.Name}", pen => same.ToList().ForEach(
                mark => pen.Box(mark.At, mark.Row, mark.At + Units.SecondsPerTick, mark.Row + 1)));
        }

        plot.Draw("grid", pen => Enumerable.Range(1, Seconds - 1).ToList().ForEach(second => pen.Vertical(second)));
        foreach (var (row, samples) in excerpt.Samples.Index())
        {
            plot.Draw("eeg", pen =>
            {
                for (int at = 0; at < samples.Length; at++)
                {
                    pen.To((double)at / Tick.WideRateHz,
                        row + 0.5 + Math.Clamp(samples[at] * Units.MicrovoltsPerStep / rowMicrovolts, -1, 1));
                }
            });
            plot.LabelLeft(row + 0.5, QualityMap.Label(channels[row]));
        }

        for (int second = 0; second <= Seconds; second += 2)
        {
            plot.LabelBelow(second, Invariant($"{second} s"));
        }
    }
}
