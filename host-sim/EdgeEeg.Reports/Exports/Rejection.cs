using EdgeEeg.Core.Artifacts;
using EdgeEeg.Core.Events;
using EdgeEeg.Core.Sleep;
using EdgeEeg.Reports.Screen;

namespace EdgeEeg.Reports.Exports;

/// <summary>Decides what an analysis should leave out: whole channels, or stretches of time.</summary>
/// <remarks>
/// MNE drops a bad span on all channels. So a channel that would cost the others much time is given up instead.
/// </remarks>
internal sealed class Rejection
{
    /// <summary>A channel that is spoiled for this much more of the time than the median one is bad.</summary>
    private const double MostExtraShare = 0.2;

    private readonly HashSet<ConnectedChannel> _deciding;

    public Rejection(IReadOnlyList<ChannelSummary> channels)
    {
        ChannelSummary[] eeg = [.. channels.Where(channel => channel.Channel.IsEeg && channel.Screened != null)];
        double median = eeg.Select(channel => SpoiledShare(channel.Screened!)).Order()
            .ElementAtOrDefault((eeg.Length - 1) / 2);
        BadChannels = [.. channels
            .Where(channel => channel.Screened is { } screened && (screened.Verdict == Verdict.Bad
                || (screened.IsEeg && SpoiledShare(screened) >= median + MostExtraShare)))
            .Select(channel => channel.Channel)];
        ConnectedChannel[] all = [.. eeg.Select(channel => channel.Channel)];
        _deciding = all.All(BadChannels.Contains) ? [.. all] : [.. all.Except(BadChannels)];
    }

    public IReadOnlyList<ConnectedChannel> BadChannels { get; }

    /// <summary>Whether an event is a bad span. Eye movements belong to sleep, and are none there.</summary>
    public bool LeavesOut(EventKind kind, ConnectedChannel channel, SleepStage? stage) =>
        SpoilsTime(kind) && (kind != EventKinds.Eye || stage is null or SleepStage.Wake or SleepStage.Unknown)
        && _deciding.Contains(channel);

    /// <summary>Hum and the lasting artifacts are for a filter or a new reference to remove.</summary>
    private static bool SpoilsTime(EventKind kind) => kind.Group == EventGroup.Fault
        || (kind.Group == EventGroup.Artifact && kind != EventKinds.Mains && !EventKinds.IsLasting(kind));

    /// <summary>Blinks do not count: they are no fault of the electrodes on the forehead.</summary>
    private static double SpoiledShare(ChannelVerdict channel) =>
        ChannelVerdict.Faults.Where(cause => SpoilsTime(cause) && cause != EventKinds.Eye).Sum(channel.Share);
}
