using EdgeEeg.Formats.Edf;
using EdgeEeg.Formats.Text;
using static System.FormattableString;

namespace EdgeEeg.Formats.Hypnograms;

/// <summary>Decides how long after a recording's start a scorer's file starts.</summary>
/// <param name="from">Where the stages begin, in seconds from the time that is to be placed.</param>
/// <param name="until">Where they end.</param>
internal sealed class ScoringClock(string path, Recording? scored, double from, double until, Action<string> warn)
{
    private const double ToleranceSeconds = Hypnogram.EpochSeconds;

    /// <summary>Two starts this close are no accident of anonymising.</summary>
    private const double NearSeconds = 600;

    private const int EdfTimeAt = 176, EdfTimeBytes = 8;

    private readonly ScoringTime? _start = scored == null ? null : StartOf(scored);

    private string Name => Path.GetFileName(path);

    private double Duration => scored?.DurationSeconds ?? 0;

    /// <summary>An EDF header's time of day counts even where its date is impossible.</summary>
    public static ScoringTime? StartOf(Recording recording) =>
        recording.Start is { } start ? ScoringTime.Of(start)
        : recording.Device == null && File.Exists(recording.Path) && InputFile.Head(recording.Path) is var head
            && head.Length >= EdfTimeAt + EdfTimeBytes && EdfHeader.Matches(head)
            && ScoringTime.Parse(FileText.Field(head.AsSpan(EdfTimeAt, EdfTimeBytes)))
                is { MayBeClock: true, Seconds: > 0 and < ClockTime.DaySeconds } time
            ? time
            : null;

    /// <summary>For a file that states a start and counts from there. Either start may be anonymised.</summary>
    public (AlignedBy By, double LateSeconds) PlaceStart(ScoringTime? stated)
    {
        if (stated is not { } time || _start is not { } start)
        {
            return (AlignedBy.Elapsed, 0);
        }

        if (ByDate(time, start) is double dated)
        {
            return ByClock(dated);
        }

        double late = ByTimeOfDay(time, start);
        bool isBelieved = Math.Abs(late) < 1 || (time.Seconds > 0 && start.Seconds > 0 && Overlaps(late)
            && (Math.Abs(late) <= NearSeconds || !EndsWithRecording(0)));
        if (!isBelieved)
        {
            return Assume("is dated outside the recording, or at another time");
        }

        DoubtDate(time, start);
        return ByClock(late);
    }

    /// <summary>For a table whose rows have times such as 23:05:00, of which this is the first.</summary>
    public (AlignedBy By, double LateSeconds) PlaceRows(ScoringTime first, HypnogramTimes? meaning)
    {
        (AlignedBy, double) elapsed = (AlignedBy.Elapsed, first.Seconds);
        bool mayBeElapsed = first.Kind == TimeKind.ClockOrElapsed && meaning != HypnogramTimes.Clock;
        if (meaning == HypnogramTimes.Elapsed || (mayBeElapsed && first.Seconds == 0 && _start == null))
        {
            return elapsed;
        }

        mayBeElapsed &= Overlaps(first.Seconds);
        if (_start is not { } start)
        {
            return scored == null ? (AlignedBy.Assumed, 0)
                : mayBeElapsed && Outside(first.Seconds) <= ToleranceSeconds ? Elapsed(first)
                : Assume("has times of day, but the recording has none");
        }

        if (ByDate(first, start) is double dated)
        {
            return ByClock(dated);
        }

        double late = ByTimeOfDay(first, start);
        if (!Overlaps(late))
        {
            return mayBeElapsed ? Elapsed(first) : Assume("is dated outside the recording");
        }

        if (mayBeElapsed && Math.Abs(late - first.Seconds) >= 1 && IsElapsed(first.Seconds, late))
        {
            return Elapsed(first);
        }

        DoubtDate(first, start);
        return ByClock(late);
    }

    /// <summary>Of two readings that both touch the recording, the one that fits it better.</summary>
    private bool IsElapsed(double elapsed, double late) =>
        Math.Abs(Outside(elapsed) - Outside(late)) > ToleranceSeconds ? Outside(elapsed) < Outside(late)
        : EndsWithRecording(elapsed) != EndsWithRecording(late) ? EndsWithRecording(elapsed)
        : elapsed == 0 ? true
        : throw new InputException(
            path,
            Invariant($"begins {late:0} s into the recording if its times are times of day, and {elapsed:0} s if ")
            + "they count from the start; give --hypnogram-times clock or elapsed");

    private double? ByDate(ScoringTime time, ScoringTime start) => time.Days
        .Select(day => ((day - start.Day) * ClockTime.DaySeconds) + time.Seconds - start.Seconds)
        .FirstOrDefault(late => late != null && Overlaps(late.Value));

    private double ByTimeOfDay(ScoringTime time, ScoringTime start)
    {
        double nearest = Math.IEEERemainder(time.Seconds - start.Seconds, ClockTime.DaySeconds);
        return Outside(nearest + ClockTime.DaySeconds) < Outside(nearest) - ToleranceSeconds
            ? nearest + ClockTime.DaySeconds
            : nearest;
    }

    private void DoubtDate(ScoringTime time, ScoringTime start)
    {
        if (time.Days.Any() && start.Day != null)
        {
            warn($"{Name} is dated outside the recording, so only its time of day is used; "
                + "check that they belong together.");
        }
    }

    private bool Overlaps(double late) => from + late < Duration && until + late > 0;

    private double Outside(double late) =>
        until - from - Math.Max(0, Math.Min(Duration, until + late) - Math.Max(0, from + late));

    private bool EndsWithRecording(double late) => Math.Abs(until + late - Duration) <= ToleranceSeconds;

    private (AlignedBy, double) ByClock(double late)
    {
        if (Math.Abs(late) >= 1)
        {
            warn(Invariant($"{Name} starts {Math.Abs(late):0.#} s {(late > 0 ? "after" : "before")} the recording, ")
                + "and is aligned by the clock.");
        }

        return (AlignedBy.Clock, late);
    }

    private (AlignedBy, double) Elapsed(ScoringTime first)
    {
        if (first.Seconds > 0)
        {
            warn($"The times of {Name} are taken to count from the recording's start, since they fit it so; "
                + "if they are times of day, give --hypnogram-times clock.");
        }

        return (AlignedBy.Elapsed, first.Seconds);
    }

    private (AlignedBy, double) Assume(string reason)
    {
        warn($"{Name} {reason}, so it is taken to start with it; check that they belong together.");
        return (AlignedBy.Assumed, 0);
    }
}
