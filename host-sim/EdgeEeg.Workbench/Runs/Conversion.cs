using EdgeEeg.Formats;
using EdgeEeg.Formats.Edf;
using EdgeEeg.Formats.Text;
using EdgeEeg.Formats.Writing;
using EdgeEeg.Reports.Files;

namespace EdgeEeg.Workbench.Runs;

/// <summary>Writes a recording as EDF+, BDF+ or CSV, as the ending of the new name says.</summary>
public static class Conversion
{
    public static string Ending(string path) => Path.GetExtension(path).ToLowerInvariant();

    public static void Convert(Recording recording, string path, GapForm gaps, bool keepsSubject, IRunLog log)
    {
        IReadOnlyList<string> Write(Stream stream, Action<double> progress) => Ending(path) == ".csv"
            ? WriteCsv(recording, stream, progress)
            : WriteEdf(
                new EdfWriter(recording, isBdf: Ending(path) == ".bdf", gaps) { KeepsSubject = keepsSubject },
                stream,
                progress);

        using var files = new StagedFiles("", "write to another name");
        files.Expect(path, earlier => FileGuard.Recognises(earlier, _ => ConvertedCopy.IsOf(recording, earlier))
            || ConvertedCopy.IsRepeatedBy(stream => Write(stream, _ => { }), earlier));
        Stream file = files.Create(path);
        IReadOnlyList<string> losses = log.WithProgress("Converting", progress => Write(file, progress));
        files.Commit();
        foreach (string warning in recording.Warnings.Concat(losses))
        {
            log.Warn(warning);
        }

        if (recording.Segments.Any(segment => segment.IsCalibration))
        {
            log.Warn("The calibration signal is left out.");
        }

        if (recording.Subject != null && !keepsSubject)
        {
            log.Warn($"The subject's id, {FileText.Quote(recording.Subject)}, is left out; --keep-subject keeps it"
                + (Ending(path) == ".csv" ? " in EDF and BDF." : "."));
        }

        string parts = recording.Parts.Count > 1 ? $"{recording.Parts.Count} parts, " : "";
        log.Say($"Wrote {path}: {parts}{recording.Channels.Count} channels, {recording.Markers.Count} markers.");
    }

    /// <returns>What the format cannot keep.</returns>
    private static IReadOnlyList<string> WriteCsv(Recording recording, Stream file, Action<double> progress)
    {
        var csv = new RecordingCsv(recording);
        using var text = new StreamWriter(file, leaveOpen: true) { NewLine = "\n" };
        csv.Write(text, progress);
        return csv.Warnings;
    }

    /// <returns>What the format cannot keep.</returns>
    private static IReadOnlyList<string> WriteEdf(EdfWriter edf, Stream file, Action<double> progress)
    {
        edf.Write(file, progress);
        return edf.Warnings;
    }
}
