using EdgeEeg.Signal;
using EdgeEeg.Signal.Dsp;
using EdgeEeg.Signal.Kernels;

namespace EdgeEeg.Core.Analysis;

/// <summary>Takes DC and mains out of a tick's raw block, and brings it to 200 Hz.</summary>
internal sealed class WideFilter(IKernels kernels, Mains mains, int columns, int[] scratch)
{
    private readonly BiquadCascade _blocker = new(kernels, FilterTables.DcBlocker(), columns);
    private readonly PairCascade _notch = new(kernels, MainsNotch.Sections(mains), columns);
    private readonly Resampler _resampler = new(kernels, FilterTables.From250To200(), 4, 5, columns, Tick.MostFrames);
    private readonly int[] _gains = new int[columns];
    private int _flowing;

    /// <summary>The energies are laid out as <see cref="Tick.NotchEnergies"/>.</summary>
    public void Process(int[] raw, int frames, int live, int[] wide, long[] notchEnergies)
    {
        // A column that is not live is silenced. The blocker is settled on each new level, so neither change rings.
        for (int column = 0, changed = _flowing ^ live; changed >> column != 0; column++)
        {
            if (ChannelMask.Contains(changed, column))
            {
                _gains[column] = 1 - _gains[column];
                _blocker.Prime(column, _gains[column] * raw[column]);
            }
        }

        _flowing = live;
        kernels.Scale(raw, scratch, frames, _gains, Samples.Limit);
        _blocker.Process(scratch, frames);
        System.Array.Clear(notchEnergies, 0, notchEnergies.Length);
        kernels.AddSquares(scratch, frames, columns, Tick.NotchShift, notchEnergies, 0);
        _notch.Process(scratch, frames);
        kernels.AddSquares(scratch, frames, columns, Tick.NotchShift, notchEnergies, columns);
        _resampler.Write(scratch, frames);
        _resampler.Read(wide, Tick.WideFrames);
    }
}
