using EdgeEeg.Core.Events;
using EdgeEeg.Core.Sleep;
using EdgeEeg.Reports.Collecting;
using EdgeEeg.Reports.Drawing;

namespace EdgeEeg.Reports.Page;

/// <summary>The sleep waves: their densities in each stage, and their marks on a trace.</summary>
internal static class WaveSection
{
    public static void Write(Html html, Night night)
    {
        if (night.Summary.Waves is not { } waves)
        {
            return;
        }

        using var section = html.Open("section");
        html.Add($"<h2>Sleep waves in each stage <small>on {string.Join(", else ", waves.Channels)}</small></h2>");
        using (html.Open("div", "scrolls"))
        using (html.Open("table", "waves"))
        {
            using (html.Open("tr", "heads"))
            {
                html.Add($"<td></td>");
                waves.Stages.ToList().ForEach(stage =>
                    html.Add($"""<th><i class="swatch {stage.Stage.Style()}"></i>{stage.Stage.Name()}</th>"""));
            }

            foreach (EventKind type in WaveSummary.Types)
            {
                Row($"{type.Title} a minute", !type.IsValidated, stage => stage.PerMinute(type), "0.0", "");
            }

            Row("Time in slow waves", unvalidated: true, stage => 100 * stage.SlowWaveShare, "0", " %");
            Row("Time in alpha", unvalidated: true, stage => 100 * stage.AlphaShare, "0", " %");
            Row("Time in ripple (low, mixed activity)", unvalidated: true, stage => 100 * stage.RippleShare, "0", " %");
        }

        html.Add($"""
            <p class="caption">By {(night.Summary.Sources.Given == null ? "final" : "given")} stage, in clean signal
            between lights off and on. The detectors do not know the stage. Alpha is read as
            far back on the head as possible. Unvalidated: no marked recordings were at hand to check it. K-complexes
            were checked only on traced waveforms, and need the recording's true sign (see --invert). events.csv has
            every wave on every channel.</p>
            """);

        void Row(string name, bool unvalidated, Func<StageWaves, double> value, string format, string unit)
        {
            double most = Math.Max(1, waves.Stages.Max(value));
            using var row = html.Open("tr");
            html.Add($"<th>{name} <small>{(unvalidated ? "unvalidated" : "")}</small></th>");
            foreach (double number in waves.Stages.Select(value))
            {
                string text = number.ToString(format, System.Globalization.CultureInfo.InvariantCulture);
                html.Add($"""<td class="shade" style="--share:{0.7 * number / most}">{text}{unit}</td>""");
            }
        }
    }

    /// <summary>Names the kinds that are marked on any of the samples.</summary>
    public static void WriteLegend(Html html, Night night, EpochSample[] samples)
    {
        EventKind[] marked = Array.FindAll(
            WaveSummary.Types, type => samples.Any(sample => sample.Waves.Exists(wave => wave.Type == type)));
        if (marked.Length > 0)
        {
            using var legend = html.Open("p", "legend");
            string channels = string.Join(" or ", samples
                .Select(sample => night.Hypnogram[sample.Index].Evidence?.Channel).OfType<string>().Distinct());
            html.Add($"<span>Shaded, as found on {channels}:</span>");
            Array.ForEach(
                marked, type => html.Add($"""<span><i class="swatch {type.Name}"></i>{type.Label}</span>"""));
        }
    }

    /// <summary>Shades the waves of an epoch, with a solid bar for each kind in a lane of its own.</summary>
    public static void Mark(Plot plot, EpochSample sample, double range)
    {
        foreach (IGrouping<EventKind, WaveMark> waves in sample.Waves.GroupBy(wave => wave.Type))
        {
            double start = sample.Index * SleepStages.EpochSeconds;
            bool isRhythm = waves.Key == EventKinds.Spindle || waves.Key == EventKinds.AlphaBurst;
            double lane = range * (isRhythm ? -0.96 : 0.96);
            plot.Draw($"wave {waves.Key.Name}", pen =>
                waves.ToList().ForEach(wave => pen.Box(wave.From - start, -range, wave.To - start, range)));
            plot.Draw($"level {waves.Key.Name}", pen =>
                waves.ToList().ForEach(wave => pen.Line(wave.From - start, lane, wave.To - start - 0.04, lane)));
        }
    }
}
