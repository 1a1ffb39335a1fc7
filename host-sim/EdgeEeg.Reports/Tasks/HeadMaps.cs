using EdgeEeg.Core.Tasks;
using EdgeEeg.Reports.Drawing;
using EdgeEeg.Reports.Page;
using EdgeEeg.Signal;
using static System.FormattableString;

namespace EdgeEeg.Reports.Tasks;

/// <summary>
/// Band powers on the head, seen from above. Each electrode is a disc: nothing is made up between them.
/// </summary>
internal static class HeadMaps
{
    private const int MostMarkedRows = 8;
    private const double FullColourDecibels = 6;

    /// <summary>
    /// The right electrode of each pair, in the order of the inputs, on a head of radius 100 with its nose up.
    /// </summary>
    private static readonly (int X, int Y)[] Places =
        [(24, -76), (30, -39), (65, -47), (80, 0), (38, 0), (65, 47), (30, 39), (24, 76)];

    /// <summary>In dB; null unless the input has power in both.</summary>
    public static double? Change(Period period, Period baseline, int band, int input) =>
        period.Power(band, input) is > 0 and double power && baseline.Power(band, input) is > 0 and double before
            ? 10 * Math.Log10(power / before)
            : null;

    public static void Write(Html html, TaskSummary summary)
    {
        Period baseline = summary.Baseline;
        if (baseline.Mean(TaskBands.Alpha) == null)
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
        WriteRow(html, baseline, "mean power in µV²", summary, (band, input) => PowerDisc(baseline, band, input));
        Period[] periods = [summary.Task, .. summary.Marked.Take(MostMarkedRows)];
        foreach (Period period in periods.Where(period => period.Seconds > 0))
        {
            WriteRow(
                html, period, "change in dB", summary,
                (band, input) => Change(period, baseline, band, input) is double change ? ChangeDisc(change) : null);
        }
    }

    private static Disc? PowerDisc(Period baseline, int band, int input)
    {
        double most = Montage.Inputs().Max(other => baseline.Power(band, other) ?? 0.001);
        return baseline.Power(band, input) is double power
            ? new Disc(Invariant($"{Math.Round(power, power < 9.95 ? 1 : 0)}"), "level", power / most)
            : null;
    }

    private static Disc ChangeDisc(double decibels) => new(
        Invariant($"{decibels:+0.0;−0.0;0.0}"),
        decibels > 0 ? "rise" : "fall",
        Math.Abs(decibels) / FullColourDecibels);

    private static void WriteRow(
        Html html, Period period, string unit, TaskSummary summary, Func<int, int, Disc?> discOf)
    {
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
            foreach (ConnectedChannel channel in summary.Channels.Select(connected => connected.Channel))
            {
                var (x, y) = Places[channel.Input / 2];
                x *= channel.Input % 2 == 0 ? -1 : 1;
                Disc disc = discOf(band, channel.Input) ?? new Disc("", "level", 0);
                html.Add($"""
                    <circle class="{disc.Style}" cx="{x}" cy="{y}" r="17"
                    style="--share:{Math.Min(disc.Share, 1):0.##}"/>
                    <text class="name" x="{x}" y="{y - 5}">{string.Concat(channel.Name.Take(6))}</text>
                    <text x="{x}" y="{y + 8}">{disc.Text}</text>
                    """);
            }

            html.Add($"</svg>");
        }
    }

    private sealed record Disc(string Text, string Style, double Share);
}
