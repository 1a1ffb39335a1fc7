using System;
using EdgeEeg.Core.Analysis;
using EdgeEeg.Signal;
using EdgeEeg.Signal.Kernels;

namespace EdgeEeg.Core.Quality;

/// <summary>Finds the ECG: in nearly every 2 s a lone sharp peak, each of about the same size.</summary>
/// <remarks>Sharpness is the second difference of the narrow band, over steps of 10 ms.</remarks>
internal sealed class HeartbeatCheck(IKernels kernels, int columns)
{
    /// <summary>An R wave of about 50 µV is this sharp.</summary>
    private const int LeastPeakMicrovolts = 30;

    /// <summary>The squared peak over the mean square. EEG has about 8, and a heavy ECG 25.</summary>
    private const int LeastCrest = 13;

    /// <summary>Of an epoch's 15.</summary>
    private const int FewestWindows = 9;

    private const int Frames = (Tick.WideFrames / 2) - 2, Shift = 4;

    /// <summary>The taps give a quarter of the second difference.</summary>
    private readonly int[] _taps = [1 << 28, 0, -(1 << 29), 0, 1 << 28];
    private readonly int _leastPeak = Samples.FromMicrovolts(LeastPeakMicrovolts) / 4;
    private readonly int[] _extremes = new int[2 * columns];
    private readonly int[] _history = new int[2 * QualityCheck.WindowTicks * columns];
    private readonly long[] _energies = new long[columns];
    private readonly int[] _lastPeaks = new int[columns];
    private readonly byte[] _windows = new byte[columns];

    public readonly Persistence Verdict = new(columns);

    public void Add(Tick tick)
    {
        int[] scratch = tick.Scratch;
        kernels.Resample(_taps, 1, 2, 0, tick.Narrow, scratch, Frames, columns);
        kernels.AddSquares(scratch, Frames, columns, Shift, _energies, 0);
        kernels.Range(scratch, Frames, columns, _extremes);
        Array.Copy(_extremes, 0, _history, tick.Index % QualityCheck.WindowTicks * 2 * columns, 2 * columns);
    }

    public void EndWindow(int usable)
    {
        int[] extremes = _extremes;
        kernels.Range(_history, 2 * QualityCheck.WindowTicks, columns, extremes);
        for (int column = 0, width = columns; usable >> column != 0; column++)
        {
            int peak = -extremes[column] > extremes[width + column] ? -extremes[column] : extremes[width + column];
            if (peak >= _leastPeak && ChannelMask.Contains(usable, column))
            {
                long meanSquare = _energies[column] / (Frames * QualityCheck.WindowTicks);
                bool lone = ((long)peak * peak) >> Shift >= LeastCrest * meanSquare;
                int last = _lastPeaks[column];
                bool alike = peak - last < last / 3 && last - peak < peak / 3;
                _windows[column] = (byte)(_windows[column] + (lone && alike ? 1 : 0));
                _lastPeaks[column] = peak;
            }
        }

        Array.Clear(_energies, 0, columns);
    }

    public void EndEpoch()
    {
        int evident = 0;
        for (int column = 0; column < columns; column++)
        {
            evident |= _windows[column] >= FewestWindows ? 1 << column : 0;
            _windows[column] = 0;
        }

        Verdict.Add(evident);
    }
}
