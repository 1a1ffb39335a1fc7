using System;
using EdgeEeg.Signal.Dsp;
using EdgeEeg.Signal.Kernels;

namespace EdgeEeg.Core.Analysis;

/// <summary>Filters the EEG of a tick: raw, to wide, to narrow.</summary>
internal sealed class SignalPath(IKernels kernels, Mains mains, int columns, int[] scratch) : TickStage
{
    private readonly WideFilter _wide = new(kernels, mains, columns, scratch);
    private readonly BiquadCascade _highPass = new(kernels, FilterTables.HighPass(), columns);
    private readonly PairCascade _lowPass = new(kernels, FilterTables.LowPass(), columns);

    public override void Add(Tick tick)
    {
        int[] wide = tick.Wide, narrow = tick.Narrow;
        _wide.Process(tick.Eeg.Samples, tick.RawFrames, tick.Live, wide, tick.NotchEnergies);
        Array.Copy(wide, narrow, wide.Length);
        _highPass.Process(narrow, Tick.WideFrames);
        _lowPass.Process(narrow, Tick.WideFrames);
    }
}
