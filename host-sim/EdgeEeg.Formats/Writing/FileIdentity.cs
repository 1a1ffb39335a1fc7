using System.Runtime.InteropServices;
using System.Text;

namespace EdgeEeg.Formats.Writing;

/// <summary>Tells that two paths lead to one file, through any spelling, symbolic link or hard link.</summary>
internal static class FileIdentity
{
    // Linux's struct statx, which is the same on every processor.
    private const int StatusBytes = 256, ModeAt = 28, InodeAt = 32, DeviceAt = 136;
    private const int CurrentFolder = -100, WantsTypeAndInode = 0x101, TypeBits = 0xF000, OrdinaryType = 0x8000;

    /// <summary>Two paths to one file share at least one key. A path that leads to no file has none.</summary>
    /// <param name="byInode">False does without Linux's help, as on other systems.</param>
    public static string[] Keys(string path, bool byInode = true)
    {
        if (Resolve(path) is not { Exists: true } file)
        {
            return [];
        }

        // Every name of a file shows the same size and times, and a copy is at least created later.
        string stamp = $"{file.Length} {file.LastWriteTimeUtc.Ticks}";
        string identity = byInode && Status(path) is { } status
            ? $"inode {BitConverter.ToUInt64(status, DeviceAt)} {BitConverter.ToUInt64(status, InodeAt)}"
            : $"created {file.CreationTimeUtc.Ticks} {stamp}";

        // Some file systems that ignore case give each spelling an inode of its own.
        return [identity, $"path {file.FullName.ToUpperInvariant()} {stamp}"];
    }

    /// <summary>A device or a pipe, which a rename would destroy and a read might wait on for ever.</summary>
    public static bool IsSpecial(string path) =>
        Status(path) is { } status && (BitConverter.ToUInt16(status, ModeAt) & TypeBits) != OrdinaryType;

    /// <summary>The file at the end of any links; null if they lead nowhere.</summary>
    public static FileInfo? Resolve(string path)
    {
        try
        {
            var file = new FileInfo(path);
            return file.LinkTarget == null ? file : new FileInfo(RealPath(file.FullName));
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            return null;
        }
    }

    /// <summary>.NET alone goes astray where a link in a linked folder starts with "..".</summary>
    private static string RealPath(string link)
    {
        const int LongestPathBytes = 4096;
        byte[] real = new byte[LongestPathBytes];
        return !OperatingSystem.IsWindows() && RealPath(Terminated(link), real) != 0
            ? Encoding.UTF8.GetString(real, 0, Array.IndexOf(real, (byte)0))
            : File.ResolveLinkTarget(link, returnFinalTarget: true)!.FullName;
    }

    private static byte[]? Status(string path)
    {
        byte[] status = new byte[StatusBytes];
        try
        {
            return OperatingSystem.IsLinux()
                && Statx(CurrentFolder, Terminated(Path.GetFullPath(path)), 0, WantsTypeAndInode, status) == 0
                ? status
                : null;
        }
        catch (EntryPointNotFoundException)
        {
            return null;
        }
    }

    private static byte[] Terminated(string path) => Encoding.UTF8.GetBytes(path + "\0");

    [DllImport("libc", EntryPoint = "statx")]
    private static extern int Statx(int folder, byte[] path, int flags, int wanted, [Out] byte[] status);

    [DllImport("libc", EntryPoint = "realpath")]
    private static extern nint RealPath(byte[] path, [Out] byte[] real);
}
