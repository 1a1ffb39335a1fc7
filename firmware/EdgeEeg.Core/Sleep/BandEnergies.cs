using System;
using EdgeEeg.Core.Analysis;
using EdgeEeg.Signal;
using EdgeEeg.Signal.Dsp;
using EdgeEeg.Signal.Kernels;

namespace EdgeEeg.Core.Sleep;

/// <summary>Each epoch's energy in the bands of db6 × 8, on every band-passed column.</summary>
/// <remarks>
/// Epochs are transformed one by one with zeros beyond their ends, so the bands add up to the epoch's energy.
/// </remarks>
[Experimental("EDGEEEG001")]
public sealed class BandEnergies : TickStage, IWaveletSink
{
    public const int Order = 6;
    public const int Levels = 8;

    private readonly IKernels _kernels;
    private readonly WaveletTransform _transform;
    private readonly long[] _sums;
    private readonly int[] _channels;
    private readonly int _columns;

    public BandEnergies(IKernels kernels, ChannelOrder order)
    {
        _kernels = kernels;
        _channels = order.Channels;
        _columns = order.EegCount;
        _sums = new long[(Levels + 1) * _columns];
        _transform = new WaveletTransform(
            kernels, Order, Levels, Extension.Zero, _columns, Tick.WideFrames, this, gathers: true);
    }

    public override void Add(Tick tick) => _transform.Write(tick.Narrow, Tick.WideFrames);

    /// <summary>Stores the sums of squared samples at [band × 16 + channel], and starts the next epoch.</summary>
    public void EndEpoch(long[] energies)
    {
        _transform.Finish();
        for (int column = 0; column < _columns; column++)
        {
            for (int band = 0; band <= Levels; band++)
            {
                energies[(band * ChannelLayout.MostInputs) + _channels[column]] = _sums[(band * _columns) + column];
            }
        }

        Array.Clear(_sums, 0, _sums.Length);
    }

    public void Take(int band, int[] coefficients, int frames) =>
        _kernels.AddSquares(
            coefficients, frames, _columns, 2 * WaveletTransform.FractionBits, _sums, band * _columns);
}
