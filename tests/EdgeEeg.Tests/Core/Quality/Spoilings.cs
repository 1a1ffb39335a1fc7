using System.Numerics;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.IntegralTransforms;

namespace EdgeEeg.Tests.Core.Quality;

/// <summary>Synthetic signals in µV, of a quarter of an hour and a little more. They prove no accuracy.</summary>
internal static class Spoilings
{
    public const int RateHz = 128, Length = 1 << 17, Seconds = Length / RateHz;

    /// <summary>Gaussian noise whose power falls as 1 / f to the slope.</summary>
    public static double[] Noise(int seed, double slope, double rms) =>
        Shaped(seed, rms, hertz => Math.Pow(Math.Max(hertz, 0.1), -slope / 2));

    public static double[] Sweat(int seed, double rms) => Shaped(seed, rms, hertz => hertz is > 0.05 and < 0.4 ? 1 : 0);

    /// <summary>Pink noise with an alpha rhythm.</summary>
    public static double[] Eeg(int seed, double rms = 15) => Shaped(
        seed, rms, hertz => Math.Pow(Math.Max(hertz, 0.3), -0.6) + (0.6 * Math.Exp(-Math.Pow(hertz - 10, 2))));

    /// <summary>R waves at an uneven 65 a minute.</summary>
    public static double[] Ecg(int seed, double peak)
    {
        var random = new Random(seed);
        double[] wave = new double[Length];
        for (double beat = 1; beat < Seconds - 1; beat += 0.85 + (0.15 * random.NextDouble()))
        {
            for (int at = (int)(beat * RateHz) - 8; at < (beat * RateHz) + 8; at++)
            {
                wave[at] += peak * Math.Exp(-Math.Pow((((double)at / RateHz) - beat) / 0.015, 2));
            }
        }

        return wave;
    }

    public static double[] Plus(this double[] one, double[] other) => [.. one.Zip(other, (a, b) => a + b)];

    public static double[] Until(this double[] before, int second, double[] after) =>
        [.. before[..(second * RateHz)], .. after[(second * RateHz)..]];

    public static double[] Band(this double[] signal, double fromHz, double toHz) =>
        Filtered(signal, hertz => hertz >= fromHz && hertz <= toHz ? 1 : 0);

    private static double[] Shaped(int seed, double rms, Func<double, double> gain)
    {
        double[] white = new double[Length];
        Normal.Samples(new Random(seed), white, 0, 1);
        double[] wave = Filtered(white, gain);
        double scale = rms / Math.Sqrt(wave.Average(value => value * value));
        return Array.ConvertAll(wave, value => value * scale);
    }

    private static double[] Filtered(double[] signal, Func<double, double> gain)
    {
        Complex[] bins = Array.ConvertAll(signal, value => new Complex(value, 0));
        Fourier.Forward(bins);
        for (int bin = 0; bin < Length; bin++)
        {
            bins[bin] *= gain((double)Math.Min(bin, Length - bin) / Seconds);
        }

        Fourier.Inverse(bins);
        return Array.ConvertAll(bins, value => value.Real);
    }
}
