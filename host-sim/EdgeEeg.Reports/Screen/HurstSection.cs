using EdgeEeg.Core.Analysis;
using EdgeEeg.Core.Artifacts;
using EdgeEeg.Core.Events;
using EdgeEeg.Reports.Drawing;
using EdgeEeg.Signal;
using EdgeEeg.Signal.Dsp;
using EdgeEeg.Signal.Kernels;
using static System.FormattableString;

namespace EdgeEeg.Reports.Screen;

/// <summary>The device's Hurst curve of a clean section, of one with eye activity and of one with muscle.</summary>
internal static class HurstSection
{
    private const double StepSeconds = 0.01, Highest = 1.6;

    /// <summary>H every 10 ms, from 2.5 s of one channel at 200 Hz.</summary>
    public static double[] Curve(int[] samples)
    {
        int[] curve = new int[HurstCurve.Points];
        new HurstCurve(new ManagedKernels(), 1).Compute(samples, curve);
        return Array.ConvertAll(curve, value => (double)value / (1 << HurstCurve.FractionBits));
    }

    public static void Write(Html html, TimeAxis axis, ConnectedChannel[] channels, Excerpt[] excerpts)
    {
        var chosen = new[] { EventKinds.None, EventKinds.Eye, EventKinds.Muscle }
            .SelectMany(cause => Sections(excerpts)
                .Where(section => section.Causes.Contains(cause)
                    && section.Causes.All(other => other == cause || other == EventKinds.None))
                .OrderByDescending(section => section.Causes.Count(other => other == cause))
                .Take(1)
                .Select(section => (Cause: cause, section.Row, section.FirstTick, Curve: Curve(section.Samples))))
            .ToList();
        if (chosen.Count == 0)
        {
            return;
        }

        using var section = html.Open("section");
        html.Add($"""
            <h2>Hurst curves</h2>
            <p class="caption">The Hurst exponent of the second that starts at each moment, in 2.5 s of the traces
            above. It is near 0 for noise, and near 1 or above for smooth swings.
            Only a Hurst model decides by it.</p>
            """);
        using var figure = html.Open("figure", "panels");
        using (html.Open("p", "legend"))
        {
            chosen.ForEach(curve => html.Add($"""
                <span><i class="swatch exponent {curve.Cause.Name}"></i>{QualityMap.Title(curve.Cause)}:
                {channels[curve.Row].Name} from {axis.Moment(curve.FirstTick * Units.SecondsPerTick)}</span>
                """));
        }

        using var plot = new Plot(html, "spectra labelled", "Hurst exponent over time",
            new Scale(0, (HurstCurve.Points - 1) * StepSeconds), new Scale(Highest, 0));
        for (double mark = 0; mark <= 1.5; mark += 0.5)
        {
            plot.Draw("grid", pen => pen.Horizontal(mark).Vertical(mark));
            plot.LabelLeft(mark, Invariant($"{mark:0.0}"));
            plot.LabelBelow(mark, Invariant($"{mark} s"));
        }

        chosen.ForEach(curve => plot.Draw(
            $"curve exponent {curve.Cause.Name}", pen =>
                curve.Curve.Index().ToList().ForEach(point => pen.To(point.Index * StepSeconds, point.Item))));
    }

    private static IEnumerable<(int Row, int FirstTick, EventKind[] Causes, int[] Samples)> Sections(
        Excerpt[] excerpts) =>
        from excerpt in excerpts
        from row in Enumerable.Range(0, excerpt.Causes.Length)
        from section in Enumerable.Range(0, excerpt.Causes[row].Length / HurstFeatures.SectionTicks)
        let first = section * HurstFeatures.SectionTicks
        select (
            row,
            excerpt.FirstTick + first,
            excerpt.Causes[row].Skip(first).Take(HurstFeatures.SectionTicks).ToArray(),
            excerpt.Samples[row].Skip(first * Tick.WideFrames).Take(HurstCurve.SectionFrames).ToArray());
}
