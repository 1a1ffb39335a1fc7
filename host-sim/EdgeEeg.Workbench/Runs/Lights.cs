using System.Globalization;
using EdgeEeg.Core.Sleep;
using EdgeEeg.Formats;
using EdgeEeg.Formats.Hypnograms;
using EdgeEeg.Reports;
using EdgeEeg.Reports.Sleep;
using static System.FormattableString;

namespace EdgeEeg.Workbench.Runs;

/// <summary>Finds lights off and lights on. An option that makes no sense is an error; a marker, a warning.</summary>
internal sealed class Lights(RecordingDescription recording, Action<string> warn)
{
    private const double DaySeconds = 86_400;

    private double Duration => recording.DurationSeconds;

    /// <param name="off">The option, which goes before any marker.</param>
    /// <param name="on">Likewise.</param>
    /// <param name="sources">Markers, the most trusted first.</param>
    public SleepBounds Find(
        LightsTime? off, LightsTime? on, IReadOnlyList<(BoundSource Source, IReadOnlyList<Marker> Markers)> sources)
    {
        Bound? start = off != null ? Given(off, isOff: true, after: 0) : First(sources.Select(MarkedOff));
        Bound? end = on != null
            ? Given(on, isOff: false, after: start?.Seconds ?? 0)
            : First(sources.Select(source => MarkedOn(source, start)));
        var bounds = new SleepBounds(start, end);
        int epochs = (int)((Duration / recording.TimeScale / SleepStages.EpochSeconds) + 1e-9);
        if (bounds.Epochs(epochs, recording.TimeScale).Count > 0 || (start == null && end == null))
        {
            return bounds;
        }

        string problem = end?.Seconds < start?.Seconds
            ? $"has lights on at {Moment(end.Seconds)}, before lights off at {Moment(start.Seconds)}"
            : $"has no whole epoch from lights off at {Moment(start?.Seconds ?? 0)} "
                + $"to lights on at {Moment(end?.Seconds ?? Duration)}";
        if (off != null || on != null)
        {
            throw new InputException(recording.FileName, $"{problem}; check --lights-off and --lights-on");
        }

        warn($"{recording.FileName} {problem}, so those markers are not used.");
        return new SleepBounds();
    }

    private static Bound? First(IEnumerable<Bound?> bounds) => bounds.FirstOrDefault(bound => bound != null);

    private static double[] Times(IReadOnlyList<Marker> markers, Func<string, bool> test) =>
        [.. markers.Where(marker => test(marker.Text)).Select(marker => marker.OnsetSeconds).Order()];

    /// <summary>The first, as on the device.</summary>
    private Bound? MarkedOff((BoundSource Source, IReadOnlyList<Marker> Markers) from) =>
        Times(from.Markers, LightsMarkers.IsOff) is [var first, ..] ? Within(first, "Lights off", from.Source) : null;

    /// <summary>The last, unless the lights went off again after it.</summary>
    private Bound? MarkedOn((BoundSource Source, IReadOnlyList<Marker> Markers) from, Bound? off)
    {
        if (Times(from.Markers, LightsMarkers.IsOn) is not [.., var last])
        {
            return null;
        }

        double lastOff = Times(from.Markers, LightsMarkers.IsOff).Append(off?.Seconds ?? 0).Max();
        if (last >= lastOff)
        {
            return Within(last, "Lights on", from.Source);
        }

        warn($"Lights on is marked at {Moment(last)}, before lights off at {Moment(lastOff)}, and is not used; "
            + "--lights-on sets it.");
        return null;
    }

    private Bound Given(LightsTime time, bool isOff, double after)
    {
        string option = $"--lights-{(isOff ? "off" : "on")} {time.Text}";
        double seconds = time.IsTimeOfDay ? SecondsOf(time, option, after) : time.Seconds;
        return (isOff ? seconds < Duration : seconds > 0)
            ? Within(seconds, option, BoundSource.Option)
            : throw new InputException(
                recording.FileName,
                $"runs from {Moment(0)} to {Moment(Duration)}, so {option} leaves none of it; give a time within it");
    }

    /// <summary>The first such time in the recording from <paramref name="after"/> on, or else the nearest.</summary>
    private double SecondsOf(LightsTime time, string option, double after)
    {
        DateTime start = recording.Start ?? throw new InputException(
            recording.FileName, $"does not say when it began, so {option} cannot be placed; give it in seconds");
        double first = time.Seconds - start.TimeOfDay.TotalSeconds - DaySeconds;
        return Enumerable.Range(0, (int)(Duration / DaySeconds) + 4).Select(day => first + (day * DaySeconds))
            .MinBy(seconds => (Math.Max(0, Math.Max(-seconds, seconds - Duration)), seconds < after));
    }

    private Bound Within(double seconds, string name, BoundSource source)
    {
        double inside = Math.Clamp(seconds, 0, Duration);
        if (Math.Abs(seconds - inside) >= SleepStages.EpochSeconds / 2.0)
        {
            warn(Invariant($"{name} lies {Math.Abs(seconds - inside) / 60:0.#} min ")
                + (seconds < 0 ? "before the recording's start" : "after the recording's end")
                + "; the statistics cover only what was recorded.");
        }

        return new Bound(inside, source);
    }

    private string Moment(double seconds) => recording.Start is { Year: > 1 and < 9999 } start
        && Math.Abs(seconds) <= Duration + DaySeconds
        ? start.AddSeconds(seconds).ToString("HH:mm:ss", CultureInfo.InvariantCulture)
            + Invariant($" ({seconds:0.#} s)")
        : Invariant($"{seconds:0.#} s");
}
