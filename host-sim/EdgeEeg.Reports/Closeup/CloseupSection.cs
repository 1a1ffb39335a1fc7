using EdgeEeg.Core.Sleep;
using EdgeEeg.Reports.Collecting;
using EdgeEeg.Reports.Drawing;
using EdgeEeg.Reports.Page;
using EdgeEeg.Signal.Dsp;
using EdgeEeg.Signal.Kernels;
using static System.FormattableString;

namespace EdgeEeg.Reports.Closeup;

/// <summary>One epoch as the papers picture it: scalogram, Hurst curve, spectrum and wavelet levels.</summary>
internal sealed class CloseupSection(Html html, ChosenEpoch chosen)
{
    private const int Seconds = SleepStages.EpochSeconds;
    private const int ColourDecibels = 36;

    private static readonly Scale Time = new(0, Seconds);

    public static void Write(Html html, Night night)
    {
        ChosenEpoch chosen = night.Chosen;
        if (chosen.Index is not int index)
        {
            if (night.Recording.ChosenEpoch is int wanted)
            {
                html.Add($"""
                    <section><h2>Epoch {wanted} in close-up</h2>
                    <p>It has too little usable signal to draw.</p></section>
                    """);
            }

            return;
        }

        StagedEpoch epoch = night.Hypnogram[index];
        string flaw = chosen.IsWhole ? "" : " Part of it was unusable, and the spectrum leaves that out.";
        using var section = html.Open("section", "long");
        html.Add($"""
            <h2>Epoch {index} in close-up
            <small>{night.Axis.Moment(index * Seconds)} · {night.Summary.Stages[index].Name()} ·
            {epoch.Derivation}</small></h2>
            <p class="caption">At 200 Hz, negative up.{flaw} Choose another with --epoch.</p>
            """);
        using var scroller = html.Open("div", "scrolls");
        new CloseupSection(html, chosen).Write();
    }

    /// <summary>The next of 1, 2, 5, 10 and so on that holds every sample.</summary>
    private static double Range(double[] signal)
    {
        double reach = Math.Max(0.1, Math.Max(signal.Max(), -signal.Min()));
        double decade = Math.Pow(10, Math.Floor(Math.Log10(reach)));
        return decade * (reach <= decade ? 1 : reach <= 2 * decade ? 2 : reach <= 5 * decade ? 5 : 10);
    }

    private static void LabelTime(Plot plot, int step)
    {
        for (int second = 0; second <= Seconds; second += step)
        {
            plot.LabelBelow(second, Invariant($"{second} s"));
        }
    }

    private void Write()
    {
        double[] signal = Array.ConvertAll(chosen.Signal, value => value * Units.MicrovoltsPerStep);
        using (html.Open("figure", "panels traces"))
        {
            WriteTrace("trace", "The epoch", signal, stride: 4, labelled: false);
            WriteScalogram(signal);
            WriteHurst();
            WriteSpectrum();
        }

        var levels = new WaveletLevels(chosen.Signal);
        html.Add($"<h3>Wavelet levels <small>db6, each to its own scale; An is the signal less D1 to Dn</small></h3>");
        using var grid = html.Open("figure", "levels traces");
        for (int level = 1; level <= WaveletLevels.Count; level++)
        {
            double edgeHz = (double)ChosenEpoch.RateHz / (2 << level);
            WriteLevel(
                Invariant($"A{level}"), Invariant($"below {edgeHz:G3} Hz"), levels.Approximations[level - 1], level);
            WriteLevel(
                Invariant($"D{level}"), Invariant($"{edgeHz:G3}–{2 * edgeHz:G3} Hz"), levels.Details[level - 1], level);
        }
    }

    private void WriteLevel(string name, string band, double[] signal, int level)
    {
        using var panel = html.Open("div", "panels");
        html.Add($"<h3>{name} <small>{band}</small></h3>");
        WriteTrace("band", name, signal, stride: 15, labelled: level == WaveletLevels.Count);
    }

    /// <summary>
    /// Draws the lowest and the highest sample of each stride, in their order, so that no peak is lost.
    /// </summary>
    private void WriteTrace(string style, string description, double[] signal, int stride, bool labelled)
    {
        double range = Range(signal);
        using var plot =
            new Plot(html, labelled ? $"{style} labelled" : style, description, Time, new Scale(-range, range));
        plot.Draw("eeg", pen =>
        {
            for (int first = 0; first < signal.Length; first += stride)
            {
                int lowest = first, highest = first;
                for (int at = first; at < first + stride; at++)
                {
                    (lowest, highest) =
                        (signal[at] < signal[lowest] ? at : lowest, signal[at] > signal[highest] ? at : highest);
                }

                int earlier = Math.Min(lowest, highest), later = Math.Max(lowest, highest);
                pen.To((double)earlier / ChosenEpoch.RateHz, signal[earlier])
                    .To((double)later / ChosenEpoch.RateHz, signal[later]);
            }
        });
        plot.BarLeft(-range / 2, range / 2, Invariant($"{range:0.#} µV"));
        if (labelled)
        {
            LabelTime(plot, 10);
        }
    }

    private void WriteScalogram(double[] signal)
    {
        float[][] amplitudes = Scalogram.Amplitudes(signal, ChosenEpoch.RateHz);
        double top = Math.Ceiling(20 * Math.Log10(Math.Max(0.1, amplitudes.Max(row => row.Max()))));
        var colours = new Scale(top - ColourDecibels, top);
        html.Add($"""
            <h3>Scalogram <small>Morlet wavelets</small> <small class="key">{colours.First}
            <img alt="dark to light" src="data:image/png;base64,{Convert.ToBase64String(HeatMap.Key())}">
            {colours.Last} dB re 1 µV</small></h3>
            """);
        var octaves = new Scale(Math.Log2(Scalogram.Hertz(-0.5)), Math.Log2(Scalogram.Hertz(Scalogram.Rows - 0.5)));
        using var plot = new Plot(html, "spectrogram", "Scalogram", Time, octaves);
        plot.Picture(
            HeatMap.Png(amplitudes[0].Length, Scalogram.Rows,
                (column, row) => colours.Fraction(20 * Math.Log10(amplitudes[row][column]))), Seconds);
        for (int hz = 1; hz < Scalogram.HighestHz; hz *= 2)
        {
            plot.LabelLeft(Math.Log2(hz), Invariant($"{hz} Hz"));
        }
    }

    private void WriteHurst()
    {
        const double SecondsPerPoint = 0.01;
        html.Add($"<h3>Hurst exponent <small>of the next second, in sections of 2.5 s; lower is rougher</small></h3>");
        using var plot = new Plot(html, "hurst labelled", "Hurst curve", Time, new Scale(1.75, 0));
        var hurst = new HurstCurve(new ManagedKernels(), 1);
        int[] curve = new int[HurstCurve.Points];
        plot.Draw("grid", pen => pen.Horizontal(0.5).Horizontal(1).Horizontal(1.5));
        for (int first = 0; first < ChosenEpoch.Length; first += HurstCurve.SectionFrames)
        {
            hurst.Compute(chosen.Signal[first..(first + HurstCurve.SectionFrames)], curve);
            double onset = (double)first / ChosenEpoch.RateHz;
            plot.Draw("eeg", pen =>
            {
                for (int point = 0; point < curve.Length; point++)
                {
                    pen.To(onset + (point * SecondsPerPoint), (double)curve[point] / (1 << HurstCurve.FractionBits));
                }
            });
        }

        for (double level = 0; level <= 1.5; level += 0.5)
        {
            plot.LabelLeft(level, Invariant($"{level}"));
        }

        LabelTime(plot, 5);
    }

    private void WriteSpectrum()
    {
        // Above 40 Hz lie the resampler's edge and the notch.
        const int HighestHz = 40;
        double[] decibels = [.. chosen.Spectrum.Skip(1).Take((int)(HighestHz / EpochSample.BinHz))
            .Select(power => 10 * Math.Log10(Math.Max(power, 1) * Units.SquareMicrovoltsPerStep / EpochSample.BinHz))];
        var down = new Scale(10 * Math.Floor((decibels.Max() / 10) + 1), 10 * Math.Floor(decibels.Min() / 10));
        html.Add($"<h3>Spectrum <small>dB re 1 µV²/Hz</small></h3>");
        using var plot = new Plot(html, "trace labelled", "Spectrum of the epoch", new Scale(0, HighestHz), down);
        plot.Draw("grid", pen => SpectrumSection.DrawGrid(plot, pen, new Scale(0, HighestHz), down));
        plot.Draw(
            "curve N2",
            pen => decibels.Index().ToList().ForEach(bin => pen.To((bin.Index + 1) * EpochSample.BinHz, bin.Item)));
    }
}
