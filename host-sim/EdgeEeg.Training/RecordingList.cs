using EdgeEeg.Formats;
using EdgeEeg.Formats.Writing;

namespace EdgeEeg.Training;

/// <summary>Finds the recordings that a command's files and folders stand for.</summary>
public static class RecordingList
{
    private static readonly string[] Binary = [".edf", ".bdf", ".rec", ".acq", ".sig", ".vhdr"];
    private static readonly string[] Text = [".csv", ".tsv", ".txt"];
    private static readonly string[] SideFiles = [".marks", ".hypnogram", ".features"];

    /// <summary>
    /// In order of name. A folder gives its binary recordings, or its text recordings if it has none.
    /// </summary>
    public static string[] Find(IEnumerable<string> paths) =>
        [.. paths.SelectMany(Expand).Select(FileGuard.Reads).DistinctBy(Path.GetFullPath)
            .OrderBy(Path.GetFileName, StringComparer.Ordinal)];

    public static bool IsBinary(string path) => Ends(path, Binary);

    private static string[] Expand(string path)
    {
        if (!Directory.Exists(path))
        {
            return File.Exists(path) ? [path] : throw new InputException(path, "does not exist; check the name");
        }

        string[] files = [.. Directory.EnumerateFiles(path)
            .Where(file => !Path.GetFileName(file).StartsWith('.')
                && !Ends(Path.GetFileNameWithoutExtension(file), SideFiles))];
        return new[] { Binary, Text }.Select(endings => Array.FindAll(files, file => Ends(file, endings)))
            .FirstOrDefault(found => found.Length > 0)
            ?? throw new InputException(path, "holds no recordings; name the folder that has them");
    }

    private static bool Ends(string name, string[] endings) =>
        endings.Contains(Path.GetExtension(name), StringComparer.OrdinalIgnoreCase);
}
