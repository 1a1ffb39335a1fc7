namespace EdgeEeg.Workbench.Runs;

/// <summary>Names the folders of a study's results, so that no two recordings share one on any file system.</summary>
public static class ResultNames
{
    /// <summary>File systems allow 255 bytes, and a character may take three.</summary>
    private const int LongestName = 80;

    /// <summary>
    /// The file's name, without its extension unless another file's results would then go to the same place. The
    /// subfolders that it lies in stand before it, joined by underscores.
    /// </summary>
    public static string[] Of(IReadOnlyList<FoundRecording> recordings)
    {
        ILookup<string, string> byStem = recordings.Select(recording => recording.Name)
            .ToLookup(name => Path.ChangeExtension(name, null), StringComparer.OrdinalIgnoreCase);
        var taken = new HashSet<string>(StringComparer.OrdinalIgnoreCase);
        return [.. recordings.Select(recording => Free(Flat(Wanted(recording.Name, byStem)), taken))];
    }

    private static string Wanted(string file, ILookup<string, string> byStem)
    {
        string stem = Path.ChangeExtension(file, null);
        string[] alike = [.. byStem[stem]];
        return alike.Length == 1 && Path.HasExtension(file) && !Path.HasExtension(stem)
            ? stem
            : $"{file}-{Array.IndexOf(alike, file) + 1}";
    }

    private static string Flat(string path) =>
        path.Contains('/') ? string.Concat(path.Replace('/', '_').EnumerateRunes().TakeLast(LongestName)).TrimStart('.')
        : path;

    private static string Free(string wanted, HashSet<string> taken)
    {
        string name = wanted;
        for (int number = 2; !taken.Add(name); number++)
        {
            name = $"{wanted}-{number}";
        }

        return name;
    }
}
