namespace EdgeEeg.Formats.Writing;

/// <summary>
/// Decides what one command may replace or remove: an earlier result of its own, and never a file that it reads.
/// </summary>
/// <remarks>
/// <see cref="InputFile"/> reports every read here and <see cref="StagedFiles"/> every write, in either order. The
/// guard follows its command into the threads that it starts.
/// </remarks>
[Experimental("EDGEEEG001")]
public sealed class FileGuard : IDisposable
{
    private static readonly AsyncLocal<FileGuard?> Current = new();

    private readonly Lock _gate = new();
    private readonly Dictionary<string, string> _inputs = [];
    private readonly Dictionary<string, (string Path, string WayOut)> _outputs = [];

    private FileGuard()
    {
    }

    /// <summary>Guards one command, until the result is disposed.</summary>
    public static FileGuard Begin() => Current.Value = new FileGuard();

    /// <summary>Call it early for a file that is opened late, so that a clash is found before the work.</summary>
    public static string Reads(string path)
    {
        Current.Value?.Note(path, wayOut: null);
        return path;
    }

    /// <summary>Refuses a file that the command reads, now or later.</summary>
    /// <param name="wayOut">The end of the error's sentence, such as "give --out another folder".</param>
    public static void Writes(string path, string wayOut) => Current.Value?.Note(path, wayOut);

    /// <summary>Refuses all but a free name, an empty file, or an earlier result that is no input.</summary>
    /// <param name="isEarlierResult">Judges the file that lies there, by its content.</param>
    public static void Replaces(string path, Func<string, bool> isEarlierResult, string wayOut)
    {
        if (Directory.Exists(path))
        {
            throw new InputException(path, "is a folder; move it, or write somewhere else");
        }

        Writes(path, wayOut);
        if (!Path.Exists(path))
        {
            return;
        }

        if (FileIdentity.IsSpecial(path))
        {
            throw new InputException(path, $"is a device or a pipe, not a file; {wayOut}");
        }

        var file = new FileInfo(path);
        if ((file.LinkTarget != null || file.Length > 0) && !Recognises(path, isEarlierResult))
        {
            string link = file.LinkTarget == null ? "" : $"(a link to {file.LinkTarget}) ";
            throw new InputException(
                path,
                $"{link}would be overwritten, and is not as an earlier run of this command left it; "
                + $"move it away, or {wayOut}");
        }
    }

    /// <summary>Whether a file is an earlier result that the command does not read. A link is the user's.</summary>
    public static bool MayRemove(string path, Func<string, bool> isEarlierResult) =>
        new FileInfo(path) is { Exists: true, LinkTarget: null } && Current.Value?.IsInput(path) != true
        && Recognises(path, isEarlierResult);

    /// <summary>Looks into a file that lies among the results, which does not make it an input.</summary>
    public static bool Recognises(string path, Func<string, bool> test)
    {
        FileGuard? guard = Current.Value;
        Current.Value = null;
        try
        {
            return File.Exists(path) && !FileIdentity.IsSpecial(path) && test(path);
        }
        catch (Exception error) when (error is InputException or IOException or UnauthorizedAccessException)
        {
            return false;
        }
        finally
        {
            Current.Value = guard;
        }
    }

    public void Dispose() => Current.Value = null;

    private static InputException Clash(string input, string output, string wayOut) => new(
        output,
        input == output
            ? $"would be overwritten, and this command reads it; {wayOut}"
            : $"would be overwritten, and is the same file as {input}, which this command reads; {wayOut}");

    private bool IsInput(string path)
    {
        string[] keys = FileIdentity.Keys(path);
        lock (_gate)
        {
            return keys.Any(_inputs.ContainsKey);
        }
    }

    /// <param name="wayOut">Null for an input.</param>
    private void Note(string path, string? wayOut)
    {
        string[] keys = FileIdentity.Keys(path);
        lock (_gate)
        {
            foreach (string key in keys)
            {
                _ = wayOut == null ? _inputs.TryAdd(key, path) : _outputs.TryAdd(key, (path, wayOut));
                if (_inputs.TryGetValue(key, out string? input) && _outputs.TryGetValue(key, out var output))
                {
                    throw Clash(input, output.Path, output.WayOut);
                }
            }
        }
    }
}
