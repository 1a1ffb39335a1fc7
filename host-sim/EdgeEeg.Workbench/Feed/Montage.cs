using System.Text.RegularExpressions;
using EdgeEeg.Formats;

namespace EdgeEeg.Workbench.Feed;

/// <summary>Reads a recording's labels together, since what one means can depend on the others.</summary>
internal static partial class Montage
{
    /// <summary>A label for each channel.</summary>
    public static ChannelLabel[] Of(Recording recording)
    {
        ChannelLabel[] labels = [.. recording.Channels.Select(Read)];
        ForgetNumberedHoles(labels);
        if (!Array.Exists(labels, label => label.Position != null))
        {
            SeeThroughSharedPrefix(labels);
        }

        labels = Array.ConvertAll(labels, label => IsBackwards(label, labels) ? label.Turned() : label);
        return Array.Exists(labels, label => label.Position != null) ? labels : Array.ConvertAll(labels, OnHeadband);
    }

    private static ChannelLabel Read(Channel channel)
    {
        var label = ChannelLabel.Parse(channel.UsualElectrode ?? channel.Label);
        return Ohms().IsMatch(channel.Unit) ? new ChannelLabel(LabelKind.Computed, label.Name) : label;
    }

    /// <summary>
    /// BioSemi caps number their holes A1 to H32, and EGI nets E1 to E256. Their A1 is no ear, their E1 no eye, and
    /// their C3 is not that of the 10-20 system.
    /// </summary>
    private static void ForgetNumberedHoles(ChannelLabel[] labels)
    {
        bool isBioSemi = Array.Exists(labels, label => label.Name is "A3" or "1-A3");
        bool isNet = Array.Exists(labels, label => label.Name == "E3");
        for (int i = 0; i < labels.Length; i++)
        {
            if (Hole().IsMatch(labels[i].Name) && (isBioSemi || (isNet && labels[i].Name[0] == 'E')))
            {
                labels[i] = new ChannelLabel(LabelKind.Nameless, labels[i].Name) { IsHole = true };
            }
        }
    }

    /// <summary>One "Sa O2" is no electrode, but "Amp_C3" beside "Amp_O2" is.</summary>
    private static void SeeThroughSharedPrefix(ChannelLabel[] labels)
    {
        var groups =
            from label in labels.Index()
            let match = Prefixed().Match(label.Item.Name)
            where label.Item.Kind == LabelKind.Unknown && match.Success
            group (label.Index, Bare: ChannelLabel.Parse(match.Groups[2].Value)) by match.Groups[1].Value into alike
            where alike.Count(one => one.Bare.Position != null || one.Bare.Ear != null) > 1
            select alike;
        foreach (var (index, bare) in groups.SelectMany(alike => alike).ToList())
        {
            labels[index] = bare;
        }
    }

    /// <summary>
    /// "M2-C3" and "Cz-Fpz" are the usual derivations upside down, unless the second electrode is a common reference.
    /// </summary>
    private static bool IsBackwards(ChannelLabel label, ChannelLabel[] all) =>
        label.ScalpReference is { } second
        && (label.Ear != null || (second.IsOnForehead && label.Position is { IsBehindFrontal: true }))
        && !Array.Exists(
            all, other => other.Position != null && other.Position != label.Position && other.Against == label.Against);

    private static ChannelLabel OnHeadband(ChannelLabel label) =>
        label.Kind is LabelKind.Eeg or LabelKind.Unknown && Headband().Match(label.Name) is { Success: true } side
            ? new ChannelLabel(LabelKind.Eeg, label.Name, ScalpPosition.Of(side.Groups["left"].Success ? "AF7" : "AF8"))
            {
                IsHeadband = true,
            }
            : label;

    [GeneratedRegex(@"^(\d-)?[A-H]\d{1,3}$")]
    private static partial Regex Hole();

    [GeneratedRegex(@"^([\p{L}\d]+)[\s_.:-]+(.+)$")]
    private static partial Regex Prefixed();

    [GeneratedRegex("ohm|[\u03a9\u2126]", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Ohms();

    [GeneratedRegex(
        @"^(eeg[\s_.:-]*((?<left>l|left)|r|right)|hb_((?<left>1)|2))$",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Headband();
}
