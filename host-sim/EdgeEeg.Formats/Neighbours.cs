namespace EdgeEeg.Formats;

/// <summary>Finds the files that lie beside one, in any letter case, since most recorders run Windows.</summary>
internal static class Neighbours
{
    /// <summary>The file of the same name with another ending.</summary>
    public static string? WithEnding(string path, string ending) =>
        Named(path, Path.GetFileNameWithoutExtension(path) + ending);

    /// <param name="path">Any file in the folder.</param>
    /// <param name="name">Without a folder.</param>
    public static string? Named(string path, string name) =>
        Path.Join(Path.GetDirectoryName(path), name) is var wanted && File.Exists(wanted) ? wanted
        : Of(path).FirstOrDefault(other => Path.GetFileName(other).Equals(name, StringComparison.OrdinalIgnoreCase));

    /// <summary>All files of its folder, in order; none if that cannot be listed.</summary>
    public static IEnumerable<string> Of(string path) =>
        Directory.EnumerateFiles(Path.GetDirectoryName(Path.GetFullPath(path))!, "*", new EnumerationOptions())
            .Select(other => Path.Join(Path.GetDirectoryName(path), Path.GetFileName(other)))
            .Order(StringComparer.Ordinal);
}
