using EdgeEeg.Formats;
using EdgeEeg.Formats.Edf;
using EdgeEeg.Formats.Hypnograms;
using EdgeEeg.Training;

namespace EdgeEeg.Workbench.Runs;

/// <summary>The stages and markers that go with a recording: from a file, or else its own.</summary>
internal static class Companions
{
    public static ScoredStage[]? Stages(
        Recording recording, string? hypnogram, HypnogramReadOptions conventions, Action<string> warn) =>
        hypnogram == null ? Hypnogram.Of(recording) : Hypnogram.Read(hypnogram, conventions, recording, warn);

    public static IReadOnlyList<Marker> Markers(Recording recording, string? table = null) =>
        (table ?? MarkFile.Beside(recording.Path)) is string path ? MarkFile.Read(path)
        : recording.Device == null ? recording.Markers
        : DeviceFile.UsersMarkers(recording.Markers);
}
