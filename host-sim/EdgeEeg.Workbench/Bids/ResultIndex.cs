using EdgeEeg.Formats;
using EdgeEeg.Formats.Hypnograms;

namespace EdgeEeg.Workbench.Bids;

/// <summary>Finds a recording's results or review in a folder, at any depth, by what they say they are of.</summary>
internal sealed class ResultIndex
{
    private const double SlackSeconds = 1;

    private readonly string _root;
    private readonly ILookup<string, Entry> _byFileName;

    public ResultIndex(string root)
    {
        _root = Directory.Exists(root)
            ? root
            : throw new InputException(root, "is not a folder; give --results the --out folder of a replay");
        var deep = new EnumerationOptions
        {
            RecurseSubdirectories = true,
            AttributesToSkip = FileAttributes.ReparsePoint,
        };
        _byFileName = Directory.EnumerateDirectories(root, "*", deep).Prepend(root)
            .Where(folder => !folder.EndsWith(".partial", StringComparison.Ordinal))
            .Select(Describe).OfType<Entry>().ToLookup(entry => entry.FileName);
        if (_byFileName.Count == 0)
        {
            throw new InputException(root, "holds no results; give --results the --out folder of a replay");
        }
    }

    /// <param name="recording">It must agree in name, start and length.</param>
    /// <param name="name">Its path from the folder that was searched, which a replay names its results after.</param>
    /// <param name="hasNamesake">Whether another recording has its file's name, as those of two devices do.</param>
    public string? FolderOf(Recording recording, string name, bool hasNamesake)
    {
        string[] fitting = [.. _byFileName[Path.GetFileName(recording.Path)]
            .Where(entry => Math.Abs(entry.DurationSeconds - recording.DurationSeconds) <= SlackSeconds
                && Math.Abs((entry.Start - recording.Start)?.TotalSeconds ?? 0) <= SlackSeconds)
            .Select(entry => entry.Folder)];
        string[] named = Array.FindAll(fitting, folder => Letters(Path.GetRelativePath(_root, folder))
            == Letters(Path.ChangeExtension(name, null)));
        return (named, fitting) switch
        {
            ([var folder], _) => folder,
            (_, []) => null,
            (_, [var folder]) when !hasNamesake || recording.Start != null => folder,
            _ => throw new InputException(
                recording.Path,
                $"may or may not have its results in {string.Join(" or ", fitting)}; export it alone, and give "
                + "--results its own folder"),
        };
    }

    private static string Letters(string path) => string.Concat(path.Where(char.IsLetterOrDigit));

    private static Entry? Describe(string folder)
    {
        if (StoredSummary.In(folder) is { } summary)
        {
            return new Entry(folder, summary.FileName, summary.Start, summary.DurationSeconds);
        }

        string path = Path.Combine(folder, ReviewFile.FileName);
        return File.Exists(path) && ReviewFile.Recognises(path) && ReviewFile.Read(path) is var review
            ? new Entry(folder, review.RecordingName, review.Start, review.DurationSeconds)
            : null;
    }

    private sealed record Entry(string Folder, string FileName, DateTime? Start, double DurationSeconds);
}
