using EdgeEeg.Core.Sleep;
using EdgeEeg.Signal.Dsp;
using EdgeEeg.Signal.Kernels;

namespace EdgeEeg.Reports.Closeup;

/// <summary>
/// A signal as A8 + D8 + ... + D1, by the firmware's db6 transform and its inverse, in µV at the signal's rate.
/// </summary>
internal sealed class WaveletLevels : IWaveletSink
{
    public const int Count = BandEnergies.Levels;

    private const double Microvolts = Units.MicrovoltsPerStep / (1 << WaveletTransform.FractionBits);

    private readonly List<int>[] _bands = [.. Enumerable.Range(0, Count + 1).Select(_ => new List<int>())];
    private readonly int _length;

    public WaveletLevels(int[] signal)
    {
        _length = signal.Length;
        var transform = new WaveletTransform(
            new ManagedKernels(), BandEnergies.Order, Count, Extension.Symmetric, 1, _length, this);
        transform.Write(signal, _length);
        transform.Finish();
        Approximations[Count - 1] = Restore(0);
        for (int level = Count; level >= 1; level--)
        {
            Details[level - 1] = Restore(Count + 1 - level);
            if (level > 1)
            {
                Approximations[level - 2] =
                    [.. Approximations[level - 1].Zip(Details[level - 1], (smooth, detail) => smooth + detail)];
            }
        }
    }

    /// <summary>A1 first.</summary>
    public double[][] Approximations { get; } = new double[Count][];

    /// <summary>D1 first.</summary>
    public double[][] Details { get; } = new double[Count][];

    public void Take(int band, int[] coefficients, int frames) => _bands[band].AddRange(coefficients.AsSpan(0, frames));

    /// <summary>The inverse transform of one band, with zeros for the others.</summary>
    private double[] Restore(int band)
    {
        int first = Math.Max(band, 1);
        int[] smooth = band == 0 ? [.. _bands[0]] : new int[_bands[band].Count];
        for (int next = first; next <= Count; next++)
        {
            int pairs = _bands[next].Count;
            int[] finer = new int[2 * pairs];
            new InverseLifting(BandEnergies.Order, 1)
                .Process(smooth, next == band ? [.. _bands[band]] : new int[pairs], pairs, finer);
            smooth = finer;
        }

        return Array.ConvertAll(smooth[.._length], value => value * Microvolts);
    }
}
