using System;
using EdgeEeg.Core.Analysis;
using EdgeEeg.Signal.Dsp;
using EdgeEeg.Signal.Kernels;

namespace EdgeEeg.Core.Tasks;

/// <summary>Each second's power in the <see cref="TaskBands"/>, on every column of the wide signal.</summary>
/// <remarks>
/// A Hann window of 1 s ends with every tick, so that all samples count alike. A second has the mean of its two: its
/// own, and the one that reaches half a second back, if that half was clean.
/// </remarks>
internal sealed class BandPowers(IKernels kernels, ChannelOrder order)
{
    private readonly int _width = order.EegCount;
    private readonly PowerSpectrum _spectrum = new(kernels);
    private readonly int[] _window = new int[2 * Tick.WideFrames * order.EegCount];
    private readonly long[] _bins = new long[PowerSpectrum.Bins * order.EegCount];
    private int _usableBefore;
    private int _cleanBefore;
    private int _freeOfPopsBefore;
    private int _overlapped;

    /// <summary>
    /// Takes the next tick. If it ends a second, sets that second's index, masks and powers, and says so.
    /// </summary>
    public bool Add(Tick tick, TaskSecond second)
    {
        int half = _window.Length / 2, clean = tick.Clean;
        Array.Copy(_window, half, _window, 0, half);
        Array.Copy(tick.Wide, 0, _window, half, half);
        bool ends = tick.Index % Tick.PerSecond != 0;
        int whole = clean & _cleanBefore, freeOfPops = tick.FreeOfPops;
        int measured = ends ? whole | (freeOfPops & _freeOfPopsBefore & order.ToColumns(second.Places.Motor)) : whole;
        for (int column = 0, left = measured; left != 0; column++, left >>= 1)
        {
            if ((left & 1) != 0)
            {
                _spectrum.Add(_window, column, _width, _bins, column * PowerSpectrum.Bins);
            }
        }

        if (ends)
        {
            second.Index = tick.Index / Tick.PerSecond;
            second.Usable = order.ToChannels(tick.Usable & _usableBefore);
            second.Clean = order.ToChannels(whole);
            second.Measured = order.ToChannels(measured);
            SumBands(measured, second.Powers);
            Array.Clear(_bins, 0, _bins.Length);
        }

        _overlapped = whole;
        _usableBefore = tick.Usable;
        _cleanBefore = clean;
        _freeOfPopsBefore = freeOfPops;
        return ends;
    }

    private void SumBands(int columns, long[] powers)
    {
        long[] bins = _bins;
        int[] channels = order.Channels;
        int count = _width;
        for (int band = 0, row = 0; band < TaskBands.Count; band++, row += TaskBands.Width)
        {
            int lowest = TaskBands.LowestHz(band), width = TaskBands.HighestHz(band) + 1 - lowest;
            for (int column = 0; column < count; column++)
            {
                long sum = 0;
                if (((columns >> column) & 1) != 0)
                {
                    for (int bin = (column * PowerSpectrum.Bins) + lowest, end = bin + width; bin < end; bin++)
                    {
                        sum += bins[bin];
                    }
                }

                powers[row + channels[column]] = sum / (PowerSpectrum.Gain << ((_overlapped >> column) & 1));
            }
        }
    }
}
