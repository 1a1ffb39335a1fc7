using EdgeEeg.Core.Events;
using EdgeEeg.Formats;
using EdgeEeg.Formats.Edf;
using EdgeEeg.Formats.Hypnograms;

namespace EdgeEeg.Reports.Exports;

/// <summary>
/// The recording's own markers. <c>raw.set_annotations</c> replaces those that MNE read, so they must come along.
/// </summary>
internal static class FileMarkers
{
    /// <summary>A bare "W" or "REM" that lasts this long is a stage, and no note.</summary>
    private const double ShortestStageSeconds = 15;

    /// <summary>All but those that the results replace: gaps, a device's findings, and perhaps stages.</summary>
    public static IEnumerable<Annotation> Of(RecordingDescription recording, bool withStages)
    {
        bool areDevices = DeviceMarkers.AreDevices(recording.Annotations);
        double[] gaps = [.. recording.Gaps.Select(gap => gap.OnsetSeconds)];
        bool IsInGap(double seconds) =>
            Array.BinarySearch(gaps, seconds) is var found && (found < 0 ? ~found - 1 : found) is >= 0 and var last
            && seconds <= gaps[last] + recording.Gaps[last].DurationSeconds;

        return recording.Annotations
            .Where(marker => (withStages || !IsStage(marker)) && !(areDevices && IsFinding(marker.Text))
                && !(marker.Text == EdfWriter.FillingText
                    && IsInGap(marker.OnsetSeconds + (marker.DurationSeconds / 2))))
            .Select(marker =>
                new Annotation(marker.OnsetSeconds, marker.DurationSeconds, Annotation.Clean(marker.Text)));
    }

    /// <summary>A scorer's "Artifact" or "Movement" is worth keeping, though some files mean a stage.</summary>
    private static bool IsStage(Marker marker) => StageNames.Parse(marker.Text) is { } stage
        && (StageNames.SaysStage(marker.Text)
            || (stage != ScoredStage.Unscored && marker.DurationSeconds >= ShortestStageSeconds));

    /// <summary>What a device wrote as it recorded, such as "spindle C3 C4".</summary>
    private static bool IsFinding(string text) =>
        text == "Events left out" || text.StartsWith("Revised to ", StringComparison.Ordinal)
        || (DeviceMarkers.KindOf(text) is string label && EventKinds.All.Any(kind => kind.Label == label));
}
