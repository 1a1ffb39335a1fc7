using EdgeEeg.Formats;
using EdgeEeg.Formats.Edf;
using EdgeEeg.Formats.Writing;
using EdgeEeg.Reports.Files;

namespace EdgeEeg.Workbench.Runs;

/// <summary>Writes a recording as EDF+, BDF+ or CSV, as the ending of the new name says.</summary>
public static class Conversion
{
    public static string Ending(string path) => Path.GetExtension(path).ToLowerInvariant();

    public static void Convert(Recording recording, string path, GapForm gaps, IRunLog log)
    {
        using var files = new StagedFiles("", "write to another name");
        files.Expect(path, earlier => FileGuard.Recognises(earlier, _ => ConvertedCopy.IsOf(recording, earlier))
            || ConvertedCopy.IsRepeatedBy(stream => Write(recording, path, gaps, stream, _ => { }), earlier));
        Stream file = files.Create(path);
        IReadOnlyList<string> losses =
            log.WithProgress("Converting", progress => Write(recording, path, gaps, file, progress));
        files.Commit();
        foreach (string warning in recording.Warnings.Concat(losses))
        {
            log.Warn(warning);
        }

        if (recording.Segments.Any(segment => segment.IsCalibration))
        {
            log.Warn("The calibration signal is left out.");
        }

        log.Say($"Wrote {path}: {recording.Channels.Count} channels, {recording.Markers.Count} markers.");
    }

    /// <returns>What the format cannot keep.</returns>
    private static IReadOnlyList<string> Write(
        Recording recording, string path, GapForm gaps, Stream file, Action<double> progress)
    {
        if (Ending(path) == ".csv")
        {
            var csv = new RecordingCsv(recording);
            using var text = new StreamWriter(file, leaveOpen: true) { NewLine = "\n" };
            csv.Write(text, progress);
            return csv.Warnings;
        }

        var edf = new EdfWriter(recording, isBdf: Ending(path) == ".bdf", gaps);
        edf.Write(file, progress);
        return edf.Warnings;
    }
}
