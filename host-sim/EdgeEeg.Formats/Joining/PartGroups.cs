namespace EdgeEeg.Formats.Joining;

/// <summary>Sorts a folder's files into recordings, by their names and headers.</summary>
internal static class PartGroups
{
    /// <summary>After so long without power the device, too, takes a night to be over.</summary>
    private const double NightOverSeconds = 3 * 3600;

    /// <summary>In the order in which each recording's first file is given.</summary>
    public static IReadOnlyList<string[]> Of(IEnumerable<string> files) =>
    [
        .. files.Select(Look).GroupBy(file => (file.Name?.Stem ?? file.Path, file.Name?.Ending.ToUpperInvariant()))
            .SelectMany(named => Split(named.OrderBy(file => file.Name?.Part))),
    ];

    private static Entry Look(string path) => PartHeader.TryRead(path, out PartHeader? header)
        ? new Entry(path, header?.Name, header)
        : new Entry(path, PartName.Of(path), null);

    /// <summary>Parts that would be refused together are kept apart, so that each still gets its results.</summary>
    private static IEnumerable<string[]> Split(IEnumerable<Entry> named)
    {
        var paths = new List<string>();
        PartHeader? last = null;
        foreach (var (path, _, header) in named)
        {
            if (last != null && header != null && !GoesOn(last, header))
            {
                yield return [.. paths];
                paths.Clear();
            }

            paths.Add(path);
            last = header ?? last;
        }

        yield return [.. paths];
    }

    private static bool GoesOn(PartHeader earlier, PartHeader later)
    {
        static bool Agree(string? one, string? other) => one == null || other == null || one == other;

        bool isNightOver = later.Name.Part == earlier.Name.Part + 1
            && (later.Start - earlier.Start)?.TotalSeconds - earlier.Seconds > NightOverSeconds;
        return Agree(earlier.Device, later.Device) && Agree(earlier.Subject, later.Subject)
            && earlier.Channels == later.Channels && !isNightOver;
    }

    /// <summary>A file has a name if it is a part, and a header if that can also be read.</summary>
    private sealed record Entry(string Path, PartName? Name, PartHeader? Header);
}
