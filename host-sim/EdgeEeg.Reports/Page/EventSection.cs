using EdgeEeg.Reports.Collecting;
using EdgeEeg.Reports.Drawing;
using EdgeEeg.Reports.Screen;

namespace EdgeEeg.Reports.Page;

/// <summary>The events of every detector that a developer has added: when they came, and on which channels.</summary>
internal static class EventSection
{
    public static void Write(Html html, TimeAxis axis, RunSummary summary)
    {
        if (summary.AddedEvents.Count == 0)
        {
            return;
        }

        using var section = html.Open("section");
        html.Add($"<h2>Further events</h2>");
        foreach (EventTotal total in summary.AddedEvents)
        {
            Strip onsets = total.Onsets;
            double[] counts = [.. Enumerable.Range(0, onsets.Columns).Select(column => (double)onsets[column, 0])];
            string channels = string.Join(", ", total.ByChannel.Select(channel => $"{channel.Name} {channel.Count}"));
            using var figure = html.Open("figure", "panels");
            html.Add($"""
                <h3>{total.Kind.Title} <small>{total.Kind.Label} · {Words.Counted(total.Count, "event")}</small></h3>
                """);
            using (var plot = new Plot(
                html, "confidence labelled", $"{total.Kind.Title} over time", axis.Scale,
                new Scale(Math.Max(1, counts.Max()), 0)))
            {
                plot.Draw("area", pen => pen.Columns(counts, onsets.TicksPerColumn * Units.SecondsPerTick));
                axis.DrawLabels(plot);
            }

            html.Add($"<figcaption>{(total.Count == 0 ? "None" : channels)}. events.csv has each.</figcaption>");
        }
    }
}
