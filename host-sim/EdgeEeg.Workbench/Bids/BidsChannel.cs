using System.Text.RegularExpressions;
using EdgeEeg.Formats;
using EdgeEeg.Formats.Edf;
using EdgeEeg.Workbench.Feed;

namespace EdgeEeg.Workbench.Bids;

/// <summary>A channel as the data set has it.</summary>
/// <param name="Source">As the recording has it.</param>
/// <param name="Name">Fit for an EDF header and for a table, and unlike any other.</param>
/// <param name="Type">One of BIDS's, such as "EEG".</param>
internal sealed partial record BidsChannel(Channel Source, string Name, string Type)
{
    /// <summary>Leaves room for a number in the 16 characters of a label.</summary>
    private const int LongestStem = 11;

    public static BidsChannel[] Of(Recording recording, StoredSummary summary)
    {
        string[] labels = [.. recording.Channels.Select(channel => AnnotationFile.LabelInCopy(channel.Label).Trim())
            .Select(label => AnnotationFile.LabelInCopy(label.Length == 0 ? "Channel" : Sidecars.Cell(label)))];
        var channels = new List<BidsChannel>();
        foreach (var (channel, label) in recording.Channels.Zip(labels))
        {
            // As MNE numbers them.
            string name = labels.Count(other => other == label) == 1 ? label : Enumerable.Range(0, int.MaxValue)
                .Select(number => $"{label[..Math.Min(label.Length, LongestStem)]}-{number}")
                .First(free => !labels.Contains(free) && channels.TrueForAll(other => other.Name != free));
            channels.Add(new BidsChannel(channel, name, TypeOf(channel, summary)));
        }

        return [.. channels];
    }

    /// <summary>Whether the results mean this channel by a name.</summary>
    public bool IsCalled(string name) =>
        name == Source.Label || name == Name || name == AnnotationFile.LabelInCopy(Source.Label).Trim();

    private static string TypeOf(Channel channel, StoredSummary summary)
    {
        if (summary.Kinds[channel.Label].FirstOrDefault() is { } kind and not "other")
        {
            return kind.ToUpperInvariant();
        }

        if (ChannelLabel.Parse(channel.Label) is { IsEye: true, Name: not ("E1" or "E2") })
        {
            return "EOG";
        }

        return Named().Match(channel.Label).Groups.Values.Skip(1).FirstOrDefault(group => group.Success)?.Name
            ?? (channel.IsEeg ?? ChannelLabel.Parse(channel.Label).Kind is LabelKind.Eeg or LabelKind.Reference
                ? "EEG"
                : "MISC");
    }

    [GeneratedRegex(
        @"(?<EOG>eog|\b[lr]oc\b)|(?<ECG>e[ck]g)|(?<EMG>emg|\bchin)|(?<RESP>\bresp)|(?<TRIG>^status$|^trig)",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Named();
}
