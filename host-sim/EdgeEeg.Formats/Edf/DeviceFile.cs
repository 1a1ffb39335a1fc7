using System.Globalization;
using System.Text.RegularExpressions;

namespace EdgeEeg.Formats.Edf;

/// <summary>What the header of an EdgeEeg device's own BDF+ file adds. docs/recording.md describes it.</summary>
/// <param name="BrokenChannels">A mask of those that failed the self-test.</param>
internal sealed partial record DeviceFile(int BrokenChannels)
{
    public const int Channels = 16, RecordSamples = 250;

    private const string GapText = "BAD_ACQ_SKIP", EndText = "Recording ends", MarkerPrefix = "Marker: ";

    /// <summary>Null for any other file, a later format, or one that another program has reshaped.</summary>
    public static DeviceFile? Of(EdfHeader header) =>
        Stamp().Match(header.Identification) is { Success: true } stamp
        && header is { SampleBytes: 3, Variant: "+C", Signals.Length: Channels + 1 }
        && header.Signals.Take(Channels).All(signal => signal is { Samples: RecordSamples, Unit: "uV" })
            ? new DeviceFile(int.Parse(stamp.Groups[1].Value, NumberStyles.HexNumber, CultureInfo.InvariantCulture))
            : null;

    /// <summary>Whether a recording field is that of a file which the device has not ended.</summary>
    public static bool IsUnfinished(string identification) =>
        Stamp().Match(identification).Value.Contains(" ended=0 ", StringComparison.Ordinal);

    /// <summary>The markers that a person set, with the texts that they gave.</summary>
    /// <remarks>Of the page's cued test only the tasks count, and not each cue and answer within them.</remarks>
    public static Marker[] UsersMarkers(IEnumerable<Marker> markers)
    {
        Marker[] all =
        [
            .. markers.Where(marker => marker.Text.StartsWith(MarkerPrefix, StringComparison.Ordinal))
                .Select(marker => marker with { Text = marker.Text[MarkerPrefix.Length..] }),
        ];
        bool cued = all.Any(marker => marker is { Text: "baseline", DurationSeconds: > 0 });
        return [.. all.Where(marker => !cued || marker.Text.Split(' ')[0] is not ("cue" or "answer" or "test"))];
    }

    /// <summary>The stretches between the gaps, whose samples are stored but are no signal.</summary>
    public static List<Segment> Segments(IEnumerable<Marker> markers, long records, double recordSeconds)
    {
        double period = recordSeconds / RecordSamples;
        long from = 0, end = records * RecordSamples;
        long Sample(double seconds) => Math.Clamp((long)Math.Round(seconds / period), 0, end);
        var segments = new List<Segment>();
        void Add(long until)
        {
            if (until > from)
            {
                segments.Add(new Segment(from * period, (until - from) * period, from * period));
            }
        }

        foreach (Marker gap in markers.Where(marker => marker.Text == GapText))
        {
            Add(Sample(gap.OnsetSeconds));
            from = Math.Max(from, Sample(gap.OnsetSeconds + gap.DurationSeconds));
        }

        Add(end);

        // A recording that ends in a gap is as long as it ran.
        Marker last = markers.FirstOrDefault(marker => marker.Text == EndText, new Marker(end * period, 0, ""));
        double ran = Sample(last.OnsetSeconds) * period;
        if (segments.Count == 0 || ran > segments[^1].EndSeconds + (period / 2))
        {
            segments.Add(new Segment(ran, 0, ran));
        }

        return segments;
    }

    [GeneratedRegex(@" EdgeEeg +format=1 ended=\d broken=([0-9A-F]{4})")]
    private static partial Regex Stamp();
}
