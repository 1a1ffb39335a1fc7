using EdgeEeg.Signal;
using EdgeEeg.Signal.Kernels;

namespace EdgeEeg.Core.Analysis;

/// <summary>Finds which inputs of a tick carry a signal at all.</summary>
internal sealed class SignalCheck(IKernels kernels, int gain)
{
    private readonly int _rail = Samples.FullScale / 100 * 99 * (24 / gain);
    private readonly int _widestSwing = Samples.FromMicrovolts(50_000);

    // About twice the chip's own noise from peak to peak (datasheet tables 1 to 4).
    private readonly int _narrowestSwing = Samples.FromMicrovolts(4 + (18 / gain)) / 2;

    /// <summary>Needs the tick's raw block and lead-off mask, and still the last tick's other masks.</summary>
    public void Fill(Tick tick)
    {
        int channels = tick.Inputs.Length, analysed = 0, railed = 0, flat = 0;
        bool received = tick.IsReceived;
        if (received)
        {
            kernels.Range(tick.Raw, tick.RawFrames - tick.LostFrames, channels, tick.Extremes);
        }

        int[] inputs = tick.Inputs, extremes = tick.Extremes;
        for (int channel = 0; channel < channels; channel++)
        {
            int bit = 1 << inputs[channel], lowest = extremes[channel], highest = extremes[channels + channel];
            analysed |= bit;
            if (highest >= _rail || lowest <= -_rail || highest - lowest > _widestSwing)
            {
                railed |= bit;
            }
            else if (highest - lowest < _narrowestSwing)
            {
                flat |= bit;
            }
        }

        int soundBefore = tick.Index == 0 ? Montage.All : tick.Sound, judged = received ? analysed & ~tick.LeadOff : 0;
        tick.Analysed = analysed;
        tick.Railed = railed & judged;
        tick.Flat = flat & judged;
        tick.Sound = judged & ~railed & ~flat;
        tick.Usable = tick.Sound & soundBefore;
    }
}
