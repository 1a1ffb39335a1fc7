using System;
using EdgeEeg.Core.Analysis;
using EdgeEeg.Signal;
using EdgeEeg.Signal.Kernels;

namespace EdgeEeg.Core.Quality;

/// <summary>Finds sweat: a large drift below 0.5 Hz, which outweighs even the slow waves of sleep.</summary>
internal sealed class SweatCheck(IKernels kernels, int columns)
{
    /// <summary>RMS, after the DC blocker, which takes a third of a sweat's.</summary>
    private const int LeastMicrovolts = 50;

    /// <summary>The power of the wide band over that of the narrow one, which starts at 0.5 Hz.</summary>
    private const int LeastRatio = 3;

    /// <summary>Of an epoch's 15. A drift passes through zero, so not all show it.</summary>
    private const int FewestWindows = 5;

    private const int Shift = 8;

    private readonly long _leastEnergy = (long)Samples.FromMicrovolts(LeastMicrovolts)
        * Samples.FromMicrovolts(LeastMicrovolts) * (Tick.WideFrames * QualityCheck.WindowTicks) >> Shift;

    /// <summary>Those of the wide band, and then those of the narrow one.</summary>
    private readonly long[] _energies = new long[2 * columns];
    private readonly byte[] _windows = new byte[columns];

    public readonly Persistence Verdict = new(columns);

    public void Add(Tick tick)
    {
        kernels.AddSquares(tick.Wide, Tick.WideFrames, columns, Shift, _energies, 0);
        kernels.AddSquares(tick.Narrow, Tick.WideFrames, columns, Shift, _energies, columns);
    }

    public void EndWindow(Tick tick, int usable)
    {
        for (int column = 0; usable >> column != 0; column++)
        {
            long wide = _energies[column];
            if (wide > _leastEnergy && ChannelMask.Contains(usable, column))
            {
                // Muscle also lies outside the narrow band. Its last tick stands for the window.
                long fast = (tick.HighEnergies[column] * QualityCheck.WindowTicks) >> (Shift - Tick.HighShift);
                bool drifts = wide > LeastRatio * (_energies[columns + column] + fast);
                _windows[column] = (byte)(_windows[column] + (drifts ? 1 : 0));
            }
        }

        Array.Clear(_energies, 0, _energies.Length);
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
