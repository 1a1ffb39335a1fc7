using EdgeEeg.Formats;
using EdgeEeg.Formats.Edf;
using EdgeEeg.Formats.Hypnograms;
using EdgeEeg.Reports;
using EdgeEeg.Training;

namespace EdgeEeg.Workbench.Runs;

/// <summary>The stages and markers that go with a recording: from a file, or else its own.</summary>
internal static class Companions
{
    private static readonly string[] ScorersEndings =
        ["-nsrr.xml", "-profusion.xml", ".edf.xml", ".annot", ".eannot"];

    /// <summary>NAME.hypnogram.txt, or else the files beside a recording that have other programs' names.</summary>
    public static string[] HypnogramsBeside(string recording)
    {
        string own = Path.ChangeExtension(recording, ".hypnogram.txt"), stem = Path.ChangeExtension(recording, null);
        return File.Exists(own) ? [own] : [.. ScorersEndings
            .Select(ending => Array.Find(
                [stem + ending, stem + ending.Replace("xml", "XML"), stem + ending.ToUpperInvariant()], File.Exists))
            .OfType<string>()];
    }

    /// <summary>
    /// Whether a recording's annotations are an EdgeEeg device's, in its own file or a converted one.
    /// </summary>
    public static bool IsDevices(Recording recording) =>
        recording.Device != null || DeviceMarkers.AreDevices(recording.Markers);

    /// <summary>A scorer's stages. Those that a device wrote into its recording are none.</summary>
    public static ScoredStage[]? Stages(
        Recording recording, string? hypnogram, HypnogramReadOptions conventions, Action<string> warn)
    {
        if (hypnogram == null)
        {
            return IsDevices(recording) ? null : Hypnogram.Of(recording);
        }

        if (OwnHypnogram.Read(hypnogram, conventions.Numbers) is not { } table)
        {
            return Hypnogram.Read(hypnogram, conventions, recording, warn);
        }

        warn($"Of {Path.GetFileName(hypnogram)}, final_stage is read: EdgeEeg's own, where nobody corrected it.");
        return [.. table.Epochs.Select(row => row.Final)];
    }

    public static IReadOnlyList<Marker> Markers(Recording recording, string? table = null) =>
        (table ?? MarkFile.Beside(recording.Path)) is string path ? MarkFile.Read(path)
        : IsDevices(recording) ? DeviceFile.UsersMarkers(recording.Markers)
        : recording.Markers;
}
