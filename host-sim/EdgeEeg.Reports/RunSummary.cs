using EdgeEeg.Reports.Collecting;
using EdgeEeg.Reports.Screen;

namespace EdgeEeg.Reports;

/// <summary>The figures that every mode has.</summary>
/// <param name="Channels">The connected channels, in the order of the outputs' rows.</param>
/// <param name="Totals">The driver's counts.</param>
public record RunSummary(IReadOnlyList<ChannelSummary> Channels, AcquisitionTotals Totals)
{
    /// <summary>What the signal itself gave cause for. They follow those of the recording's description.</summary>
    public IReadOnlyList<string> Warnings { get; init; } = [];

    /// <summary>For each kind of event that a developer's own detector has registered.</summary>
    public IReadOnlyList<EventTotal> AddedEvents { get; init; } = [];

    /// <summary>For each connected channel that is not EEG.</summary>
    public IReadOnlyList<BodyTrace> BodyTraces { get; init; } = [];
}

/// <param name="Channel">Which channel.</param>
/// <param name="UsableShare">Of the time analysed, 0 to 1; null where the profile did not analyse the channel.</param>
/// <param name="BandPowers">Mean power in µV² in each of <see cref="WaveletBand.All"/>; null without any.</param>
public sealed record ChannelSummary(ConnectedChannel Channel, double? UsableShare, IReadOnlyList<double>? BandPowers)
{
    /// <summary>Null where the profile did not analyse the channel.</summary>
    public ChannelVerdict? Screened { get; init; }
}
