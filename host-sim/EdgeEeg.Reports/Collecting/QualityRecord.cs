using EdgeEeg.Core.Analysis;
using EdgeEeg.Core.Artifacts;
using EdgeEeg.Core.Events;
using EdgeEeg.Reports.Page;
using EdgeEeg.Reports.Screen;
using EdgeEeg.Signal;

namespace EdgeEeg.Reports.Collecting;

/// <summary>What the screening found on each channel, over the whole recording.</summary>
public sealed class QualityRecord(ConnectedChannel[] channels, double durationSeconds)
{
    private readonly Strip[] _causes =
        Array.ConvertAll(channels, _ => new Strip(EventKinds.Causes.Length, durationSeconds));
    private readonly int[] _analysed = new int[Screening.HoldTicks];

    public void Add(Tick tick) =>
        _analysed[tick.Index % _analysed.Length] = tick.Order.ToChannels(tick.Analysed | tick.Others.Mask);

    public void Settle(int index, Screening screening)
    {
        for (int channel = 0; channel < channels.Length; channel++)
        {
            if (ChannelMask.Contains(_analysed[index % _analysed.Length], channels[channel].Index))
            {
                _causes[channel].Add(index, screening.CauseOf(channels[channel].Index, index).Severity);
            }
        }
    }

    public ChannelSummary[] Summarise() => [.. channels.Zip(_causes, (channel, causes) => new ChannelSummary(
        channel, Words.Share(Enumerable.Range(0, EventKinds.Noise.Severity).Sum(causes.Total), causes.Ticks), null)
    {
        Screened = causes.Ticks == 0 ? null : new ChannelVerdict(causes, channel.IsEeg),
    })];
}
