using System;
using EdgeEeg.Signal.Kernels;

namespace EdgeEeg.Signal.Dsp;

/// <summary>Fits x[n] + a1 x[n-1] + ... + aP x[n-P] ≈ 0 to a window, by autocorrelation and Levinson-Durbin.</summary>
/// <remarks>
/// The window loses its mean, is not tapered, and is scaled up to 25 bits, so quiet and loud signals are fitted equally
/// well. It may have up to 64 samples, and the order may be up to 8, so that no coefficient reaches 128.
/// </remarks>
[Experimental("EDGEEEG001")]
public sealed class LinearPredictor(IKernels kernels, int order, int length)
{
    public const int FractionBits = 22;

    private const int One = 1 << FractionBits;
    private const int Headroom = 1 << 25;

    private readonly int[] _window = new int[length];
    private readonly int[] _padded = new int[length + order];
    private readonly int[] _weights = Filled(length, (FixedPoint.One + (length / 2)) / length);
    private readonly int[] _lags = new int[order + 1];
    private readonly int[] _taps = new int[order + 1];
    private readonly int[] _pair = new int[2];
    private readonly int[] _gain = new int[1];
    private readonly long[] _squares = new long[1];

    /// <summary>1, then a1 to aP, in Q22.</summary>
    public int[] Coefficients { get; } = new int[order + 1];

    /// <summary>The fitted window's sum of squares about its mean.</summary>
    public long Energy { get; private set; }

    /// <summary>The fitted window's size from peak to peak.</summary>
    public int Swing { get; private set; }

    public void Fit(int[] signal, int first)
    {
        int[] window = _window;
        Array.Copy(signal, first, window, 0, length);
        kernels.Mix(window, 1, _weights, _pair);
        for (int i = 0, mean = _pair[0], end = length; i < end; i++)
        {
            window[i] = window[i] - mean;
        }

        Energy = Correlate(order + 1);
        Solve();
    }

    /// <summary>
    /// Predicts a window, of which <c>order</c> earlier samples must exist, and returns the error's sum of squares.
    /// </summary>
    /// <param name="signal">Samples within ±2^22.</param>
    /// <param name="first">Where the window starts.</param>
    /// <param name="colour">
    /// Twice the sum of the error's squared autocorrelations at lags 1 to 3, in Q16: 0 if it is white.
    /// </param>
    public long Error(int[] signal, int first, out int colour)
    {
        for (int k = 0; k <= order; k++)
        {
            _taps[order - k] = Coefficients[k];
        }

        // The kernel takes the Q22 taps for Q30, so the signal is given those eight bits.
        Array.Copy(signal, first - order, _padded, 0, length + order);
        _gain[0] = 1 << (30 - FractionBits);
        kernels.Scale(_padded, _padded, length + order, _gain, Samples.Limit);
        kernels.Resample(_taps, 1, 1, 0, _padded, _window, length, 1);
        Array.Clear(_padded, length, order);
        long energy = Correlate(4), sum = 0;
        for (int lag = 1; lag < 4; lag++)
        {
            long correlation = ((long)_lags[lag] << FixedPoint.FractionBits) / (_lags[0] + 1);
            sum += correlation * correlation;
        }

        colour = (int)(sum >> (FixedPoint.FractionBits - 1));
        return energy;
    }

    private static int[] Filled(int count, int value)
    {
        int[] values = new int[count];
        for (int i = 0; i < count; i++)
        {
            values[i] = value;
        }

        return values;
    }

    /// <summary>Filters the window with itself, and returns its sum of squares.</summary>
    private long Correlate(int lags)
    {
        _squares[0] = 0;
        kernels.AddSquares(_window, length, 1, 0, _squares, 0);
        kernels.Range(_window, length, 1, _pair);
        Swing = _pair[1] - _pair[0];
        _gain[0] = 1 + (Headroom / (1 + (_pair[1] > -_pair[0] ? _pair[1] : -_pair[0])));
        kernels.Scale(_window, _window, length, _gain, 2 * Headroom);
        Array.Copy(_window, _padded, length);
        kernels.Resample(_window, 1, 1, 0, _padded, _lags, lags, 1);
        return _squares[0];
    }

    private void Solve()
    {
        int[] a = Coefficients, r = _lags;
        Array.Clear(a, 0, a.Length);
        a[0] = One;
        long error = r[0];
        for (int m = 1; m <= order && error > 0; m++)
        {
            long sum = 0;
            for (int k = 0; k < m; k++)
            {
                sum += (long)a[k] * r[m - k];
            }

            // Rounding alone can bring a reflection to 1. The lower order then predicts all that there is.
            long reflection = -sum / error;
            if (reflection is >= One or <= -One)
            {
                return;
            }

            for (int low = 0, high = m; low <= high; low++, high--)
            {
                int early = a[low], late = a[high];
                a[low] = early + (int)((reflection * late) >> FractionBits);
                a[high] = late + (int)((reflection * early) >> FractionBits);
            }

            error -= (((reflection * reflection) >> FractionBits) * error) >> FractionBits;
        }
    }
}
