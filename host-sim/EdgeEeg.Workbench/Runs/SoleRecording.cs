using EdgeEeg.Formats;
using EdgeEeg.Formats.Writing;

namespace EdgeEeg.Workbench.Runs;

/// <summary>For commands that take one recording, which a card or folder may stand for.</summary>
public static class SoleRecording
{
    private const int MostListed = 4;

    private static readonly string[] BinaryEndings = [".bdf", ".edf", ".acq", ".sts", ".vhdr"];

    /// <summary>The paths as they are, but for each folder the parts of the one recording in it.</summary>
    /// <param name="output">A file that the command writes, and that an earlier run may have left there.</param>
    public static string[] Files(IEnumerable<string> paths, string? output = null) =>
        [.. paths.SelectMany(path => Directory.Exists(path) ? In(path, output) : [path])];

    private static IReadOnlyList<string> In(string folder, string? output)
    {
        // Beside a recording, text files are tables of results or notes.
        IReadOnlyList<FoundRecording> found = Preferring(
            Preferring(RecordingSearch.In(folder), recording => !IsEarlierOutput(recording.Paths[0], output)),
            recording => BinaryEndings.Contains(Conversion.Ending(recording.Paths[0])));
        if (found is [FoundRecording sole])
        {
            return sole.Failure == null ? sole.Paths : throw sole.Failure;
        }

        string listed = string.Join(", ", found.Take(MostListed).Select(Describe));
        throw new InputException(
            folder,
            $"holds {found.Count} recordings ({listed}{(found.Count > MostListed ? " and more" : "")}); "
            + "name the files of one");
    }

    private static IReadOnlyList<FoundRecording> Preferring(
        IReadOnlyList<FoundRecording> found, Func<FoundRecording, bool> isPreferred) =>
        found.Any(isPreferred) ? [.. found.Where(isPreferred)] : found;

    private static bool IsEarlierOutput(string path, string? output) => output != null
        && Path.GetFullPath(path) == Path.GetFullPath(output) && FileGuard.Recognises(path, ConvertedCopy.LooksLikeOne);

    private static string Describe(FoundRecording recording) =>
        recording.Name + (recording.Paths.Count > 1 ? $" to {Path.GetFileName(recording.Paths[^1])}" : "");
}
