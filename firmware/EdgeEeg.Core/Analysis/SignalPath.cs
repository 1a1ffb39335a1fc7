using System;
using EdgeEeg.Signal.Dsp;
using EdgeEeg.Signal.Kernels;

namespace EdgeEeg.Core.Analysis;

/// <summary>Filters the EEG of a tick: raw, to wide, to narrow.</summary>
internal sealed class SignalPath(IKernels kernels, Mains mains, int columns) : TickStage
{
    private readonly WideFilter _wide = new(kernels, mains, columns);
    private readonly BiquadCascade _bandPass = new(kernels, FilterTables.BandPass(), columns);

    public override void Add(Tick tick)
    {
        int[] wide = tick.Wide, narrow = tick.Narrow;
        _wide.Process(tick.Eeg.Samples, tick.RawFrames, tick.Live, wide, tick.NotchEnergies);
        Array.Copy(wide, narrow, wide.Length);
        _bandPass.Process(narrow, Tick.WideFrames);
    }
}
