using System.Globalization;
using EdgeEeg.Formats.Hypnograms;
using EdgeEeg.Formats.Text;

namespace EdgeEeg.Formats.BrainVision;

/// <summary>
/// Reads lines such as Mk2=Stimulus,S  1,487,1,0. Positions count stored samples, from 1. A "New Segment" is where
/// recording began or went on after a pause, and its date lays the samples on the clock.
/// </summary>
internal sealed class VisionMarkers
{
    private const string NewSegment = "New Segment";

    /// <summary>The dates are a computer's, so a segment that is no later than this continues the last.</summary>
    private const double JoinSeconds = 0.02;

    /// <summary>A segment that is dated more than this before the end of the last has a wrong date.</summary>
    private const double EarlySeconds = 1;

    private readonly double _rateHz;
    private readonly List<Segment> _segments;

    /// <param name="path">The marker file, if there is one.</param>
    /// <param name="samples">Those stored of each channel.</param>
    /// <param name="rateHz">Their rate.</param>
    /// <param name="warnings">Takes whole sentences.</param>
    public VisionMarkers(string? path, long samples, double rateHz, List<string> warnings)
    {
        _rateHz = rateHz;
        var timeline = new Timeline(path ?? "", JoinSeconds);
        var starts = new SortedDictionary<long, DateTime?>();
        foreach (Entry entry in Entries(path).OfType<Entry>().Where(entry => entry.IsStart && entry.First < samples))
        {
            starts[entry.First] = starts.GetValueOrDefault(entry.First) ?? entry.Date;
            Limits.CheckSegments(path!, starts.Count);
        }

        Start = LayOut(starts, timeline, warnings);
        _segments = timeline.Close(samples, 1 / rateHz);
        Markers = Place(Entries(path), samples, warnings);
    }

    public DateTime? Start { get; }

    public IReadOnlyList<Segment> Segments => _segments;

    public Marker[] Markers { get; }

    /// <summary>Null stands for a line that cannot be read.</summary>
    private static IEnumerable<Entry?> Entries(string? path) => path == null ? [] : VisionText.Lines(path)
        .Where(line => line.Section == "MARKER INFOS"
            || (line.Key is ['M', 'K', >= '0' and <= '9', ..] && line.Section != VisionText.FreeText))
        .Select(line => line.Key is ['M', 'K', ..] ? Parse([.. line.Fields, "", "", ""]) : null);

    private static Entry? Parse(string[] fields) =>
        Numbers.Parse(fields[2]) is >= 0 and < 1e15 and double position
        && (fields[3].Length == 0 ? 0 : Numbers.Parse(fields[3])) is < 1e15 and double size
        && Numbers.Parse(fields.ElementAtOrDefault(5)) is null or 0 or > 1e13
            ? new Entry(
                fields[0], fields[1], Math.Max(0, (long)Math.Round(position) - 1), (long)size,
                DateTime.TryParseExact(
                    fields.ElementAtOrDefault(5)?.PadRight(20, '0'), "yyyyMMddHHmmssffffff",
                    CultureInfo.InvariantCulture, DateTimeStyles.None, out DateTime date)
                    && date.Year is > 1800 and < 9000 ? date : null)
            : null;

    /// <summary>As MNE has it, but a comment or a sleep stage stands alone, as it would in an EDF+ file.</summary>
    private static string TextOf(Entry entry) =>
        entry.Description.Length == 0 ? entry.Type
        : entry.Type is "" or "Comment" ? entry.Description
        : StageNames.SaysStage(entry.Type) && StageNames.Parse(entry.Description) is { } stage
            ? $"Sleep stage {StageNames.Of(stage)}"
        : $"{entry.Type}/{entry.Description}";

    /// <returns>The time of the first sample.</returns>
    private DateTime? LayOut(SortedDictionary<long, DateTime?> starts, Timeline timeline, List<string> warnings)
    {
        DateTime? origin = null;
        int unknown = 0;
        foreach (var (first, date) in starts)
        {
            double? stated = (date - origin)?.TotalSeconds;
            double onset = timeline.Place(first, 1 / _rateHz, stated);
            unknown += first > 0 && !(stated > onset - EarlySeconds) ? 1 : 0;
            origin ??= date?.AddSeconds(-onset);
        }

        if (unknown > 0)
        {
            warnings.Add($"At {unknown} of the New Segment markers the dates do not give the length of the pause, "
                + "so the segments are laid end to end.");
        }

        return origin;
    }

    private Marker[] Place(IEnumerable<Entry?> entries, long samples, List<string> warnings)
    {
        var markers = new MarkerList();
        long unreadable = 0, late = 0;
        foreach (Entry? entry in entries)
        {
            if (entry == null)
            {
                unreadable++;
            }
            else if (entry.First >= samples)
            {
                late++;
            }
            else if (!entry.IsStart || entry.First > 0)
            {
                double onset = OnsetOf(entry.First);
                double end = OnsetOf(Math.Min(entry.First + entry.Size, samples) - 1) + (1 / _rateHz);
                markers.Add(onset, entry.Size > 1 ? Math.Round(end - onset, 9) : 0, TextOf(entry));
            }
        }

        if (unreadable > 0)
        {
            warnings.Add($"Of the marker file's lines, {unreadable} cannot be read and are left out.");
        }

        if (late > 0)
        {
            warnings.Add($"Of the markers, {late} lie after the last sample and are left out; "
                + "check that the samples are all there.");
        }

        return markers.InOrder(warnings);
    }

    private double OnsetOf(long sample)
    {
        int next = _segments.BinarySearch(
            new Segment(0, 0, (sample + 0.5) / _rateHz),
            Comparer<Segment>.Create((a, b) => a.StoredSeconds.CompareTo(b.StoredSeconds)));
        Segment segment = _segments[Math.Max(0, next < 0 ? ~next - 1 : next)];
        return segment.OnsetSeconds - segment.StoredSeconds + (sample / _rateHz);
    }

    private sealed record Entry(string Type, string Description, long First, long Size, DateTime? Date)
    {
        public bool IsStart => Type.Equals(NewSegment, StringComparison.OrdinalIgnoreCase);
    }
}
