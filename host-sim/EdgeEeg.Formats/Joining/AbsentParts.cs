namespace EdgeEeg.Formats.Joining;

/// <summary>Says when the device's files that were named are not all of their recording.</summary>
internal static class AbsentParts
{
    /// <summary>Names are tried until so many in a row are free: listing a folder for each file is slow.</summary>
    private const int MostFreeNames = 10;

    private const int MostListed = 6;

    /// <param name="parts">Those that are read, in order.</param>
    /// <param name="named">All that the user named, even if they could not be read.</param>
    public static IEnumerable<string> Warnings(Part[] parts, IReadOnlyList<string> named)
    {
        var (first, last) = (parts[0], parts[^1]);
        if (first.Recording.Device == null)
        {
            yield break;
        }

        var name = PartName.OfDeviceFile(first.Path, first.Follows != Interruption.None);
        string[] beside = [.. Beside(name).Select(path => Path.GetFileName(path))
            .Except(named.Select(path => Path.GetFileName(path)), StringComparer.OrdinalIgnoreCase)];
        bool lacksStart = name.Part > 1 || first.Follows != Interruption.None;
        string which = name.Part > 1 || !lacksStart ? $"part {name.Part}" : "a part";
        string subject = parts.Length > 1 ? "These files are only some parts of a recording"
            : $"{first.FileName} is only {which} of a recording";
        if (beside.Length > 0)
        {
            string more = beside.Length > MostListed ? $" and {beside.Length - MostListed} more" : "";
            yield return $"{subject}, which also has {string.Join(", ", beside.Take(MostListed))}{more}; "
                + "name them all to join them.";
        }
        else if (lacksStart)
        {
            yield return $"{subject}, whose beginning is not here.";
        }

        if (beside.Length == 0 && !last.Recording.Device!.IsEnded)
        {
            yield return $"The device has not ended {last.FileName}: it lost its power or its card, or is still "
                + "recording. All whole records are used, and later parts may follow.";
        }
    }

    private static IEnumerable<string> Beside(PartName name)
    {
        for (int part = 1, lastFound = name.Part; part <= lastFound + MostFreeNames; part++)
        {
            string path = name.PathOf(part);
            if (File.Exists(path) && (name.Number != null
                || (PartHeader.TryRead(path, out PartHeader? header) && header?.Name.Stem == name.Stem)))
            {
                lastFound = Math.Max(lastFound, part);
                yield return path;
            }
        }
    }
}
