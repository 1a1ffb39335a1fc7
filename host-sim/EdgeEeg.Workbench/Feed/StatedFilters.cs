using EdgeEeg.Formats.Edf;
using EdgeEeg.Reports.Warnings;
using EdgeEeg.Signal;
using static System.FormattableString;

namespace EdgeEeg.Workbench.Feed;

/// <summary>What the filters that a file states for its EEG mean for the stager.</summary>
internal static class StatedFilters
{
    /// <summary>From this high-pass on, and below this low-pass, stages go wrong.</summary>
    private const double HighPassHz = 1, LowPassHz = 30;

    /// <summary>Beyond these there are no slow waves left, or neither alpha nor spindles.</summary>
    private const double HopelessHighPassHz = 4, HopelessLowPassHz = 8;

    /// <summary>The mask of the channels that are not to be staged at all.</summary>
    public static int Unstageable(RecordingFeed feed) =>
        Eeg(feed).Where(channel => IsHopeless(channel.Filter)).Sum(channel => 1 << channel.Index);

    public static IEnumerable<string> Warnings(RecordingFeed feed) =>
        from channel in Eeg(feed)
        where channel.Filter.HighPassHz >= HighPassHz || channel.Filter.LowPassHz < LowPassHz
        group channel.Name by channel.Filter into alike
        select $"The file says that {string.Join(", ", alike)} went through {Describe(alike.Key)}. "
            + (IsHopeless(alike.Key) ? "What is left is not staged. " : $"{Doubts.StatedFilter} ")
            + Invariant($"Export it again with at least 0.5 to {LowPassHz} Hz.");

    private static bool IsHopeless(Prefilter filter) =>
        filter.HighPassHz >= HopelessHighPassHz || filter.LowPassHz < HopelessLowPassHz;

    private static string Describe(Prefilter filter) => string.Join(" and ", new[]
    {
        filter.HighPassHz >= HighPassHz ? Invariant($"a high-pass filter of {filter.HighPassHz:0.##} Hz") : null,
        filter.LowPassHz < LowPassHz ? Invariant($"a low-pass filter of {filter.LowPassHz:0.##} Hz") : null,
    }.OfType<string>());

    private static IEnumerable<(int Index, string Name, Prefilter Filter)> Eeg(RecordingFeed feed) =>
        from index in Enumerable.Range(0, feed.Layout.Count)
        let mapped = feed.Mapping[index]
        where mapped != null && feed.Layout[index].Kind == ChannelKind.Eeg
        select (index, mapped.Name, Prefilter.Parse(feed.Recording.Channels[mapped.Channel].Prefiltering));
}
