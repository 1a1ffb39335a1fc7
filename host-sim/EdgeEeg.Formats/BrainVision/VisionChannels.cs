using System.Text.RegularExpressions;
using EdgeEeg.Formats.Text;

namespace EdgeEeg.Formats.BrainVision;

/// <summary>One line of a header's channels. A stored number times the resolution is a value in the unit.</summary>
internal sealed record VisionChannel(string Name, string Reference, double Resolution, string Unit);

/// <summary>Reads lines such as Ch1=C3,M2,0.1,µV.</summary>
internal static partial class VisionChannels
{
    /// <summary>An electrode that this many channels are measured against is the amplifier's reference.</summary>
    private const int SharingCommonReference = 3;

    public static VisionChannel[] Read(VisionHeader header)
    {
        long count = header.Count("NumberOfChannels");
        Limits.CheckChannels(header.Path, count);
        return count == 0 ? throw header.Damaged("has no NumberOfChannels")
            : header.Line($"Ch{count + 1}") != null
            ? throw header.Damaged($"lists more channels than its NumberOfChannels of {count}")
            : [.. Enumerable.Range(1, (int)count).Select(number => Read(header, number))];
    }

    /// <summary>"C3-M2" for a pair, but "C3" against the amplifier's reference, unless that is an ear.</summary>
    public static string Label(VisionChannel channel, VisionChannel[] all) =>
        channel.Reference.Length == 0 || channel.Name.Contains('-')
        || (all.Count(other => other.Reference == channel.Reference) >= SharingCommonReference
            && !Ear().IsMatch(channel.Reference))
            ? channel.Name
            : $"{channel.Name}-{channel.Reference}";

    private static VisionChannel Read(VisionHeader header, int number)
    {
        VisionLine line = header.Line($"Ch{number}") ?? throw header.Damaged($"has no line for channel {number}");
        string[] fields = [.. line.Fields, "", "", "", ""];

        // Some exporters write the resolution with their locale's decimal comma.
        bool hasComma = fields[2].Length > 0 && fields[2].TrimStart('-').All(char.IsAsciiDigit)
            && fields[3] is [>= '0' and <= '9', ..] && Numbers.Parse(fields[3]) != null;
        var (resolution, unit) = hasComma ? ($"{fields[2]}.{fields[3]}", fields[4]) : (fields[2], fields[3]);
        return new VisionChannel(
            fields[0].Length > 0 ? fields[0] : $"Ch{number}",
            fields[1],
            resolution.Length == 0 ? 1
            : Numbers.Parse(resolution) is double step && Math.Abs(step) is > 1e-30 and < 1e30 ? step
            : throw header.Damaged($"has the resolution {FileText.Quote(resolution)} in line {line.Number}"),
            unit.Length > 0 ? unit : "µV");
    }

    [GeneratedRegex("^([AM][12]|TP9|TP10)$", RegexOptions.IgnoreCase)]
    private static partial Regex Ear();
}
