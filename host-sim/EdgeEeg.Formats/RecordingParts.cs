namespace EdgeEeg.Formats;

/// <summary>Tells which files are one recording, and opens them as one.</summary>
[Experimental("EDGEEEG001")]
public static class RecordingParts
{
    public static Recording Open(IReadOnlyList<string> paths, ReadOptions options) =>
        paths.Count == 1
            ? RecordingFile.Open(paths[0], options)
            : throw new InputException(paths[1], "cannot be joined to another file");

    /// <summary>The files of one folder as recordings, each with its parts in order.</summary>
    public static IReadOnlyList<string[]> Group(IEnumerable<string> files) => [.. files.Select(file => new[] { file })];
}
