using EdgeEeg.Core.Tasks;
using EdgeEeg.Reports.Drawing;
using EdgeEeg.Reports.Page;
using static System.FormattableString;

namespace EdgeEeg.Reports.Tasks;

/// <summary>
/// Band powers on the head, seen from above. Each electrode is a disc: nothing is made up between them.
/// </summary>
internal static class HeadMaps
{
    private const int MostMarkedRows = 8;
    private const double FullColourDecibels = 6;

    /// <summary>In dB; null unless the input has power in both.</summary>
    public static double? Change(Period period, Period baseline, int band, int input) =>
        period.Power(band, input) is > 0 and double power && baseline.Power(band, input) is > 0 and double before
            ? 10 * Math.Log10(power / before)
            : null;

    public static void Write(Html html, TaskSummary summary)
    {
        Period baseline = summary.Baseline;
        if (baseline.Mean(TaskBands.Alpha) == null || baseline.Eeg.All(channel => channel.Input.Place == null))
        {
            return;
        }

        using var section = html.Open("section", "long");
        html.Add($"""
            <h2>Band powers on the head</h2>
            <p class="caption">Seen from above, nose up. After the first row, orange is a rise from the baseline
            and blue a fall; {FullColourDecibels} dB is the full colour. An empty disc had no clean signal.</p>
            """);
        using var scroller = html.Open("div", "scrolls");
        WriteRow(html, baseline, "mean power in µV²", (band, input) => PowerDisc(baseline, band, input));
        Period[] periods = [summary.Task, .. summary.Marked.Take(MostMarkedRows)];
        foreach (Period period in periods.Where(period => period.Seconds > 0))
        {
            WriteRow(
                html, period, "change in dB",
                (band, input) => Change(period, baseline, band, input) is double change ? ChangeDisc(change) : null);
        }
    }

    private static Disc? PowerDisc(Period baseline, int band, int input)
    {
        double most = baseline.Eeg.Max(other => baseline.Power(band, other.Index) ?? 0.001);
        return baseline.Power(band, input) is double power
            ? new Disc(Invariant($"{Math.Round(power, power < 9.95 ? 1 : 0)}"), "level", power / most)
            : null;
    }

    private static Disc ChangeDisc(double decibels) => new(
        Invariant($"{decibels:+0.0;−0.0;0.0}"),
        decibels > 0 ? "rise" : "fall",
        Math.Abs(decibels) / FullColourDecibels);

    private static void WriteRow(Html html, Period period, string unit, Func<int, int, Disc?> discOf)
    {
        ConnectedChannel[] placed = Array.FindAll(period.Eeg, channel => channel.Input.Place != null);
        (int X, int Y)[] points = Array.ConvertAll(placed, channel => HeadPoint.Of(channel.Input));
        using var figure = html.Open("figure", "scalps");
        html.Add($"<h3>{period.Name} <small>{Words.Duration(period.Seconds)} · {unit}</small></h3>");
        for (int band = 0; band < TaskBands.Count; band++)
        {
            string title =
                Invariant($"{TaskBands.Name(band)} {TaskBands.LowestHz(band)}–{TaskBands.HighestHz(band)} Hz");
            html.Add($"""
                <svg viewBox="-106 -114 212 238" role="img" aria-label="{period.Name}: {title}">
                <path class="outline" d="M-12-99 0-112 12-99"/><circle class="outline" r="100"/>
                <text class="title" y="119">{title}</text>
                """);
            foreach (var (channel, (x, y)) in placed.Zip(points))
            {
                double scale = HeadPoint.DiscScale((x, y), points);
                Disc disc = discOf(band, channel.Index) ?? new Disc("", "level", 0);
                if (scale < 1)
                {
                    html.Add($"""<g transform="translate({x} {y}) scale({scale:0.##}) translate({-x} {-y})">""");
                }

                html.Add($"""
                    <circle class="{disc.Style}" cx="{x}" cy="{y}" r="{HeadPoint.DiscRadius}"
                    style="--share:{Math.Min(disc.Share, 1):0.##}"/>
                    <text class="name" x="{x}" y="{y - 5}">{string.Concat(channel.Name.Take(6))}</text>
                    <text x="{x}" y="{y + 8}">{disc.Text}</text>
                    """);
                if (scale < 1)
                {
                    html.Add($"</g>");
                }
            }

            html.Add($"</svg>");
        }
    }

    private sealed record Disc(string Text, string Style, double Share);
}
