using EdgeEeg.Core.Events;
using EdgeEeg.Reports.Page;
using EdgeEeg.Reports.Screen;

namespace EdgeEeg.Reports.Warnings;

/// <summary>Names every channel that is not good, and every trouble that lasted, with one sentence a cause.</summary>
internal static class ChannelWarnings
{
    /// <summary>A lasting trouble is told from this share of the recording on, or from this long.</summary>
    private const double LeastShare = 0.1, LeastSeconds = 30 * 60;

    /// <summary>Noise costs stages, so less of it is told.</summary>
    private const double LeastNoiseSeconds = 5 * 60;

    public static IEnumerable<string> Of(IReadOnlyList<ChannelSummary> channels) =>
        from cause in Enumerable.Reverse(ChannelVerdict.Faults)
        from channel in channels
        where channel.Screened is { } screened && IsTold(screened, cause)
        group channel by (cause, channel.Screened!.Verdict) into alike
        select Sentence([.. alike], alike.Key.cause, alike.Key.Verdict);

    private static bool IsTold(ChannelVerdict channel, EventKind cause)
    {
        double share = channel.Share(cause), seconds = share * channel.Causes.Ticks * Units.SecondsPerTick;
        bool isDoubt = EventKinds.IsLasting(cause) || cause == EventKinds.Pop || cause == EventKinds.Mains;
        return (channel.Verdict != Verdict.Good && cause == channel.Cause)
            || (isDoubt && (share >= LeastShare
                || seconds >= (cause == EventKinds.Noise ? LeastNoiseSeconds : LeastSeconds)));
    }

    private static string Sentence(ChannelSummary[] channels, EventKind cause, Verdict verdict)
    {
        double[] shares = [.. channels.Select(channel => channel.Screened!.Share(cause))];
        string least = Words.Percent(shares.Min()), most = Words.Percent(shares.Max());
        return $"{string.Join(", ", channels.Select(channel => channel.Channel.Name))} "
            + (channels.Length > 1 ? "are " : "is ")
            + (verdict == Verdict.Good ? "mostly good, but marked " : $"{verdict.Name()}: marked ")
            + $"\"{cause.Name}\" for {(least == most ? most : $"{least} to {most}")} of the time. {cause.Advice}";
    }
}
