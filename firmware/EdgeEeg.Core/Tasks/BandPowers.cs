using System;
using EdgeEeg.Core.Analysis;
using EdgeEeg.Signal;
using EdgeEeg.Signal.Dsp;
using EdgeEeg.Signal.Kernels;

namespace EdgeEeg.Core.Tasks;

/// <summary>Each second's power in the <see cref="TaskBands"/>, on all 16 inputs of the wide signal.</summary>
/// <remarks>
/// A Hann window of 1 s ends with every tick, so that all samples count alike. A second has the mean of its two: its
/// own, and the one that reaches half a second back, if that half was clean.
/// </remarks>
internal sealed class BandPowers(IKernels kernels)
{
    private const int TickSamples = Tick.WideFrames * Montage.Count;

    private readonly PowerSpectrum _spectrum = new(kernels);
    private readonly int[] _window = new int[2 * TickSamples];
    private readonly long[] _bins = new long[PowerSpectrum.Bins * Montage.Count];
    private int _usableBefore;
    private int _cleanBefore;
    private int _steadyBefore;
    private int _overlapped;

    /// <summary>
    /// Takes the next tick. If it ends a second, sets that second's index, masks and powers, and says so.
    /// </summary>
    public bool Add(Tick tick, int clean, TaskSecond second)
    {
        Array.Copy(_window, TickSamples, _window, 0, TickSamples);
        Array.Copy(tick.Wide, 0, _window, TickSamples, TickSamples);
        bool ends = tick.Index % Tick.PerSecond != 0;
        int whole = clean & _cleanBefore, steady = tick.Usable & ~tick.Pop;
        int measured = ends ? whole | (steady & _steadyBefore & HandTrials.Inputs) : whole;
        for (int input = 0, left = measured; left != 0; input++, left >>= 1)
        {
            if ((left & 1) != 0)
            {
                _spectrum.Add(_window, input, Montage.Count, _bins, input * PowerSpectrum.Bins);
            }
        }

        if (ends)
        {
            second.Index = tick.Index / Tick.PerSecond;
            second.Usable = tick.Usable & _usableBefore;
            second.Clean = whole;
            second.Measured = measured;
            SumBands(measured, second.Powers);
            Array.Clear(_bins, 0, _bins.Length);
        }

        _overlapped = whole;
        _usableBefore = tick.Usable;
        _cleanBefore = clean;
        _steadyBefore = steady;
        return ends;
    }

    private void SumBands(int inputs, long[] powers)
    {
        long[] bins = _bins;
        for (int band = 0, cell = 0; band < TaskBands.Count; band++)
        {
            int lowest = TaskBands.LowestHz(band), width = TaskBands.HighestHz(band) + 1 - lowest;
            for (int input = 0; input < Montage.Count; input++)
            {
                long sum = 0;
                if (((inputs >> input) & 1) != 0)
                {
                    for (int bin = (input * PowerSpectrum.Bins) + lowest, end = bin + width; bin < end; bin++)
                    {
                        sum += bins[bin];
                    }
                }

                powers[cell++] = sum / (PowerSpectrum.Gain << ((_overlapped >> input) & 1));
            }
        }
    }
}
