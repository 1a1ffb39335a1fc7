using EdgeEeg.Formats.Text;

namespace EdgeEeg.Formats.Joining;

/// <summary>Puts files in the order in which they were recorded, and refuses those of different recordings.</summary>
internal static class PartOrder
{
    private const int ComparedBytes = 1 << 16;

    public static Part[] Of(List<Part> parts)
    {
        if (parts.Count == 1)
        {
            return [.. parts];
        }

        parts.ForEach(part => RequireJoinable(part, parts.First(other => other != part)));
        RequireAlike(parts, recording => recording.Device?.Name, "devices");
        RequireAlike(parts, recording => recording.Subject, "subjects");
        Part[] ordered =
        [
            .. parts.TrueForAll(part => part.Name != null) ? parts.OrderBy(part => (part.Name!.Number, part.Name.Part))
                : parts.TrueForAll(part => part.Recording.Start != null) ? parts.OrderBy(part => part.Recording.Start)
                : parts.OrderBy(part => part.Follows != Interruption.None)
                    .ThenBy(part => part.WasStopped).ThenBy(part => part.FileName, StringComparer.Ordinal),
        ];
        foreach (var (earlier, later) in ordered.Zip(ordered.Skip(1)))
        {
            if (later.Recording.Device != null && WhyNotNext(earlier, later) is string cause)
            {
                throw later.Refusal(earlier, cause);
            }
        }

        return ordered;
    }

    /// <summary>Whether neither numbers nor dates tell the order of those between the first and the last.</summary>
    public static bool IsGuessed(Part[] parts) =>
        parts.Any(part => part.Name == null) && parts.Any(part => part.Recording.Start == null)
        && parts.Count(part => part.Follows != Interruption.None && !part.WasStopped) > 1;

    private static void RequireJoinable(Part part, Part other)
    {
        Recording recording = part.Recording;
        if (recording.MissingSamples != null)
        {
            throw recording.MissingSamples;
        }

        if (recording.Channels.Count == 0)
        {
            throw part.Refusal(other, "it holds only annotations", "give stages to a replay with --hypnogram");
        }

        if ((recording.Device == null) != (other.Recording.Device == null))
        {
            throw part.Refusal(other, "only one of them is an EdgeEeg device's own file");
        }

        if (recording is { Device: null, Start: null })
        {
            throw part.Refusal(other, "it does not state when it starts", Part.OneByOne);
        }
    }

    private static void RequireAlike(List<Part> parts, Func<Recording, string?> nameOf, string kind)
    {
        Part[] named = [.. parts.Where(part => nameOf(part.Recording) != null).DistinctBy(p => nameOf(p.Recording))];
        if (named is [var one, var other, ..])
        {
            throw other.Refusal(
                one,
                $"they are from different {kind}, {FileText.Quote(nameOf(other.Recording)!)} and "
                + FileText.Quote(nameOf(one.Recording)!));
        }
    }

    private static string? WhyNotNext(Part earlier, Part later)
    {
        bool areNumbered = earlier.Name != null && later.Name != null;
        bool shareNumber = areNumbered && earlier.Name!.Number == later.Name!.Number;
        bool sharePart = shareNumber && earlier.Name!.Part == later.Name!.Part;
        if ((sharePart || !areNumbered) && BeginAlike(earlier.Path, later.Path))
        {
            return "they are copies of the same part";
        }

        if (sharePart)
        {
            return $"both are part {later.Name!.Part} of a recording {later.Name.Number}, and they differ, "
                + "as the files of two devices or cards do";
        }

        // On another card a recording goes on under a new number.
        if (areNumbered && !shareNumber && !(later.Name!.Part == 1 && later.Follows == Interruption.CardFault))
        {
            return $"they are of different recordings, {later.Name.Number} and {earlier.Name!.Number}";
        }

        if (!areNumbered && later.Follows == Interruption.None && !PartTimes.FollowsAtOnce(earlier, later))
        {
            return "it begins a recording of its own";
        }

        // Markers that waited for the card get a part of their own after the stop.
        return earlier.WasStopped && later.HasSignal ? "that file ends its recording, so this one is of another" : null;
    }

    private static bool BeginAlike(string one, string other)
    {
        static byte[] FirstRecords(string path)
        {
            using FileStream file = InputFile.Open(path);
            byte[] bytes = new byte[ComparedBytes];
            file.Position = Edf.EdfHeader.PartBytes;
            return bytes[..file.ReadAtLeast(bytes, bytes.Length, throwOnEndOfStream: false)];
        }

        return FirstRecords(one).AsSpan().SequenceEqual(FirstRecords(other));
    }
}
