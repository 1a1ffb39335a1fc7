using EdgeEeg.Formats;
using EdgeEeg.Formats.Hypnograms;
using EdgeEeg.Reports.Drawing;

namespace EdgeEeg.Reports.Page;

/// <summary>
/// The notes and markers in the recording, such as "Lights off". Those with the same text share a row.
/// What a device wrote by itself comes last, with a row for each kind, and takes no row from a person's.
/// </summary>
internal static class AnnotationSection
{
    private const int MostRows = 20;
    private const int MostMoments = 3;
    private const int MostCharacters = 200;

    public static void Write(Html html, RecordingDescription recording, TimeAxis axis)
    {
        if (recording.Annotations.Count == 0)
        {
            return;
        }

        bool isDevices = DeviceMarkers.AreDevices(recording.Annotations);
        ILookup<bool, Marker> byDevice =
            recording.Annotations.ToLookup(marker => isDevices && DeviceMarkers.KindOf(marker.Text) != null);
        IGrouping<string, Marker>[] kinds = [.. byDevice[false].GroupBy(marker => marker.Text)];
        IEnumerable<IGrouping<string, Marker>> shown = kinds
            .OrderBy(kind => LightsMarkers.IsEither(kind.Key) ? 0 : StageNames.SaysStage(kind.Key) ? 2 : 1)
            .Take(MostRows)
            .OrderBy(kind => Array.IndexOf(kinds, kind))
            .Concat(byDevice[true].GroupBy(marker => $"{DeviceMarkers.KindOf(marker.Text)} (by the device)"));
        using var section = html.Open("section");
        html.Add($"<h2>Annotations</h2>");
        using (html.Open("table", "notes"))
        {
            html.Add($"""<tr class="heads"><th>Text</th><th>When</th><th>Count</th></tr>""");
            foreach (IGrouping<string, Marker> kind in shown)
            {
                string text = kind.Key.Length > MostCharacters ? $"{kind.Key[..MostCharacters]}…" : kind.Key;
                string moments = string.Join(", ", kind.Take(MostMoments).Select(m => axis.Moment(m.OnsetSeconds)));
                int count = kind.Count();
                string more = count > MostMoments ? ", …" : "";
                html.Add($"<tr><td>{text}</td><td>{moments}{more}</td><td>{count:N0}</td></tr>");
            }
        }

        if (kinds.Length > MostRows)
        {
            html.Add($"""<p class="caption">And {Words.Counted(kinds.Length - MostRows, "other text")}.</p>""");
        }
    }
}
