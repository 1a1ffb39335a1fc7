using System.Linq;
using EdgeEeg.StandIns;
using EdgeEeg.StandIns.FileSystem;

namespace System.IO;

/// <summary>File.cs.</summary>
internal static class File
{
    // Line 176: any failure is false.
    public static bool Exists(string path) => IsInFlash(path)
        ? Volumes.Current.InFlash.ContainsKey(path)
        : Volumes.Card.LengthOf(Volumes.NameOnCard(path)) != null;

    // Line 122: an open file is refused, and one that is not found, as on a card that has gone, is no error.
    public static void Delete(string path) => WhileAlone(path, name =>
    {
        if (Exists(path))
        {
            Volumes.Card.Delete(name);
        }
    });

    // Line 401. The board reads and writes whole files only in flash.
    public static byte[] ReadAllBytes(string path) =>
        Volumes.Current.InFlash.GetValueOrDefault(InFlash(path)) ?? throw new IOException("The file was not found.");

    // Line 473.
    public static void WriteAllBytes(string path, byte[] bytes)
    {
        Esp32Module.NativeCall().WriteFlash(InFlash(path));
        Volumes.Current.InFlash[path] = [.. bytes];
    }

    // nf-interpreter's targets/ESP32/ESP32/target_FileSystem.cpp:50.
    private static bool IsInFlash(string path) => path.StartsWith("I:\\", StringComparison.Ordinal);

    private static string InFlash(string path) => IsInFlash(path) ? path : throw new NotSupportedException();

    private static void WhileAlone(string path, Action<string> change)
    {
        OpenRecord record = Volumes.Current.AddToOpenList(path, FileAccess.ReadWrite, FileShare.None);
        try
        {
            change(Volumes.Card.IsMounted ? Volumes.NameOnCard(path) : throw new IOException("No such volume."));
        }
        finally
        {
            Volumes.Current.RemoveFromOpenList(record);
        }
    }
}

/// <summary>FileInfo.cs.</summary>
internal sealed class FileInfo(string path)
{
    // Lines 36 and 95: the length in the directory, which follows no chain.
    public long Length =>
        Volumes.Card.LengthOf(Volumes.NameOnCard(path)) ?? throw new IOException("The file was not found.");
}

/// <summary>Directory.cs.</summary>
internal static class Directory
{
    // Lines 153 and 262. The root of a mounted card exists without a look at it (ESP-IDF's vfs_fat.c:737).
    public static string[] GetFiles(string path) => path == Volumes.CardRoot && Volumes.Card.IsMounted
        ? [.. Volumes.Card.List().Select(name => path + name)]
        : throw new IOException("The directory was not found.");
}

/// <summary>Path.cs.</summary>
internal static class Path
{
    public static string GetFileName(string path) => path[(path.LastIndexOf('\\') + 1)..];
}
