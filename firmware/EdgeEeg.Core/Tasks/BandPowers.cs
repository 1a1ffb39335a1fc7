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
    private readonly long[] _sums = new long[TaskBands.Count * order.EegCount];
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
        long[] sums = _sums;
        int width = _width;
        Array.Clear(sums, 0, sums.Length);
        Array.Clear(powers, 0, powers.Length);
        if (columns != 0)
        {
            kernels.AddBands(_bins, PowerSpectrum.Bins, width, TaskBands.EdgesHz, sums);
        }

        for (int column = 0; columns != 0; column++, columns >>= 1)
        {
            if ((columns & 1) != 0)
            {
                long gain = PowerSpectrum.Gain << ((_overlapped >> column) & 1);
                int cell = order.Channels[column];
                for (int at = column; cell < TaskBands.Cells; at += width, cell += TaskBands.Width)
                {
                    powers[cell] = sums[at] / gain;
                }
            }
        }
    }
}
