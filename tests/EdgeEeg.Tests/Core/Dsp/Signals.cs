using System.Globalization;
using System.Runtime.InteropServices;
using EdgeEeg.Signal;
using EdgeEeg.Workbench.Feed;

namespace EdgeEeg.Tests.Core.Dsp;

/// <summary>One-channel signals in the firmware's samples, and ways to compare them.</summary>
internal static class Signals
{
    public const double StepsPerMicrovolt = (double)Samples.FullScale / Samples.FullScaleMicrovolts;

    public static int[] Sine(double hz, double rateHz, double microvolts, int count) =>
        [.. Enumerable.Range(0, count)
            .Select(n => (int)Math.Round(microvolts * StepsPerMicrovolt * Math.Sin(2 * Math.PI * hz * n / rateHz)))];

    /// <summary>Synthetic noise that falls with frequency as EEG does, of about 35 µV rms.</summary>
    public static int[] Noise(int seed, int count, double offsetMicrovolts = 0)
    {
        var random = new Random(seed);
        double level = 0;
        return [.. Enumerable.Range(0, count).Select(_ =>
            (int)((offsetMicrovolts
                + (level = (0.97 * level) + (30 * (random.NextDouble() - 0.5)))) * StepsPerMicrovolt))];
    }

    /// <summary>A person's C3 at 250 Hz.</summary>
    public static int[] RealEeg(int count)
    {
        using var feed = RecordingFeed.Open(Directory.GetFiles(Folders.Data("tasks/arithmetic"), "*-rest.edf").Min());
        float[] frames = new float[count * DefaultChannels.Count];
        feed.Read(frames);
        return [.. frames.Chunk(DefaultChannels.Count)
            .Select(frame => (int)Math.Round(frame[DefaultChannels.C3] * StepsPerMicrovolt))];
    }

    public static double Rms(IEnumerable<double> values) => Math.Sqrt(values.Average(value => value * value));

    public static double Rms(IEnumerable<int> values) => Rms(values.Select(value => (double)value));

    public static double Decibels(double ratio) => 20 * Math.Log10(ratio);

    /// <summary>
    /// Runs Python statements on the signal x. Each call of show(values) in them gives one array back.
    /// </summary>
    public static double[][] InPython(int[] signal, string statements)
    {
        using var folder = new TempFolder();
        File.WriteAllBytes(folder["x"], MemoryMarshal.AsBytes(signal.AsSpan()));
        string script = "import sys, numpy as np, pywt, scipy.signal as ss\nx = np.fromfile(sys.argv[1], '<i4').astype(float)\n"
            + $"def show(values): print(*np.ravel(values))\n{statements}";
        return [.. Python.Run(script, folder["x"]).Trim().Split('\n').Select(line =>
            line.Split(' ').Select(word => double.Parse(word, CultureInfo.InvariantCulture)).ToArray())];
    }
}
