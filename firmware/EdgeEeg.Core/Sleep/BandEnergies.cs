using System;
using EdgeEeg.Core.Analysis;
using EdgeEeg.Signal;
using EdgeEeg.Signal.Dsp;
using EdgeEeg.Signal.Kernels;

namespace EdgeEeg.Core.Sleep;

/// <summary>Each epoch's energy in the bands of db6 × 8, on all 16 band-passed inputs.</summary>
/// <remarks>
/// Epochs are transformed one by one with zeros beyond their ends, so the bands add up to the epoch's energy.
/// </remarks>
internal sealed class BandEnergies : IWaveletSink
{
    public const int Order = 6;
    public const int Levels = 8;

    private readonly IKernels _kernels;
    private readonly WaveletTransform _transform;
    private readonly long[] _sums = new long[(Levels + 1) * Montage.Count];

    public BandEnergies(IKernels kernels)
    {
        _kernels = kernels;
        _transform = new WaveletTransform(kernels, Order, Levels, Extension.Zero, Montage.Count, Tick.WideFrames, this);
    }

    public void Add(Tick tick) => _transform.Write(tick.Narrow, Tick.WideFrames);

    /// <summary>Stores the sums of squared samples at [band × 16 + input], and starts the next epoch.</summary>
    public void EndEpoch(long[] energies)
    {
        _transform.Finish();
        Array.Copy(_sums, energies, _sums.Length);
        Array.Clear(_sums, 0, _sums.Length);
    }

    public void Take(int band, int[] coefficients, int frames) =>
        _kernels.AddSquares(
            coefficients, frames, Montage.Count, 2 * WaveletTransform.FractionBits, _sums, band * Montage.Count);
}
