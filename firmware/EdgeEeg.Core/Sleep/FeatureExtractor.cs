using System;
using EdgeEeg.Core.Analysis;
using EdgeEeg.Signal;
using EdgeEeg.Signal.Dsp;
using EdgeEeg.Signal.Kernels;

namespace EdgeEeg.Core.Sleep;

/// <summary>
/// Computes <see cref="EpochFeatures"/> while an epoch's samples arrive, so that little is left for its end.
/// </summary>
/// <remarks>
/// The definitions are those of the tables that the stager is trained on: db4 to five levels with symmetric ends, and
/// spectra of 2 s every second, with a second of zeros at each end. An epoch with unusable ticks is taken as a shorter
/// signal, and its energies and entropies are scaled to the whole length.
/// </remarks>
internal sealed class FeatureExtractor : IWaveletSink
{
    private const int Hop = PowerSpectrum.Points / 2;
    private const int WorkLength = 2 * PowerSpectrum.Points;
    private const int Moments = 3;
    private const long Ln2Q30 = 744_261_118;

    private readonly int[] _wholeCounts = [100, 100, 194, 381, 755, 1503];

    // In bins of 0.5 Hz. A bin on an edge counts for both of its bands.
    private readonly int[] _bandEdges = [1, 8, 16, 26, 60, 90];

    private readonly int _logSquareMicrovoltsPerStep =
        2 * (FixedPoint.Log2(Samples.FullScaleMicrovolts) - FixedPoint.Log2(Samples.FullScale));

    private readonly IKernels _kernels;
    private readonly WaveletTransform _transform;
    private readonly int[] _cosines = FilterTables.Cosines();
    private readonly int[] _work;
    private readonly int[] _window = new int[PowerSpectrum.Points];
    private readonly long[] _power = new long[PowerSpectrum.Bins];
    private readonly long[] _moments = new long[Moments * EpochFeatures.WaveletBands];
    private readonly int[] _counts = new int[EpochFeatures.WaveletBands];
    private int _filled = Hop;

    /// <param name="scratch">An array that it may overwrite in any call. A large one saves it its own.</param>
    public FeatureExtractor(IKernels kernels, int[]? scratch = null)
    {
        _kernels = kernels;
        _transform = new WaveletTransform(kernels, 4, 5, Extension.Symmetric, 1, SleepChannel.TickSamples, this);
        _work = scratch is { Length: >= WorkLength } ? scratch : new int[WorkLength];
    }

    /// <summary>The ticks added in this epoch.</summary>
    public int Ticks { get; private set; }

    /// <summary>The sum of this epoch's spectra so far, in bins of 0.5 Hz.</summary>
    public long[] Spectra => _power;

    public void Add(int[] samples)
    {
        Ticks++;
        _transform.Write(samples, SleepChannel.TickSamples);
        Array.Copy(samples, 0, _window, _filled, SleepChannel.TickSamples);
        _filled += SleepChannel.TickSamples;
        if (_filled == PowerSpectrum.Points)
        {
            TakeSpectrum();
        }
    }

    /// <summary>
    /// Stores the features and the mean power in each bin, if any tick was added, and starts the next epoch.
    /// </summary>
    /// <remarks>The spectrum may be empty, if it is not wanted.</remarks>
    public void EndEpoch(int[] features, long[] spectrum)
    {
        if (Ticks == 0)
        {
            return;
        }

        _transform.Finish();
        Array.Clear(_window, _filled, PowerSpectrum.Points - _filled);
        TakeSpectrum();
        for (int band = 0; band < EpochFeatures.WaveletBands; band++)
        {
            DescribeBand(band, features);
        }

        DescribeSpectrum(features);
        long divisor = (long)PowerSpectrum.Gain * Ticks;
        for (int bin = 0; bin < spectrum.Length; bin++)
        {
            spectrum[bin] = _power[bin] * Tick.PerSecond / divisor;
        }

        Ticks = 0;
        Array.Clear(_window, 0, Hop);
        Array.Clear(_power, 0, _power.Length);
        Array.Clear(_moments, 0, _moments.Length);
        Array.Clear(_counts, 0, _counts.Length);
    }

    public void Take(int band, int[] coefficients, int frames)
    {
        _kernels.AddMoments(coefficients, frames, _moments, Moments * band);
        _counts[band] = _counts[band] + frames;
    }

    private void TakeSpectrum()
    {
        _kernels.AddSpectrum(_cosines, _window, 0, 1, _work, _power, 0);
        Array.Copy(_window, Hop, _window, 0, Hop);
        _filled = Hop;
    }

    private void DescribeBand(int band, int[] features)
    {
        long sum = _moments[Moments * band];
        long squares = _moments[(Moments * band) + 1] + 1;
        long weighted = _moments[(Moments * band) + 2];
        int logCount = FixedPoint.Log2(_counts[band]), toWhole = FixedPoint.Log2(_wholeCounts[band]) - logCount;
        int logSquares = FixedPoint.Log2(squares);
        features[EpochFeatures.LogEnergy + band] = logSquares + toWhole + _logSquareMicrovoltsPerStep;
        features[EpochFeatures.LogVariance + band] =
            FixedPoint.Log2(squares - (sum * sum / _counts[band])) - logCount + _logSquareMicrovoltsPerStep;

        // With p = c² / Σ c², -Σ p log p is log Σ c² less twice the weighted mean of log |c|, which is Q10.
        long twiceMean = ((weighted / squares) << 7) + (((weighted % squares) << 7) / squares);
        long bits = logSquares - twiceMean + toWhole;
        features[EpochFeatures.Entropy + band] = bits < 0 ? 0 : (int)((bits * Ln2Q30) >> 30);
    }

    private void DescribeSpectrum(int[] features)
    {
        long total = Power(0, PowerSpectrum.Bins - 1);
        int logTotal = FixedPoint.Log2(total);
        for (int band = 0; band < EpochFeatures.SpectralBands; band++)
        {
            features[EpochFeatures.LogShare + band] =
                FixedPoint.Log2(Power(_bandEdges[band], _bandEdges[band + 1])) - logTotal;
        }

        int edge = 0;
        for (long below = _power[0]; below < total - (total / 20); below += _power[edge])
        {
            edge++;
        }

        features[EpochFeatures.EdgeHz] = edge * (FixedPoint.One / 2);
    }

    private long Power(int firstBin, int lastBin)
    {
        long sum = 0;
        for (int bin = firstBin; bin <= lastBin; bin++)
        {
            sum += _power[bin];
        }

        return sum;
    }
}
