using EdgeEeg.Formats.Text;

namespace EdgeEeg.Formats.BrainVision;

/// <summary>Finds the three files of a recording from any one of them. They always lie in one folder.</summary>
/// <remarks>The header holds the others' names, which are stale once somebody has renamed the files.</remarks>
internal static class VisionFiles
{
    private static readonly string[] HeaderEndings = [".vhdr", ".ahdr"];
    private static readonly string[] SampleEndings = [".eeg", ".dat", ".seg", ".avg"];

    /// <summary>The header that goes with a header, a marker file or samples; null for any other file.</summary>
    public static string? HeaderOf(string path, byte[] head)
    {
        if (VisionText.IsHeader(head) || Ends(path, HeaderEndings))
        {
            return path;
        }

        bool isMarkers = VisionText.IsMarkers(head) || Ends(path, ".vmrk");
        if (!isMarkers && !Ends(path, SampleEndings))
        {
            return null;
        }

        string key = isMarkers ? "MarkerFile" : "DataFile";
        string? own = HeaderEndings.Select(ending => Neighbours.WithEnding(path, ending))
            .FirstOrDefault(header => header != null);
        if (own != null && (isMarkers || Ends(path, Path.GetExtension(Stated(new VisionHeader(own), key) ?? ".eeg"))))
        {
            return own;
        }

        string[] naming =
            [.. Neighbours.Of(path).Where(other => Ends(other, HeaderEndings) && Names(other, key, path))];
        return naming.Length > 1
            ? throw new InputException(path, $"belongs to {naming.Length} BrainVision headers; name the .vhdr to use")
            : naming.Length == 0 && isMarkers
            ? throw new InputException(path, "holds only BrainVision markers; put its .vhdr beside it")
            : naming.FirstOrDefault();
    }

    public static string Samples(VisionHeader header, List<string> warnings)
    {
        var (stated, named, own) = Find(header, "DataFile", ".eeg", warnings);
        if (named != null && own != null && named != own && !LookAlike(named, own))
        {
            throw new InputException(
                header.Path,
                $"names {Path.GetFileName(named)} for its samples, but {Path.GetFileName(own)} lies beside it too, as "
                + "after renaming; correct its DataFile line, or move the wrong file away");
        }

        return own ?? named ?? throw new InputException(
            header.Path, $"is a BrainVision header without its samples; put {FileText.Quote(stated)} beside it");
    }

    public static string? Markers(VisionHeader header, List<string> warnings)
    {
        var (stated, named, own) = Find(header, "MarkerFile", ".vmrk", warnings);
        if (named != null && own != null && named != own && !LookAlike(named, own))
        {
            warnings.Add($"The markers are from {Path.GetFileName(named)}, which the header names, "
                + $"and not from {Path.GetFileName(own)}; check its MarkerFile line.");
        }

        string? found = named ?? own;
        if (found == null ? header.Text("MarkerFile") != null : new FileInfo(found).Length == 0)
        {
            warnings.Add($"The marker file {FileText.Quote(stated)} is missing or empty, "
                + "so markers, start time and pauses are unknown.");
            return null;
        }

        return found;
    }

    public static bool Ends(string path, params string[] endings) =>
        endings.Contains(Path.GetExtension(path), StringComparer.OrdinalIgnoreCase);

    /// <summary>The name that the header states, the file of that name, and the one named like the header.</summary>
    private static (string Stated, string? Named, string? Own) Find(
        VisionHeader header, string key, string usualEnding, List<string> warnings)
    {
        string stated = Stated(header, key) ?? Path.GetFileNameWithoutExtension(header.Path) + usualEnding;
        string? named = Neighbours.Named(header.Path, stated);
        string? own = Neighbours.WithEnding(header.Path, Path.GetExtension(stated))
            ?? (named == null ? Neighbours.WithEnding(header.Path, usualEnding) : null);
        if (Ends(stated, HeaderEndings))
        {
            throw header.Damaged($"names a header as its {key}");
        }

        if (named == null && own != null)
        {
            warnings.Add(
                $"The header names {FileText.Quote(stated)}, which is missing, so {Path.GetFileName(own)} is read.");
        }

        return (stated, named, own);
    }

    /// <summary>Without any folder or drive. $b stands for the header's own name.</summary>
    private static string? Stated(VisionHeader header, string key) => header.Text(key)?.Trim('"') is string name
        ? name[(name.LastIndexOfAny(['/', '\\', ':']) + 1)..]
            .Replace("$b", Path.GetFileNameWithoutExtension(header.Path))
        : null;

    private static bool Names(string header, string key, string path)
    {
        try
        {
            return Path.GetFileName(path)
                .Equals(Stated(new VisionHeader(header), key), StringComparison.OrdinalIgnoreCase);
        }
        catch (InputException)
        {
            // Another recording's damaged header is no concern of this one.
            return false;
        }
    }

    /// <summary>Whether one is a copy of the other, going by their lengths and first bytes.</summary>
    private static bool LookAlike(string one, string other) => new FileInfo(one).Length is var bytes
        && bytes == new FileInfo(other).Length
        && (bytes == 0 || InputFile.Head(one).SequenceEqual(InputFile.Head(other)));
}
