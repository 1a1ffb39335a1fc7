using System.Text;

namespace EdgeEeg.Formats.Writing;

/// <summary>
/// Files that appear together once all are whole. Until then, earlier files stay. The <see cref="FileGuard"/> is asked
/// about each that would be replaced or removed.
/// </summary>
/// <param name="folder">What the files' names are relative to.</param>
/// <param name="wayOut">How the user gets round a file that is in the way, such as "give --out another folder".</param>
[Experimental("EDGEEEG001")]
public sealed class StagedFiles(string folder, string wayOut = "write somewhere else") : IDisposable
{
    private static readonly Lock Gate = new();
    private static readonly HashSet<StagedFiles> Unfinished = [];

    private readonly Dictionary<string, Claim> _claims = [];
    private readonly List<(string Draft, string Target)> _files = [];
    private readonly List<(string Name, FileStream Stream, IDisposable Writer)> _open = [];
    private readonly List<(string Path, Func<string, bool> IsEarlierResult)> _stale = [];
    private readonly List<string> _scratch = [];

    // Each goes at the end if it is empty then.
    private readonly List<string> _folders = [];

    private StagedFiles? _whole;

    /// <summary>
    /// Removes every draft in a process that is about to end. From now on no file is started or committed.
    /// </summary>
    public static void AbandonAll()
    {
        Gate.Enter();
        foreach (StagedFiles files in Unfinished)
        {
            files.RemoveDrafts();
        }

        RemoveEmpty(Unfinished.SelectMany(files => files._folders));
    }

    public string PathOf(string name) => Path.Combine(folder, name);

    /// <summary>Files in another folder. Committing them closes them, and they appear with these.</summary>
    public StagedFiles Part(string otherFolder) => new(otherFolder, wayOut) { _whole = this };

    /// <summary>
    /// Says which files a result may replace, and refuses at once if another has its name. A result that is not
    /// expected replaces none.
    /// </summary>
    public void Expect(string name, Func<string, bool> isEarlierResult)
    {
        var claim = new Claim(PathOf(name), isEarlierResult, wayOut);
        claim.Check();
        _claims[claim.Target] = claim;
    }

    /// <summary>Has <see cref="Commit"/> remove a file if it is an earlier result, and no input.</summary>
    public void Retire(string name, Func<string, bool> isEarlierResult) =>
        _stale.Add((Path.GetFullPath(PathOf(name)), isEarlierResult));

    /// <summary>Has a folder removed at the end, if nothing is left in it.</summary>
    public void RetireFolder(string name)
    {
        lock (Gate)
        {
            _folders.Add(Path.GetFullPath(PathOf(name)));
        }
    }

    /// <summary>Starts a file. The stream is closed by <see cref="Commit"/>, if not before.</summary>
    public FileStream Create(string name) => Stage(name, stream => stream);

    /// <summary>Starts a UTF-8 text file with line feeds and no byte-order mark.</summary>
    public StreamWriter CreateText(string name) =>
        Stage(name, stream => new StreamWriter(stream, new UTF8Encoding(false)) { NewLine = "\n" });

    /// <summary>Makes the folder itself. If it is new, it goes again at the end unless something is in it.</summary>
    public void CreateFolder() => InFolder(Path.GetFullPath(folder), () => folder);

    /// <summary>Makes a private folder beside a result. It goes at the end, with all that is not adopted.</summary>
    public string CreateScratch(string name)
    {
        string target = Path.GetFullPath(PathOf(name));
        return InFolder(Path.GetDirectoryName(target)!, () =>
        {
            Drafts.RemoveOrphans([target]);
            _scratch.Add(Drafts.For(target));
            Drafts.Remove(_scratch[^1]);
            return Directory.CreateDirectory(_scratch[^1]).FullName;
        });
    }

    /// <summary>Takes a finished file of a scratch folder as the draft of a result.</summary>
    public void Adopt(string draft, string name)
    {
        string target = Claimed(name);
        lock (Gate)
        {
            _files.Add((draft, target));
        }
    }

    /// <summary>The <see cref="Checksum"/> of what has been written so far to each file, by name.</summary>
    public IEnumerable<(string Name, string Checksum)> Checksums() => _open.Select(file =>
    {
        (file.Writer as TextWriter)?.Flush();
        file.Stream.Position = 0;
        return (file.Name, Checksum.Of(file.Stream));
    });

    /// <returns>How many files of earlier runs were removed without being replaced.</returns>
    public int Commit()
    {
        _open.ForEach(file => file.Writer.Dispose());
        _open.Clear();
        if (_whole != null)
        {
            HandOver(_whole);
            return 0;
        }

        // A long run gives other programs time to put a file in the way.
        _files.ForEach(file => _claims[file.Target].Check());
        HashSet<string> targets = [.. _files.Select(file => file.Target)];
        string[] stale = [.. _stale
            .Where(file => !targets.Contains(file.Path) && FileGuard.MayRemove(file.Path, file.IsEarlierResult))
            .Select(file => file.Path).Distinct()];
        lock (Gate)
        {
            Drafts.Swap(_files, stale);
            _files.Clear();
            Drafts.RemoveOrphans([.. targets, .. _stale.Select(file => file.Path)]);
        }

        return stale.Length;
    }

    /// <summary>Removes all that was not committed, and the folders made for it.</summary>
    public void Dispose()
    {
        lock (Gate)
        {
            _open.ForEach(file => Drafts.TidyUp(file.Writer.Dispose));
            _open.Clear();
            RemoveDrafts();
            RemoveEmpty(_folders);

            // A folder made for this part may still hold the drafts of another.
            _whole?._folders.AddRange(_folders);
            _folders.Clear();
            Unfinished.Remove(this);
        }
    }

    private static void RemoveEmpty(IEnumerable<string> folders)
    {
        foreach (string path in folders.OrderByDescending(path => path.Length))
        {
            Drafts.TidyUp(() => Directory.Delete(path));
        }
    }

    private void RemoveDrafts()
    {
        _files.ForEach(file => Drafts.Remove(file.Draft));
        _scratch.ForEach(Drafts.Remove);
        _files.Clear();
        _scratch.Clear();
    }

    private void HandOver(StagedFiles whole)
    {
        lock (Gate)
        {
            Unfinished.Add(whole);
            _files.ForEach(file => whole._claims[file.Target] = _claims[file.Target]);
            whole._files.AddRange(_files);
            whole._stale.AddRange(_stale);
            whole._scratch.AddRange(_scratch);
            _files.Clear();
            _scratch.Clear();
        }
    }

    /// <summary>The full path of a result that the guard has passed.</summary>
    private string Claimed(string name)
    {
        string target = Path.GetFullPath(PathOf(name));
        if (!_claims.ContainsKey(target))
        {
            Expect(name, _ => false);
        }

        return target;
    }

    private T Stage<T>(string name, Func<FileStream, T> open)
        where T : IDisposable
    {
        string target = Claimed(name), draft = Drafts.For(target);
        FileGuard.Writes(draft, wayOut);
        return InFolder(Path.GetDirectoryName(target)!, () =>
        {
            var stream = new FileStream(draft, FileMode.Create, FileAccess.ReadWrite, FileShare.Delete);
            T writer = open(stream);
            _files.Add((draft, target));
            _open.Add((name, stream, writer));
            return writer;
        });
    }

    /// <summary>Makes a folder if it is missing, and something in it, without a signal coming between.</summary>
    private T InFolder<T>(string parent, Func<T> make)
    {
        using Lock.Scope turn = Gate.EnterScope();
        Unfinished.Add(this);
        for (string? missing = parent; missing != null
            && !Path.Exists(missing); missing = Path.GetDirectoryName(missing))
        {
            _folders.Add(missing);
        }

        try
        {
            Directory.CreateDirectory(parent);
            return make();
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new InputException(parent, "is not a folder that can be written to; choose another", error);
        }
    }

    /// <summary>A name that a result will take.</summary>
    private sealed class Claim(string path, Func<string, bool> isEarlierResult, string wayOut)
    {
        private string[] _passed = [];

        public string Target { get; } = path.Length > 0
            ? Path.GetFullPath(path)
            : throw new InputException("\"\"", $"is not the name of a file; {wayOut}");

        /// <summary>A file that has passed, and not changed since, is not read again.</summary>
        public void Check()
        {
            string[] now = FileIdentity.Keys(path);
            bool isUnchanged = now.Length > 0 && now.SequenceEqual(_passed);
            FileGuard.Replaces(path, isUnchanged ? _ => true : isEarlierResult, wayOut);
            _passed = now;
        }
    }
}
