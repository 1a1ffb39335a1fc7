using EdgeEeg.Formats.Edf;

namespace EdgeEeg.Reports.Exports;

/// <summary>What MNE calls a recording's channels.</summary>
internal static class ChannelNames
{
    /// <summary>
    /// By label in the file, or in its converted copy for a format that MNE does not read. Null for a channel without
    /// a label of its own.
    /// </summary>
    public static Dictionary<ConnectedChannel, string?> Of(
        RecordingDescription recording, IReadOnlyList<ConnectedChannel> channels)
    {
        bool isEdf = recording.Format is ['E' or 'B', 'D', 'F', ..];
        string Name(string label) => isEdf ? label : AnnotationFile.LabelInCopy(label).Trim();

        var counts = channels.Select(channel => channel.Label).Concat(recording.LeftOut.Select(left => left.Label))
            .CountBy(Name).ToDictionary();
        return channels.Distinct().ToDictionary(
            channel => channel,
            channel => Name(channel.Label) is { Length: > 0 } name && counts[name] == 1 && !name.Any(char.IsControl)
                ? name
                : null);
    }
}
