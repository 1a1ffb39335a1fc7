using EdgeEeg.Formats.Joining;
using EdgeEeg.Formats.Writing;

namespace EdgeEeg.Formats;

/// <summary>Tells which files are one recording, and opens them as one. docs/formats.md has the rules.</summary>
[Experimental("EDGEEEG001")]
public static class RecordingParts
{
    /// <summary>One file, or the parts of a recording in any order, on one time line.</summary>
    /// <exception cref="InputException">A file cannot be used, or does not belong with the others.</exception>
    public static Recording Open(IReadOnlyList<string> paths, ReadOptions options)
    {
        var warnings = new List<string>();
        Part[] parts = PartOrder.Of(OpenEach(paths, options, warnings));
        Recording recording = parts.Length == 1 ? parts[0].Recording : new JoinedRecording(parts).Read();
        warnings.AddRange(AbsentParts.Warnings(parts, paths));
        return recording with { Warnings = [.. recording.Warnings, .. warnings] };
    }

    /// <summary>The files of one folder as recordings, each with its parts in order.</summary>
    /// <remarks>
    /// Only the device's files are grouped. One that cannot be read is a recording of its own, unless its name makes
    /// it a part.
    /// </remarks>
    public static IReadOnlyList<string[]> Group(IEnumerable<string> files) => PartGroups.Of(files);

    /// <summary>A part that a power cut left empty must not cost the night, so it is passed over.</summary>
    private static List<Part> OpenEach(IReadOnlyList<string> paths, ReadOptions options, List<string> warnings)
    {
        var named = new HashSet<string>();
        foreach (string path in paths.Select(FileGuard.Reads))
        {
            if (FileIdentity.Keys(path) is [string identity, ..] && !named.Add(identity))
            {
                throw new InputException(path, "is named twice; name each part once");
            }
        }

        var parts = new List<Part>();
        var unreadable = new List<(PartName Name, InputException Failure)>();
        foreach (string path in paths)
        {
            try
            {
                parts.Add(new Part(RecordingFile.Open(path, options)));
            }
            catch (InputException failure) when (File.Exists(path) && PartName.Of(path) is { } name)
            {
                unreadable.Add((name, failure));
            }
        }

        foreach (var (name, failure) in unreadable)
        {
            warnings.Add(parts.Exists(part => part.Name?.Number == name.Number)
                ? $"Part {name.Part} is left out: {failure.Message}"
                : throw failure);
        }

        return parts;
    }
}
