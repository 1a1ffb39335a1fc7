using System.Numerics;
using MathNet.Numerics.IntegralTransforms;

namespace EdgeEeg.Workbench.Review;

/// <summary>One trace's spectrum over the whole recording, in memory that does not grow with its length.</summary>
internal sealed class NightSpectrogram
{
    public const double HighestHz = 30;
    public const int Rows = 60;

    private const int MostColumns = 1500;

    /// <summary>The colours span the levels between these shares, so that artifacts do not wash out the rest.</summary>
    private const double DarkestShare = 0.03, BrightestShare = 0.98;

    private readonly double _columnSeconds;
    private readonly float[] _logPowerSums;
    private readonly int[] _blocks;
    private double[] _window = [];
    private Complex[] _spectrum = [];

    public NightSpectrogram(Trace trace, int epochs, double epochSeconds)
    {
        int epochsPerColumn = ((epochs - 1) / MostColumns) + 1;
        Trace = trace;
        _columnSeconds = epochsPerColumn * epochSeconds;
        _blocks = new int[((epochs - 1) / epochsPerColumn) + 1];
        _logPowerSums = new float[_blocks.Length * Rows];
    }

    public Trace Trace { get; }

    public double Seconds => _blocks.Length * _columnSeconds;

    /// <summary>Takes a few seconds of its own trace, unless they are flat or have a gap.</summary>
    public void Add(Trace trace, double onsetSeconds, ReadOnlySpan<double> values)
    {
        int column = (int)((onsetSeconds / _columnSeconds) + 1e-6);
        if (!ReferenceEquals(trace, Trace) || column >= _blocks.Length || !Transform(values))
        {
            return;
        }

        _blocks[column]++;
        double binsPerRow = HighestHz / Rows * _spectrum.Length / Trace.RateHz;
        for (int row = 0; row < Rows; row++)
        {
            int first = (int)Math.Ceiling(row * binsPerRow), end = (int)Math.Ceiling((row + 1) * binsPerRow);
            double power = 0;
            for (int bin = first; bin < end && bin <= _spectrum.Length / 2; bin++)
            {
                power += (_spectrum[bin] * Complex.Conjugate(_spectrum[bin])).Real / (end - first);
            }

            _logPowerSums[(column * Rows) + row] += (float)Math.Log(power);
        }
    }

    /// <summary>Column by column, from 0 Hz up: 1 to 255 on a logarithmic scale, or 0 for no signal.</summary>
    public byte[] Levels()
    {
        float[] means = [.. _logPowerSums.Select((sum, at) => sum / _blocks[at / Rows])];
        float[] sorted = [.. means.Where(float.IsFinite).Order().DefaultIfEmpty()];
        float darkest = sorted[(int)(sorted.Length * DarkestShare)];
        float range = Math.Max(sorted[(int)(sorted.Length * BrightestShare)] - darkest, 1);
        return Array.ConvertAll(
            means, mean => (byte)(float.IsFinite(mean) ? Math.Clamp(255 * (mean - darkest) / range, 1, 255) : 0));
    }

    private bool Transform(ReadOnlySpan<double> values)
    {
        double sum = 0;
        foreach (double value in values)
        {
            sum += value;
        }

        if (!double.IsFinite(sum) || values.IsEmpty || !values.ContainsAnyExcept(values[0]))
        {
            return false;
        }

        // A block may hold one sample more than its neighbour.
        if (_window.Length == 0)
        {
            _window = MathNet.Numerics.Window.Hann(values.Length - 1);
            _spectrum = new Complex[BitOperations.RoundUpToPowerOf2((uint)values.Length)];
        }

        Array.Clear(_spectrum);
        for (int i = 0; i < _window.Length; i++)
        {
            _spectrum[i] = (values[i] - (sum / values.Length)) * _window[i];
        }

        Fourier.Forward(_spectrum, FourierOptions.NoScaling);
        return true;
    }
}
