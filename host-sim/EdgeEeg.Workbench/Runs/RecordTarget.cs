using System.Globalization;
using System.Text.RegularExpressions;
using EdgeEeg.Device.Recording;
using EdgeEeg.Emulator.Storage;
using EdgeEeg.Formats;
using EdgeEeg.Formats.Writing;
using EdgeEeg.Workbench.Bedside;

namespace EdgeEeg.Workbench.Runs;

/// <summary>Where --record puts the device's files: in a folder, or under a name of the user's.</summary>
/// <remarks>
/// The device gets an empty card of its own, so it cannot repair or replace a recording that is there already. Its
/// files appear with the run's results, or not at all.
/// </remarks>
internal sealed partial class RecordTarget
{
    private readonly StagedFiles _files;
    private readonly string _path;
    private readonly bool _isFile;
    private readonly string _card;

    /// <param name="files">Takes paths as the user gave them.</param>
    public RecordTarget(string path, StagedFiles files)
    {
        (_path, _files, _isFile) = (path, files, path.EndsWith(".bdf", StringComparison.OrdinalIgnoreCase));
        if (_isFile ? Path.Exists(path) : File.Exists(path))
        {
            throw new InputException(
                path, "is there already, and a recording never overwrites; give --record a folder or a new name");
        }

        if (Path.GetExtension(path).Equals(".edf", StringComparison.OrdinalIgnoreCase))
        {
            throw new InputException(path, "names an EDF file, but the device writes BDF+; end the name in .bdf");
        }

        _card = files.CreateScratch(_isFile ? path : Path.Combine(path, "card"));
        Card = new CardModel(Rig.InstantCard, new FolderStore(_card));
    }

    public CardModel Card { get; }

    /// <summary>Gives the files free names, commits them, and returns the paths of the parts.</summary>
    public List<string> Collect()
    {
        string[] names = [.. Card.Store.Names.Where(RecordingNames.IsRecording)
            .Where(name => Card.Store.LengthOf(name) > 0).OrderBy(RecordingNames.Key)];

        // Results go by their parts' names, so only a folder gets them.
        string[] all = _isFile ? names : [.. names, .. ResultsOf(names)];
        List<string> paths = [.. _isFile ? FreeNames().Take(names.Length) : Renumbered(all)];
        foreach (var (name, path) in all.Zip(paths))
        {
            _files.Adopt(Path.Combine(_card, name), path);
        }

        _files.Commit();
        return paths[..names.Length];
    }

    private static int NumberOf(string name) => int.Parse(Number().Match(name).Value, CultureInfo.InvariantCulture);

    [GeneratedRegex("(?<=^eeg-)[0-9]+")]
    private static partial Regex Number();

    private IEnumerable<string> ResultsOf(string[] parts) =>
        parts.Select(part => RecordingNames.ResultsName(NumberOf(part))).Intersect(Card.Store.Names);

    private IEnumerable<string> FreeNames() => Enumerable.Range(1, int.MaxValue)
        .Select(part => part == 1 ? _path : $"{_path[..^4]}-{part:D2}{_path[^4..]}")
        .Where(name => !Path.Exists(name));

    /// <summary>The recordings are numbered on from the folder's last, as on a card.</summary>
    private IEnumerable<string> Renumbered(string[] names)
    {
        int last = Directory.GetFileSystemEntries(Path.Combine(_path, "."))
            .Select(path => Path.GetFileName(path).ToLowerInvariant())
            .Where(name => RecordingNames.IsRecording(name) || RecordingNames.RecordingOfResults(name) > 0)
            .Select(NumberOf).DefaultIfEmpty().Max();
        return names.Select(name => Path.Combine(_path, Number().Replace(name, $"{last + NumberOf(name):D4}")));
    }
}
