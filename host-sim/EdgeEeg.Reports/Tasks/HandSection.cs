using EdgeEeg.Core.Tasks;
using EdgeEeg.Reports.Drawing;
using EdgeEeg.Signal.Inference;
using static System.FormattableString;

namespace EdgeEeg.Reports.Tasks;

/// <summary>Left against right hand: the score beside chance, and the trials that it rests on.</summary>
internal static class HandSection
{
    public static void Write(Html html, TaskSummary summary)
    {
        if (summary.Hands is not { } trials)
        {
            return;
        }

        using var section = html.Open("section");
        html.Add($"<h2>Left against right hand <small>from C3 and C4, trained on this person</small></h2>");
        if (summary.HandScore is not { } score)
        {
            html.Add($"<p>{TaskSummary.NoHandScore}</p>");
            return;
        }

        html.Add($"""
            <p><b>{(score.ByChance < 0.05 ? "Better than chance." : "Not shown to be better than chance.")}</b>
            {score.Sentence}</p>
            <p class="legend"><span><i class="swatch rest"></i>left: {score.LeftsCorrect} of {score.Lefts}</span>
            <span><i class="swatch task"></i>right: {score.RightsCorrect} of {score.Rights}</span></p>
            """);
        using var figure = html.Open("figure", "panels");
        foreach (int band in new[] { TaskBands.Alpha, TaskBands.Beta })
        {
            html.Add($"""
                <h3>C3 against C4 in {TaskBands.Name(band)}
                <small>a line for each trial; a hand damps the other side</small></h3>
                """);
            WriteTrials(html, trials, band);
        }
    }

    private static void WriteTrials(Html html, HandTrials trials, int band)
    {
        double[] decibels = [.. Enumerable.Range(0, trials.Count)
            .Select(trial => 10 * Math.Log10(2) * trials.Ratio(trial, band) / Network.One)];
        int step = 1 + (int)((decibels.Max() - decibels.Min()) / 6);
        var across = new Scale(
            step * Math.Floor((decibels.Min() - 0.1) / step), step * Math.Ceiling((decibels.Max() + 0.1) / step));
        using var plot =
            new Plot(html, "states labelled", $"C3 against C4 in {TaskBands.Name(band)}", across, new Scale(-0.5, 1.5));
        for (int level = (int)across.First; level <= across.Last; level += step)
        {
            plot.Draw("grid", pen => pen.Vertical(level));
            plot.LabelBelow(level, Invariant($"{level} dB"));
        }

        foreach (var (hand, name, colour) in new[] { (Hand.Left, "left", "rest"), (Hand.Right, "right", "task") })
        {
            plot.LabelLeft((int)hand, name);
            plot.Draw($"curve {colour}", pen =>
            {
                foreach (var (_, level) in decibels.Index().Where(trial => trials.Marked(trial.Index) == hand))
                {
                    pen.Line(level, (int)hand - 0.35, level, (int)hand + 0.35);
                }
            });
        }
    }
}
