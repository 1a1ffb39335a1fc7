using EdgeEeg.Signal.Dsp;
using EdgeEeg.Signal.Kernels;

namespace EdgeEeg.Core.Analysis;

/// <summary>Fills <see cref="Tick.Traces"/>, for reports that draw every channel. A device has no need of it.</summary>
internal sealed class ChannelTraces : TickStage
{
    private readonly int[] _channels;
    private readonly int _eegCount;
    private readonly WideFilter? _othersFilter;
    private readonly int[] _others;
    private readonly long[] _unreadEnergies;
    private int _othersLiveBefore = ~0;

    public ChannelTraces(IKernels kernels, Mains mains, Tick tick)
    {
        int others = tick.Others.Width;
        _channels = tick.Order.Channels;
        _eegCount = tick.Order.EegCount;
        _othersFilter = others > 0 ? new WideFilter(kernels, mains, others, new int[Tick.MostFrames * others]) : null;
        _others = new int[Tick.WideFrames * others];
        _unreadEnergies = new long[2 * others];
        tick.Traces = others == 0 && tick.Order.IsIdentity ? tick.Wide : new int[Tick.WideFrames * _channels.Length];
    }

    public override void Add(Tick tick)
    {
        int live = tick.IsReceived ? tick.Others.Mask & ~(tick.LeadOff | tick.Flat | tick.Railed) : 0;
        tick.UsableTraces = tick.Order.ToChannels(tick.Usable | (live & _othersLiveBefore));
        _othersLiveBefore = live;
        if (tick.Traces != tick.Wide)
        {
            _othersFilter?.Process(tick.Others.Samples, tick.RawFrames, live >> _eegCount, _others, _unreadEnergies);
            Spread(tick.Wide, 0, tick.Traces);
            Spread(_others, _eegCount, tick.Traces);
        }
    }

    private void Spread(int[] block, int firstColumn, int[] traces)
    {
        for (int place = 0, width = block.Length / Tick.WideFrames; place < width; place++)
        {
            for (int from = place, to = _channels[firstColumn + place]; from < block.Length; from += width)
            {
                traces[to] = block[from];
                to += _channels.Length;
            }
        }
    }
}
