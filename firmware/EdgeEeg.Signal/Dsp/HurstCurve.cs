using System;
using EdgeEeg.Signal.Kernels;

namespace EdgeEeg.Signal.Dsp;

/// <summary>The Hurst exponent H(t0) through 2.5 s at 200 Hz, after Al-Kasasbeh and Lvov (2005).</summary>
/// <remarks>
/// From each t0, 10 ms apart, lines are fitted to windows of 20 ms to 1 s. H is the slope of the log RMS of what
/// they leave against the log length. The paper starts at 10 ms, but a line through two samples leaves nothing.
/// </remarks>
[Experimental("EDGEEEG001")]
public sealed class HurstCurve
{
    public const int SectionFrames = 500;
    public const int Points = 151;
    public const int FractionBits = 14;

    private const int StepFrames = 2;

    /// <summary>Evenly spaced in the logarithm, so that no scale outweighs another.</summary>
    private readonly int[] _lengths = [4, 7, 12, 21, 37, 65, 114, 200];

    private readonly int[] _weights;
    private readonly IKernels _kernels;
    private readonly int _channels;

    public HurstCurve(IKernels kernels, int channels)
    {
        _kernels = kernels;
        _channels = channels;
        _weights = new int[_lengths.Length];
        long total = 0, squares = 0;
        foreach (int length in _lengths)
        {
            total += FixedPoint.Log2(length);
        }

        for (int k = 0; k < _lengths.Length; k++)
        {
            _weights[k] = FixedPoint.Log2(_lengths[k]) - (int)(total / _lengths.Length);
            squares += (long)_weights[k] * _weights[k];
        }

        // A least-squares slope is a weighted sum. The weights are halved, since the kernel gives log variances.
        for (int k = 0; k < _lengths.Length; k++)
        {
            _weights[k] = (int)(((long)_weights[k] << (FixedPoint.FractionBits + FractionBits - 1)) / squares);
        }
    }

    /// <summary>Turns a block of <see cref="SectionFrames"/> frames into one of <see cref="Points"/>.</summary>
    public void Compute(int[] section, int[] curve)
    {
        Array.Clear(curve, 0, Points * _channels);
        for (int k = 0; k < _lengths.Length; k++)
        {
            _kernels.AddResidualLogs(section, _channels, _lengths[k], StepFrames, Points, _weights[k], curve);
        }
    }
}
