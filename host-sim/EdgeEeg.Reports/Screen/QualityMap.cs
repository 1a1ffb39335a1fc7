using EdgeEeg.Core.Artifacts;
using EdgeEeg.Core.Events;
using EdgeEeg.Reports.Drawing;
using EdgeEeg.Reports.Page;

namespace EdgeEeg.Reports.Screen;

/// <summary>
/// Channel by time: a bar in the colour of the main cause, as tall as the share of the time that was lost.
/// </summary>
internal static class QualityMap
{
    private const int Heights = 4;

    public static void Write(Html html, TimeAxis axis, IReadOnlyList<ChannelSummary> channels)
    {
        ChannelSummary[] rows = [.. channels.Where(channel => channel.Screened != null)];
        if (rows.Length == 0 || axis.Scale.Last <= 0)
        {
            return;
        }

        int ticks = rows[0].Screened!.Causes.TicksPerColumn;
        using var figure = html.Open("figure", "panels");
        WriteLegend(html, ChannelVerdict.Faults.Where(cause => rows.Any(row => row.Screened!.Share(cause) > 0)));
        html.Add($"""<div style="--rows:{rows.Length}">""");
        using (var plot = new Plot(
            html, "quality labelled", "Quality of each channel over time", axis.Scale, new Scale(0, rows.Length)))
        {
            plot.Draw("fill none", pen => Array.ForEach(
                [.. Enumerable.Range(0, rows.Length)], row => pen.Box(0, row + 0.1, axis.Scale.Last, row + 0.9)));
            IEnumerable<Bar> all = rows.SelectMany((channel, row) => Bars(channel.Screened!.Causes, row));
            foreach (IGrouping<EventKind, Bar> bars in all.GroupBy(bar => bar.Cause))
            {
                plot.Draw($"fill {bars.Key.Name}", pen => bars.ToList().ForEach(bar => pen.Box(
                    bar.First * ticks * Units.SecondsPerTick, bar.Row + 0.9 - (0.8 * bar.Height / Heights),
                    bar.End * ticks * Units.SecondsPerTick, bar.Row + 0.9)));
            }

            for (int row = 0; row < rows.Length; row++)
            {
                plot.LabelLeft(row + 0.5, Label(rows[row].Channel));
            }

            axis.DrawLabels(plot);
        }

        html.Add($"</div>");
        if (ticks > 1)
        {
            html.Add($"""
                <figcaption>Each bar stands for {Words.Duration(ticks * Units.SecondsPerTick)}. Its height is the
                share that was lost, rounded up to a quarter, and its colour the main cause.</figcaption>
                """);
        }
    }

    /// <summary>A name that fits a plot's margin.</summary>
    public static string Label(ConnectedChannel channel) =>
        channel.Name.Length <= 7 ? channel.Name : $"{channel.Name[..6]}…";

    public static string Title(EventKind cause) =>
        cause == EventKinds.None ? "clean" : cause.Label;

    private static void WriteLegend(Html html, IEnumerable<EventKind> causes)
    {
        using var legend = html.Open("p", "legend");
        foreach (EventKind cause in causes.Prepend(EventKinds.None))
        {
            html.Add($"""<span><i class="swatch {cause.Name}"></i>{Title(cause)}</span>""");
        }
    }

    /// <summary>Neighbours that look alike are joined.</summary>
    private static List<Bar> Bars(Strip strip, int row)
    {
        var bars = new List<Bar>();
        for (int column = 0; column < strip.Columns; column++)
        {
            int lost = ChannelVerdict.Faults.Sum(cause => strip[column, cause.Severity]);
            if (lost > 0)
            {
                var bar = new Bar(
                    row,
                    ChannelVerdict.Faults.MaxBy(cause => strip[column, cause.Severity])!,
                    (int)Math.Ceiling((double)Heights * lost / (lost + strip[column, EventKinds.None.Severity])),
                    column,
                    column + 1);
                if (bars.Count > 0 && bars[^1] == bar with { First = bars[^1].First, End = column })
                {
                    bars[^1] = bars[^1] with { End = bar.End };
                }
                else
                {
                    bars.Add(bar);
                }
            }
        }

        return bars;
    }

    private readonly record struct Bar(int Row, EventKind Cause, int Height, int First, int End);
}
