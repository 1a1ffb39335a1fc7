using System.Text.RegularExpressions;
using EdgeEeg.Formats;
using EdgeEeg.Signal;
using EdgeEeg.Workbench.Feed;

namespace EdgeEeg.Workbench.Review;

/// <summary>A channel of the file as the page shows it, whether or not it reached an input.</summary>
/// <param name="Channel">Its index in the recording.</param>
/// <param name="Name">As events.csv calls it, or else its label.</param>
/// <param name="Unit">µV for any voltage, otherwise the file's own.</param>
/// <param name="Factor">From the file's values to that unit.</param>
internal sealed partial record Trace(
    int Channel, string Name, ChannelKind Kind, string Unit, double Factor, double RateHz, bool IsAnalysed)
{
    private const string Microvolts = "µV";

    /// <summary>What was subtracted from it before it was staged.</summary>
    public Reference? Reference { get; private init; }

    /// <summary>In a scorer's order: eyes, brain, muscles, heart and the rest.</summary>
    public static Trace[] Of(RecordingFeed feed, FeedOptions options) =>
    [
        .. Enumerable.Range(0, feed.Recording.Channels.Count)
            .Where(channel => feed.Recording.Channels[channel].Samples > 0)
            .Select(channel => OnInput(feed, channel) ?? LeftOut(feed.Recording.Channels[channel], channel, options))
            .OrderBy(trace => trace.Kind == ChannelKind.Eog ? -1 : (int)trace.Kind),
    ];

    /// <summary>The one for the spectrogram: spindles and slow waves both show at a central electrode.</summary>
    public static Trace MostCentral(Trace[] traces) => traces
        .OrderByDescending(trace => trace is { IsAnalysed: true, Kind: ChannelKind.Eeg })
        .ThenByDescending(trace => Central().IsMatch(trace.Name))
        .First();

    private static Trace? OnInput(RecordingFeed feed, int channel)
    {
        int input = feed.Mapping.ToList().FindIndex(mapped => mapped?.Channel == channel);
        if (input < 0)
        {
            return null;
        }

        var (mapped, kind) = (feed.Mapping[input]!, feed.Layout[input].Kind);
        double rateHz = feed.Recording.Channels[channel].RateHz;
        return new Trace(channel, mapped.Name, kind, Microvolts, mapped.MicrovoltsPerUnit, rateHz, IsAnalysed: true)
        {
            Reference = mapped.Reference,
        };
    }

    private static Trace LeftOut(Channel channel, int index, FeedOptions options)
    {
        ChannelLabel label = ChannelLabel.Parse(channel.Label);
        ChannelKind kind = label.IsEye || Eye().IsMatch(label.Name) ? ChannelKind.Eog
            : Muscle().IsMatch(label.Name) ? ChannelKind.Emg
            : Heart().IsMatch(label.Name) ? ChannelKind.Ecg
            : channel.IsEeg ?? label.Kind == LabelKind.Eeg ? ChannelKind.Eeg
            : ChannelKind.Other;

        // As for the inputs: --unit is that of the EEG, and of body signals that state no voltage themselves.
        double? stated = Units.Microvolts(channel.Unit), given = Units.Microvolts(options.Unit ?? "");
        double? factor = kind == ChannelKind.Eeg ? given ?? stated
            : kind == ChannelKind.Other ? stated
            : stated ?? given;
        int sign = channel.IsInverted != (options.Invert && kind == ChannelKind.Eeg) ? -1 : 1;
        string unit = factor == null ? channel.Unit : Microvolts;
        return new Trace(index, label.Name, kind, unit, sign * (factor ?? 1), channel.RateHz, IsAnalysed: false);
    }

    [GeneratedRegex(@"eog|eye|^[lr]oc(\b|_)|^e[12][-_:]?[am][12]$|^e[12]$", RegexOptions.IgnoreCase)]
    private static partial Regex Eye();

    [GeneratedRegex(@"emg|chin|mental|\bleg", RegexOptions.IgnoreCase)]
    private static partial Regex Muscle();

    [GeneratedRegex("e[ck]g", RegexOptions.IgnoreCase)]
    private static partial Regex Heart();

    [GeneratedRegex("^c[34z]", RegexOptions.IgnoreCase)]
    private static partial Regex Central();
}
