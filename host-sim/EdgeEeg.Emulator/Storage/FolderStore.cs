using Microsoft.Win32.SafeHandles;

namespace EdgeEeg.Emulator.Storage;

/// <summary>A folder that holds a card's files. While the folder is not there, the card is away.</summary>
/// <remarks>
/// Writes go straight to the operating system: they outlast the process, but not a crash of the computer.
/// </remarks>
[Experimental("EDGEEEG001")]
public sealed class FolderStore(string folder) : ICardStore
{
    public bool IsThere => Directory.Exists(folder);

    public long FreeBytes => new DriveInfo(Path.GetFullPath(folder)).AvailableFreeSpace;

    public IReadOnlyList<string> Names =>
        [.. Permitted(() => Directory.GetFiles(folder)).Select(Path.GetFileName).Order(StringComparer.Ordinal)!];

    public long LengthOf(string name)
    {
        var file = new FileInfo(Path.Combine(folder, name));
        return (file.ResolveLinkTarget(returnFinalTarget: true) ?? file) is FileInfo { Exists: true } target
            ? target.Length
            : 0;
    }

    public void Create(string name) => Open(name, FileMode.CreateNew, FileAccess.Write).Dispose();

    public void Delete(string name) => Permitted(() =>
    {
        File.Delete(Path.Combine(folder, name));
        return name;
    });

    public void Read(string name, long position, Span<byte> target)
    {
        using SafeFileHandle file = Open(name, FileMode.Open, FileAccess.Read);
        if (RandomAccess.Read(file, target, position) < target.Length)
        {
            throw new EndOfStreamException();
        }
    }

    public void Write(string name, long position, ReadOnlySpan<byte> bytes)
    {
        using SafeFileHandle file = Open(name, FileMode.Open, FileAccess.Write);
        RandomAccess.Write(file, bytes, position);
    }

    public void Shorten(string name, long length)
    {
        using SafeFileHandle file = Open(name, FileMode.Open, FileAccess.Write);
        RandomAccess.SetLength(file, length);
    }

    // To the firmware, a folder that it may not use is a card that fails.
    private static T Permitted<T>(Func<T> use)
    {
        try
        {
            return use();
        }
        catch (UnauthorizedAccessException refusal)
        {
            throw new IOException(refusal.Message, refusal);
        }
    }

    private SafeFileHandle Open(string name, FileMode mode, FileAccess access) => Permitted(
        () => File.OpenHandle(Path.Combine(folder, name), mode, access, FileShare.ReadWrite | FileShare.Delete));
}
