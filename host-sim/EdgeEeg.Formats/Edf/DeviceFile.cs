using System.Globalization;
using System.Text.RegularExpressions;

namespace EdgeEeg.Formats.Edf;

/// <summary>What the header of an EdgeEeg device's own BDF+ file adds. docs/recording.md describes it.</summary>
/// <param name="BrokenChannels">A mask of those that failed the self-test.</param>
[Experimental("EDGEEEG001")]
public sealed partial record DeviceFile(int BrokenChannels)
{
    public const int RecordSamples = 250;

    internal const string EndText = "Recording ends";
    internal const string AfterPowerCutText = "Resumed after a power cut";
    internal const string AfterCardFaultText = "Resumed after a card fault";

    private const int FormatOneChannels = 16, YearOfNoDate = 1985;
    private const string GapText = "BAD_ACQ_SKIP", MarkerPrefix = "Marker: ";

    /// <summary>
    /// What was on the board's inputs, in the words of its settings, such as "Cz:eeg - E1:eog". Null in format 1, which
    /// has the default layout.
    /// </summary>
    public string? Inputs { get; init; }

    /// <summary>The device's own. Files of the first release have none.</summary>
    internal string? Name { get; init; }

    internal bool IsEnded { get; init; }

    /// <summary>Whether a copy has lost records that the device wrote.</summary>
    internal bool IsCutShort { get; init; }

    internal static bool IsDated(DateTime? stated) => stated is { Year: not YearOfNoDate };

    /// <summary>Null for any other file, a later format, or one that another program has reshaped.</summary>
    internal static DeviceFile? Of(EdfHeader header)
    {
        Match stamp = Stamp().Match(header.Identification);
        EdfSignal[] channels = [.. header.Signals.TakeWhile(signal => !signal.IsAnnotations)];
        if (!stamp.Success || header is not { SampleBytes: 3, Variant: "+C" }
            || !channels.All(signal => signal is { Samples: RecordSamples, Unit: "uV" })
            || !header.Signals.Skip(channels.Length).All(signal => signal.IsAnnotations))
        {
            return null;
        }

        var file = new DeviceFile(
            int.Parse(stamp.Groups["broken"].Value, NumberStyles.HexNumber, CultureInfo.InvariantCulture))
        {
            Name = header.DeviceName,
            IsEnded = !IsUnfinished(header.Identification),
            IsCutShort = header.IsCutShort,
        };
        return stamp.Groups["format"].Value == "1"
            ? (channels.Length, header.Signals.Length) == (FormatOneChannels, FormatOneChannels + 1) ? file : null
            : InputsOf(channels) is string inputs ? file with { Inputs = inputs } : null;
    }

    /// <summary>Whether a channel is EEG, by the transducer field of format 2; null for any other text.</summary>
    public static bool? IsEeg(string transducer) =>
        Input().Match(transducer) is { Success: true } input ? input.Groups["kind"].Value == "eeg" : null;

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

    private static string? InputsOf(EdfSignal[] channels)
    {
        var words = new List<string>();
        foreach (Match input in channels.Select(channel => Input().Match(channel.Transducer)))
        {
            int number = input.Success ? int.Parse(input.Groups["number"].Value, CultureInfo.InvariantCulture) : 0;
            if (number <= words.Count)
            {
                return null;
            }

            words.AddRange([.. Enumerable.Repeat("-", number - 1 - words.Count), input.Groups["word"].Value]);
        }

        return words.Count == 0 ? null : string.Join(' ', words);
    }

    [GeneratedRegex(@" EdgeEeg +format=(?<format>[12]) ended=\d broken=(?<broken>[0-9A-F]{4})")]
    private static partial Regex Stamp();

    [GeneratedRegex("^Input (?<number>[1-9]|1[0-6]) (?<word>[A-Za-z0-9._-]{1,16}:(?<kind>eeg|eog|emg|ecg|other))$")]
    private static partial Regex Input();
}
