using EdgeEeg.Device;
using EdgeEeg.Device.Recording;
using EdgeEeg.Formats;
using EdgeEeg.Formats.Writing;

namespace EdgeEeg.Workbench.Runs;

/// <summary>The folder of 'serve', in which the device changes files in place.</summary>
internal static class CardFolder
{
    private const string WayOut = "play a copy of it, or give another --card";

    private static readonly string[] Rewritten =
        [AccessToken.FileName, Choices.FileName, StoredBaseline.FileName, "catalog.bin", ".serve.lock"];

    /// <summary>
    /// Tells the guard what the device may change, and makes the folder. A new one that stays empty goes again.
    /// </summary>
    public static StagedFiles Prepare(string folder)
    {
        var files = new StagedFiles(folder);
        if (Directory.Exists(folder))
        {
            foreach (string path in ThoseThatMayChange(Directory.GetFiles(folder)))
            {
                FileGuard.Writes(path, WayOut);
            }
        }
        else if (!File.Exists(folder) && !string.IsNullOrWhiteSpace(folder))
        {
            files.CreateFolder();
        }

        return files;
    }

    /// <summary>A recording that was not ended is repaired at boot, and all its parts may be dated anew.</summary>
    private static IEnumerable<string> ThoseThatMayChange(string[] paths)
    {
        static string Name(string path) => Path.GetFileName(path).ToLowerInvariant();
        static bool IsOpen(string path) => InputFile.HeadText(path).Contains(" ended=0 ", StringComparison.Ordinal);

        return paths.Where(path => RecordingNames.IsRecording(Name(path)))
            .GroupBy(path => Name(path).Split('-')[1])
            .Where(parts => parts.Any(path => FileGuard.Recognises(path, IsOpen)))
            .SelectMany(parts => parts)
            .Concat(paths.Where(path => Rewritten.Contains(Name(path)) || Path.GetExtension(Name(path)) == ".tmp"
                || RecordingNames.RecordingOfResults(Name(path)) > 0));
    }
}
