using EdgeEeg.Signal;
using EdgeEeg.Signal.Dsp;
using EdgeEeg.Signal.Kernels;

namespace EdgeEeg.Core.Analysis;

/// <summary>Filters all 16 inputs of a tick: raw, to wide, to narrow.</summary>
internal sealed class SignalPath(IKernels kernels, Mains mains)
{
    private readonly BiquadCascade _blocker = new(kernels, FilterTables.DcBlocker(), Montage.Count);
    private readonly BiquadCascade _notch = new(kernels, MainsNotch.Sections(mains), Montage.Count);
    private readonly Resampler _resampler =
        new(kernels, FilterTables.From250To200(), 4, 5, Montage.Count, Tick.MostFrames);
    private readonly BiquadCascade _bandPass = new(kernels, FilterTables.BandPass(), Montage.Count);
    private readonly int[] _block = new int[Tick.MostFrames * Montage.Count];
    private readonly int[] _gains = new int[Montage.Count];
    private int _flowing;

    public void Fill(Tick tick)
    {
        // An input that is not sound is silenced. The blocker is settled on each new level, so neither change rings.
        for (int input = 0, changed = _flowing ^ tick.Sound; changed >> input != 0; input++)
        {
            if (ChannelMask.Contains(changed, input))
            {
                _gains[input] = 1 - _gains[input];
                _blocker.Prime(input, _gains[input] * tick.Raw[input]);
            }
        }

        _flowing = tick.Sound;
        kernels.Scale(tick.Raw, _block, tick.RawFrames, _gains, Samples.Limit);
        _blocker.Process(_block, tick.RawFrames);
        System.Array.Clear(tick.NotchEnergies, 0, 2 * Montage.Count);
        kernels.AddSquares(_block, tick.RawFrames, Montage.Count, Tick.NotchShift, tick.NotchEnergies, 0);
        _notch.Process(_block, tick.RawFrames);
        kernels.AddSquares(_block, tick.RawFrames, Montage.Count, Tick.NotchShift, tick.NotchEnergies, Montage.Count);
        _resampler.Write(_block, tick.RawFrames);
        _resampler.Read(tick.Wide, Tick.WideFrames);
        System.Array.Copy(tick.Wide, tick.Narrow, tick.Wide.Length);
        _bandPass.Process(tick.Narrow, Tick.WideFrames);
    }
}
