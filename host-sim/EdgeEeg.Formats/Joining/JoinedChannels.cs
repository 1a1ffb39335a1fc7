using EdgeEeg.Formats.Text;
using static System.FormattableString;

namespace EdgeEeg.Formats.Joining;

/// <summary>The channels that all parts share, and how each part's become them.</summary>
internal sealed class JoinedChannels
{
    /// <summary>How far two parts' rates may differ. The device measures its own, and 250 and 256 Hz are two.</summary>
    private const double DeviceRateShare = 0.06, OtherRateShare = 0.01;

    public JoinedChannels(Part[] parts)
    {
        // The longest part keeps every sample, so that the fewest are dropped or repeated.
        Part longestPart = parts.MaxBy(part => part.Recording.DurationSeconds)!;
        Part first = parts[0];
        int[][] sources = [.. parts.Select(part => Match(part, first))];
        Channel[][] byChannel = [.. first.Recording.Channels.Select((_, channel) =>
            parts.Select((part, index) => part.Recording.Channels[sources[index][channel]]).ToArray())];
        int longest = Array.IndexOf(parts, longestPart);
        Channels = [.. byChannel.Select(all => Widest(all) with { RateHz = all[longest].RateHz })];
        Sources = [.. parts.Select((part, index) => sources[index]
            .Select((source, channel) => SourceOf(part, source, Channels[channel])).ToArray())];
        if (byChannel.Any(all => all.Any(channel => channel.Prefiltering != all[0].Prefiltering)))
        {
            Warnings.Add("The parts state different filters; those of one part are given for all.");
        }

        if (first.Recording.Device != null && byChannel[0].Any(channel => channel.Scaling != Channels[0].Scaling))
        {
            Warnings.Add("The gain or the polarity changes between the parts; all are taken at the lowest gain.");
        }
    }

    /// <summary>Their numbers of samples are still those of one part.</summary>
    public Channel[] Channels { get; }

    /// <summary>By part, and then by joined channel.</summary>
    public ChannelSource[][] Sources { get; }

    public List<string> Warnings { get; } = [];

    /// <summary>The one with the widest range, which has room for the values of all.</summary>
    private static Channel Widest(Channel[] all) => all.MaxBy(channel =>
        Math.Abs((channel.EdfRange?.High - channel.EdfRange?.Low) ?? 0) * (Units.Microvolts(channel.Unit) ?? 1))!;

    private static string Labels(IEnumerable<string> labels) =>
        labels.ToArray() is { Length: > 0 } all ? FileText.Quote(string.Join(' ', all)) : "none";

    /// <summary>For each channel of the first part, its place in another.</summary>
    private static int[] Match(Part part, Part first)
    {
        string[] own = [.. part.Recording.Channels.Select(channel => channel.Label)];
        string[] wanted = [.. first.Recording.Channels.Select(channel => channel.Label)];
        if (own.SequenceEqual(wanted) && part.Recording.Device?.Inputs == first.Recording.Device?.Inputs)
        {
            return [.. Enumerable.Range(0, own.Length).Select(place => Checked(part, place, first, place))];
        }

        bool areSame = own.Length == wanted.Length && own.Intersect(wanted).Count() == own.Length;
        if (areSame && part.Recording.Device == null)
        {
            return [.. wanted.Select((label, place) => Checked(part, Array.IndexOf(own, label), first, place))];
        }

        string difference = areSame ? "are on other inputs"
            : $"differ, as it lacks {Labels(wanted.Except(own))} and adds {Labels(own.Except(wanted))}";
        throw part.Refusal(first, $"its channels {difference}", Part.OneByOne);
    }

    private static int Checked(Part part, int place, Part first, int placeInFirst)
    {
        Channel own = part.Recording.Channels[place], wanted = first.Recording.Channels[placeInFirst];
        double share = part.Recording.Device == null ? OtherRateShare : DeviceRateShare;
        string? difference = Math.Abs(own.RateHz - wanted.RateHz) > share * wanted.RateHz
            ? Invariant($"is sampled at {own.RateHz:G7} Hz, not {wanted.RateHz:G7} Hz")
            : own.Unit != wanted.Unit && Units.Microvolts(own.Unit) * Units.Microvolts(wanted.Unit) == null
            ? $"is in {FileText.Quote(own.Unit)}, not {FileText.Quote(wanted.Unit)}"
            : own.IsInverted != wanted.IsInverted ? "has the other polarity"
            : null;
        return difference == null ? place
            : throw part.Refusal(first, $"its channel {FileText.Quote(own.Label)} {difference}", Part.OneByOne);
    }

    private static ChannelSource SourceOf(Part part, int place, Channel joined)
    {
        Channel own = part.Recording.Channels[place];
        bool holdsCodes = part.Recording.Device != null;
        return new ChannelSource(
            place,
            own.RateHz == joined.RateHz ? 1 : own.RateHz / joined.RateHz,
            (Units.Microvolts(own.Unit) / Units.Microvolts(joined.Unit)) ?? 1)
        {
            Ranges = holdsCodes && own.EdfRange is { } from && joined.EdfRange is { } to && from != to
                ? (from, to)
                : null,
        };
    }
}
