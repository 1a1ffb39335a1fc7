using System.Text.RegularExpressions;
using EdgeEeg.Core.Analysis;
using EdgeEeg.Core.Artifacts;
using EdgeEeg.Formats;
using EdgeEeg.Signal.Inference;

namespace EdgeEeg.Training.Artifacts;

/// <summary>
/// Plays a recording through the emulator and the firmware in screen mode. Without a model it finds faults alone.
/// </summary>
public delegate void ScreenReplay(string path, Model? model, AnalysisObserver observer);

public enum MarkKind
{
    Eye,
    Muscle,
    Clean,

    /// <summary>Neither clean nor of a class that is learnt, such as a head movement.</summary>
    Other,
}

public sealed record Mark(double OnsetSeconds, double EndSeconds, string Label, MarkKind Kind)
{
    /// <summary>What a clean mark says of the eyes.</summary>
    public Eyes Eyes =>
        Kind != MarkKind.Clean ? Eyes.Unknown
        : Label.EndsWith("open", StringComparison.OrdinalIgnoreCase) ? Eyes.Open
        : Label.EndsWith("closed", StringComparison.OrdinalIgnoreCase) ? Eyes.Closed
        : Eyes.Unknown;

    /// <summary>The ticks that it overlaps by some time, or by half of itself if it is short.</summary>
    public IEnumerable<int> Ticks(int count, double leastSeconds)
    {
        double least = Math.Min(leastSeconds, (EndSeconds - OnsetSeconds) / 2);
        int first = (int)Math.Clamp(OnsetSeconds * Tick.PerSecond, 0, count),
            last = (int)Math.Clamp(EndSeconds * Tick.PerSecond, -1, count - 1);
        return Enumerable.Range(first, Math.Max(0, last - first + 1)).Where(
            tick => Math.Min(EndSeconds, (tick + 1.0) / Tick.PerSecond)
                - Math.Max(OnsetSeconds, (double)tick / Tick.PerSecond) >= least);
    }
}

/// <summary>A recording, and what is known of its artifacts.</summary>
public sealed partial record MarkedRecording(string Path, IReadOnlyList<Mark> Marks)
{
    /// <summary>The name of its folder, which stands for a data set.</summary>
    public string Source { get; } = new FileInfo(Path).Directory!.Name;

    /// <summary>
    /// Its name up to a hyphen or an underscore. The files run1, run2 and so on of a folder are one person's.
    /// </summary>
    public string Person =>
        $"{Source}/{RunName().Replace(System.IO.Path.GetFileNameWithoutExtension(Path).Split('-', '_')[0], "run")}";

    /// <summary>Where clean stretches are marked, nothing is known of the time between the marks.</summary>
    public bool MarksCleanTime => Marks.Any(mark => mark.Kind == MarkKind.Clean);

    public static MarkedRecording Clean(string path) =>
        new(path, [new Mark(0, double.MaxValue, "clean EEG", MarkKind.Clean)]);

    public static MarkedRecording Marked(string path, IEnumerable<Marker> markers) => new(path, [.. markers.Select(
        marker => new Mark(
            marker.OnsetSeconds, marker.OnsetSeconds + marker.DurationSeconds, marker.Text, KindOf(marker.Text)))]);

    /// <summary>Which ticks are clean: those marked so, or else those that keep a distance from every mark.</summary>
    public bool[] CleanTicks(int count, double distanceSeconds)
    {
        bool[] clean = new bool[count];
        Array.Fill(clean, !MarksCleanTime);
        foreach (int tick in Marks.Where(mark => mark.Kind == MarkKind.Clean)
            .SelectMany(mark => mark.Ticks(count, 0.25)))
        {
            clean[tick] = true;
        }

        double margin = MarksCleanTime ? 0 : distanceSeconds;
        foreach (int tick in Marks.Where(mark => mark.Kind != MarkKind.Clean).SelectMany(
            mark => (mark with { OnsetSeconds = mark.OnsetSeconds - margin, EndSeconds = mark.EndSeconds + margin })
                .Ticks(count, 0.25)))
        {
            clean[tick] = false;
        }

        return clean;
    }

    private static MarkKind KindOf(string label) =>
        MuscleWords().IsMatch(label) ? MarkKind.Muscle
        : EyeWords().IsMatch(label) ? MarkKind.Eye
        : CleanWords().IsMatch(label) ? MarkKind.Clean
        : MarkKind.Other;

    [GeneratedRegex("muscle|emg|jaw|brow|clench|chew|bite|smile|scrunch", RegexOptions.IgnoreCase)]
    private static partial Regex MuscleWords();

    [GeneratedRegex("blink|eye(?!s.?(open|closed))|eog|look|saccade", RegexOptions.IgnoreCase)]
    private static partial Regex EyeWords();

    [GeneratedRegex("^(clean|none|neutral|rest|eyes.?(open|closed))$", RegexOptions.IgnoreCase)]
    private static partial Regex CleanWords();

    [GeneratedRegex(@"^run\d+$", RegexOptions.IgnoreCase)]
    private static partial Regex RunName();
}
