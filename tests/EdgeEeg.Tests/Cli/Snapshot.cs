using System.Security.Cryptography;

namespace EdgeEeg.Tests.Cli;

internal static class Snapshot
{
    /// <summary>Every name under a folder, in order. Links to folders are not followed.</summary>
    public static string[] Names(string folder) =>
        [.. Entries(new DirectoryInfo(folder))
            .Select(entry => Path.GetRelativePath(folder, entry.FullName).Replace('\\', '/'))
            .Order(StringComparer.Ordinal)];

    /// <summary>The same, with each link's target and a hash of each file.</summary>
    public static string[] Of(string folder) => Array.ConvertAll(Names(folder), name =>
        new FileInfo(Path.Combine(folder, name)) switch
        {
            { LinkTarget: string target } => $"{name} -> {target}",
            { Exists: true } file => $"{name} {Convert.ToHexString(SHA256.HashData(File.ReadAllBytes(file.FullName)))}",
            _ => name,
        });

    private static IEnumerable<FileSystemInfo> Entries(DirectoryInfo folder) => folder.GetFileSystemInfos()
        .SelectMany(entry =>
            entry is DirectoryInfo { LinkTarget: null } inner ? [entry, .. Entries(inner)] : new[] { entry });
}
