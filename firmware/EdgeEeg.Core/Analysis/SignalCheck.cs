using EdgeEeg.Signal;
using EdgeEeg.Signal.Kernels;

namespace EdgeEeg.Core.Analysis;

/// <summary>
/// Finds which channels of a tick carry a signal at all, and sets the first two rungs of its quality.
/// </summary>
internal sealed class SignalCheck(IKernels kernels, int gain) : TickStage
{
    private const int RailPercent = 99;

    /// <summary>The gain whose steps samples count.</summary>
    private const int HighestGain = 24;

    private const int WidestSwingMicrovolts = 50_000;

    private readonly int _rail = Samples.FullScale / 100 * RailPercent * (HighestGain / gain);
    private readonly int _widestSwing = Samples.FromMicrovolts(WidestSwingMicrovolts);

    // About twice the chip's own noise from peak to peak (datasheet tables 1 to 4).
    private readonly int _narrowestSwing = Samples.FromMicrovolts(4 + (18 / gain)) / 2;

    private int _liveBefore = ~0;
    private int _railed;
    private int _flat;

    public override void Add(Tick tick)
    {
        int attached = 0;
        _railed = _flat = 0;
        if (tick.IsReceived)
        {
            int frames = tick.RawFrames - tick.LostFrames;
            attached = ~tick.LeadOff;
            Check(tick.Eeg, frames);
            if (tick.Others.Width > 0)
            {
                Check(tick.Others, frames);
            }
        }

        int live = tick.Analysed & attached & ~(_railed | _flat);
        tick.Railed = _railed & attached;
        tick.Flat = _flat & attached;
        tick.Live = live;
        tick.Usable = live & _liveBefore;
        _liveBefore = live;
    }

    private void Check(RawBlock block, int frames)
    {
        int[] extremes = block.Extremes;
        int width = block.Width, rail = _rail;
        kernels.Range(block.Samples, frames, width, extremes);
        for (int place = 0; place < width; place++)
        {
            int lowest = extremes[place], highest = extremes[width + place];
            if (highest >= rail || lowest <= -rail || highest - lowest > _widestSwing)
            {
                _railed |= 1 << block.Columns[place];
            }
            else if (highest - lowest < _narrowestSwing)
            {
                _flat |= 1 << block.Columns[place];
            }
        }
    }
}
