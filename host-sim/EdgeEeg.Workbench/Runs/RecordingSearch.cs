using EdgeEeg.Formats;
using EdgeEeg.Formats.Hypnograms;
using EdgeEeg.Reports.Files;

namespace EdgeEeg.Workbench.Runs;

/// <summary>A recording that a search found.</summary>
/// <param name="Name">Its first file's path from the folder that was searched, with forward slashes.</param>
/// <param name="Paths">Its file, or its parts in order.</param>
public sealed record FoundRecording(string Name, IReadOnlyList<string> Paths)
{
    /// <summary>Set for a folder that could not be listed, which then stands for whatever it holds.</summary>
    public InputException? Failure { get; init; }
}

/// <summary>Finds the recordings in a folder or on a card, at any depth.</summary>
public static class RecordingSearch
{
    // What lies beside recordings without being one.
    private static readonly string[] OtherEndings =
    [
        ".hypnogram.txt", "-hypnogram.edf", ".marks.csv", ".features.csv", ".partial", ".model", ".md", ".json",
        ".html", ".pdf", ".png", ".jpg", ".jpeg", ".doc", ".docx", ".log", ".py", ".m", ".r", ".sh", ".ipynb", ".res",
        ".tmp", "catalog.bin", "choices.txt", "baseline.bin", "readme.txt", "license.txt", "settings.txt", "token.txt",
        "access-point.txt", "desktop.ini", "thumbs.db", ResultFolder.NightsTable,
        "_events.tsv", "_channels.tsv", "_electrodes.tsv", "_scans.tsv", "_sessions.tsv",
        ".xml", ".annot", ".eannot", ".ids", ".vmrk", ".amrk",
    ];

    // Files that another of the same name stands for.
    private static readonly (string Ending, string Main)[] SecondHalves =
    [
        (".sig", ".sts"), (".eeg", ".vhdr"), (".dat", ".vhdr"), (".seg", ".vhdr"), (".avg", ".vhdr"), (".eeg", ".ahdr"),
        (".fdt", ".set"), (".dat", ".hea"), (".dat", ".lay"),
    ];

    private static readonly string[] OtherNames =
        ["README", "LICENSE", "CHANGES", "participants.tsv", ReviewFile.FileName];

    // What other computers leave on a card.
    private static readonly string[] SystemFolders =
        ["System Volume Information", "$RECYCLE.BIN", "LOST.DIR", "lost+found", "__MACOSX"];

    /// <summary>Each folder's recordings in the order of their names, and then those of its subfolders.</summary>
    /// <param name="spared">A folder that is not searched, such as the one for the results.</param>
    public static IReadOnlyList<FoundRecording> In(string folder, string? spared = null)
    {
        var found = new List<FoundRecording>();
        var visited = new HashSet<string>();
        if (spared != null && TrueName(spared) != TrueName(folder))
        {
            visited.Add(TrueName(spared));
        }

        Search(folder, "", visited, found);
        return found.Count > 0 ? found : throw new InputException(folder, "holds no recording, at any depth");
    }

    private static void Search(string folder, string prefix, HashSet<string> visited, List<FoundRecording> found)
    {
        if (!visited.Add(TrueName(folder)))
        {
            return;
        }

        found.AddRange(RecordingParts.Group(Candidates(folder))
            .Select(parts => new FoundRecording(prefix + Path.GetFileName(parts[0]), parts)));
        foreach (string inner in Directory.GetDirectories(folder).Where(IsSearched).Order(StringComparer.Ordinal))
        {
            string name = prefix + Path.GetFileName(inner);
            try
            {
                Search(inner, name + "/", visited, found);
            }
            catch (Exception error) when (error is IOException or UnauthorizedAccessException)
            {
                found.Add(new FoundRecording(name, [inner])
                {
                    Failure = new InputException(inner, "is a folder that cannot be listed", error),
                });
            }
        }
    }

    private static IEnumerable<string> Candidates(string folder)
    {
        string[] all = [.. Directory.EnumerateFiles(folder).Order(StringComparer.Ordinal)];
        var names = all.ToHashSet(StringComparer.OrdinalIgnoreCase);
        bool IsSecondHalf(string file) => SecondHalves.Any(half =>
            file.EndsWith(half.Ending, StringComparison.OrdinalIgnoreCase)
            && names.Contains(Path.ChangeExtension(file, half.Main)));
        return all.Where(file => !Path.GetFileName(file).StartsWith('.') && !IsSecondHalf(file)
            && !OtherEndings.Any(ending => file.EndsWith(ending, StringComparison.OrdinalIgnoreCase))
            && !OtherNames.Contains(Path.GetFileName(file), StringComparer.OrdinalIgnoreCase)
            && !ResultFolder.IsAmongResults(file));
    }

    private static bool IsSearched(string folder) =>
        Path.GetFileName(folder) is var name && !name.StartsWith('.')
        && !name.EndsWith(".partial", StringComparison.Ordinal)
        && !SystemFolders.Contains(name, StringComparer.OrdinalIgnoreCase);

    /// <summary>The same for a folder and for a link to it, so that a link back to a parent ends the search.</summary>
    private static string TrueName(string folder)
    {
        var directory = new DirectoryInfo(Path.TrimEndingDirectorySeparator(Path.GetFullPath(folder)));
        return directory.LinkTarget != null && directory.ResolveLinkTarget(returnFinalTarget: true) is { } target
            ? TrueName(target.FullName)
            : directory.Parent == null ? directory.FullName
            : Path.Combine(TrueName(directory.Parent.FullName), directory.Name);
    }
}
