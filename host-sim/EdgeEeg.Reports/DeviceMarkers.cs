using EdgeEeg.Core.Events;
using EdgeEeg.Formats;
using EdgeEeg.Reports.Exports;

namespace EdgeEeg.Reports;

/// <summary>
/// Knows an EdgeEeg device's annotations by their words, which outlast a conversion as its header does not.
/// </summary>
public static class DeviceMarkers
{
    private const string Stage = "Sleep stage ", Revision = "Revised to ", User = "Marker: ", Gap = "BAD_ACQ_SKIP";

    private static readonly string[] Notes =
    [
        "Recording ends", "Dropped to keep time", "Repeated to keep time", "Resumed after a power cut",
        "Resumed after a card fault", "Events left out",
    ];

    /// <summary>Whether a device wrote these. Any file may have stages and gaps, so those alone do not tell.</summary>
    public static bool AreDevices(IEnumerable<Marker> markers)
    {
        string[] texts = [.. markers.Select(marker => marker.Text).Distinct()
            .Where(text => text != Gap && !Starts(text, Stage))];
        return texts.Any(text => Starts(text, Revision) || Notes.AsSpan(1).Contains(text))
            || (texts.Length > 0 && texts.All(text => Starts(text, User) || KindOf(text) != null));
    }

    /// <summary>Whether these are a replay's annotations.edf, whose stages may be EdgeEeg's or a person's.</summary>
    public static bool AreExported(IEnumerable<Marker> markers) =>
        markers.Select(Annotation.Of).Any(one => one.Channel != null
            && EventKinds.All.Any(kind => one.Text == kind.Name || one.Text == Annotation.BadPrefix + kind.Name));

    /// <summary>
    /// What a device's annotation is one of, such as "spindle" for "spindle C3 C4". Null for a user's.
    /// </summary>
    public static string? KindOf(string text) =>
        Starts(text, Stage) ? "Sleep stage"
        : Starts(text, Revision) ? "Revised stage"
        : text == Gap || Notes.Contains(text) ? text
        : Array.Find(EventKinds.All, kind => Starts(text, kind.Label + " "))?.Label;

    private static bool Starts(string text, string start) => text.StartsWith(start, StringComparison.Ordinal);
}
