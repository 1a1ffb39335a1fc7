using EdgeEeg.Formats.Edf;
using EdgeEeg.Formats.Hypnograms;
using static System.FormattableString;

namespace EdgeEeg.Formats.Joining;

/// <summary>Lays ordered parts on one time line, and says what lies between them.</summary>
internal sealed class PartTimes
{
    /// <summary>Files further apart are two nights.</summary>
    private const int LongestGapHours = 12;

    /// <summary>The device rounds each start to a second, and its samples wander a little from their times.</summary>
    private const double DeviceSlackSeconds = 2;

    /// <summary>Other headers may drop the fraction of their start's second.</summary>
    private const double WholeSecondSlack = 0.999;

    /// <summary>An unknown gap gets at least this, so that no filter or analysis runs across it.</summary>
    private const double ShortestStandInSeconds = 1;

    private readonly Part[] _parts;
    private readonly double _rateHz;
    private readonly double?[] _keptGaps;

    /// <param name="parts">In order.</param>
    /// <param name="rateHz">Each part begins on a sample of this rate.</param>
    public PartTimes(Part[] parts, double rateHz)
    {
        (_parts, _rateHz, _keptGaps) = (parts, rateHz, ResultGaps.Before(parts));
        Start = parts[0].Recording.Start;

        // The date of the time line's zero, as the latest dated part has it.
        DateTime? zero = Start;
        Add(parts[0], 0, followsUnknownGap: false);
        for (int index = 1; index < parts.Length; index++)
        {
            DateTime? start = parts[index].Recording.Start;
            double end = Placed[^1].OnsetSeconds + Placed[^1].DurationSeconds;
            Place(index, end, (start - zero)?.TotalSeconds - end, isDated: (zero ?? start) != null);
            if (start != null && (zero == null || Placed[^1].FollowsUnknownGap))
            {
                zero = start.Value.AddSeconds(-Placed[^1].OnsetSeconds);
                Start ??= Placed.Exists(part => part.FollowsUnknownGap) ? null : zero;
            }
        }
    }

    /// <summary>Null unless the first part is dated, or a known time before one that is.</summary>
    public DateTime? Start { get; }

    public List<RecordingPart> Placed { get; } = [];

    public List<string> Warnings { get; } = [];

    /// <summary>Whether by their dates one of the device's files begins as the other ends.</summary>
    public static bool FollowsAtOnce(Part earlier, Part later) =>
        (later.Recording.Start - earlier.Recording.Start)?.TotalSeconds - earlier.Recording.DurationSeconds
            is >= -DeviceSlackSeconds and <= DeviceSlackSeconds;

    private static string Span(double seconds) => seconds switch
    {
        < 120 => Invariant($"{seconds:0.#} s"),
        < 2 * 3600 => Invariant($"{seconds / 60:0.#} min"),
        < 48 * 3600 => Invariant($"{seconds / 3600:0.#} h"),
        _ => Invariant($"{seconds / 86_400:0.#} days"),
    };

    private static string Cause(Part earlier, Part later) =>
        later.SkipsPartsAfter(earlier) ? "a missing part"
        : earlier.Recording.Device is { IsCutShort: true } ? "a file that is cut short"
        : later.Follows == Interruption.PowerCut ? "a power cut"
        : later.Follows == Interruption.CardFault ? "a card fault"
        : "a pause";

    /// <param name="index">Of the part.</param>
    /// <param name="end">Of the part before.</param>
    /// <param name="byDates">The gap between them as the dates have it, if they do.</param>
    /// <param name="isDated">Whether it or any part before has a date.</param>
    private void Place(int index, double end, double? byDates, bool isDated)
    {
        var (earlier, later) = (_parts[index - 1], _parts[index]);
        if (KnownGap(index, byDates) is double gap)
        {
            Add(later, end + gap, followsUnknownGap: false);
            if (gap > 0)
            {
                Warnings.Add($"{later.FileName} follows {Cause(earlier, later)}: a gap of {Span(gap)}.");
            }

            return;
        }

        // A longer stand-in might push a later part past its own date.
        bool hasRoom = !isDated || _parts.Skip(index + 1).All(part => part.Recording.Start == null);
        double standIn = hasRoom ? StandIn(later, end) : ShortestStandInSeconds;
        Add(later, end + standIn, followsUnknownGap: true);
        Warnings.Add(
            $"{later.FileName} follows {Cause(earlier, later)}: a gap of unknown length, since the device's clock was "
            + $"not set on both sides. It is given {Span(standIn)}, so times after it may be too early.");
    }

    private double? KnownGap(int index, double? byDates)
    {
        var (earlier, later) = (_parts[index - 1], _parts[index]);
        bool isDevice = later.Recording.Device != null;
        bool isRollOver = isDevice && later.Follows == Interruption.None && !later.SkipsPartsAfter(earlier)
            && !earlier.Recording.Device!.IsCutShort;
        if (byDates is not double gap)
        {
            return isRollOver ? 0 : _keptGaps[index];
        }

        bool hasFractions = _parts.All(part => part.Recording.Start?.Ticks % TimeSpan.TicksPerSecond != 0);
        double slack = isDevice ? DeviceSlackSeconds : hasFractions ? 1 / _rateHz : WholeSecondSlack;
        if (gap < -slack)
        {
            // Headers have local time, which summer time turns back. The results have UTC.
            return _keptGaps[index] ?? throw later.Refusal(
                earlier,
                later.Recording.Start == earlier.Recording.Start
                    ? "they start at the same time"
                    : $"they overlap, as it starts {Span(-gap)} before that one ends");
        }

        if (gap > LongestGapHours * 3600)
        {
            throw later.Refusal(
                earlier,
                $"it starts {Span(gap)} after that one ends, and a gap may last {LongestGapHours} h",
                Part.OneByOne);
        }

        return gap <= slack && (isRollOver || !isDevice) ? 0 : Math.Max(gap, ShortestStandInSeconds / 2);
    }

    /// <summary>
    /// Long enough for the markers that were set in the gap, and then until the part's own epochs fall on those of the
    /// whole.
    /// </summary>
    private double StandIn(Part part, double end)
    {
        IReadOnlyList<Marker> markers = part.Recording.Markers;
        double least = DeviceFile.UsersMarkers(markers).Select(marker => -marker.OnsetSeconds)
            .Append(ShortestStandInSeconds).Max();
        double epoch = Hypnogram.EpochSeconds * DeviceFile.RecordSamples / _rateHz;
        return markers.Where(marker => StageNames.SaysStage(marker.Text))
            .Select(stage => end + stage.OnsetSeconds)
            .Select(withoutGap => (Math.Ceiling((withoutGap + least) / epoch) * epoch) - withoutGap)
            .FirstOrDefault(least);
    }

    private void Add(Part part, double onsetSeconds, bool followsUnknownGap) => Placed.Add(new RecordingPart(
        part.Path,
        Math.Ceiling((onsetSeconds * _rateHz) - JoinedRecording.WholeSlack) / _rateHz,
        part.Recording.DurationSeconds,
        followsUnknownGap)
    {
        BrokenChannels = part.Recording.Device?.BrokenChannels ?? 0,
    });
}
