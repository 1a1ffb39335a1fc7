using EdgeEeg.Formats;
using EdgeEeg.Formats.Hypnograms;

namespace EdgeEeg.Reports.Exports;

/// <summary>A stage, event, marker or bad span, as other programs are given it.</summary>
/// <param name="OnsetSeconds">From the recording's first sample.</param>
/// <param name="DurationSeconds">Zero for a moment.</param>
/// <param name="Text">Not empty, and without control characters.</param>
/// <param name="Channel">As MNE names it; null for all channels.</param>
public readonly record struct Annotation(
    double OnsetSeconds, double DurationSeconds, string Text, string? Channel = null)
{
    /// <summary>MNE leaves out whatever starts so.</summary>
    public const string BadPrefix = "BAD_";

    /// <summary>A span that a person marked.</summary>
    public const string ManualText = BadPrefix + "manual";

    public const string StagePrefix = "Sleep stage ";

    /// <summary>What MNE puts between an EDF+ annotation and the label of its channel.</summary>
    private const string ChannelMark = "@@";

    private const string Caveat = " (unvalidated)";

    /// <summary>Whether it comes from a detector that no marked recordings could check.</summary>
    public bool IsUnvalidated { get; init; }

    public bool IsStage => Text.StartsWith(StagePrefix, StringComparison.Ordinal);

    /// <summary>Undoes <see cref="ToMarker"/>.</summary>
    public static Annotation Of(Marker marker)
    {
        string[] parts = marker.Text.Split(ChannelMark, 2);
        bool hasCaveat = parts[0].EndsWith(Caveat, StringComparison.Ordinal);
        string text = hasCaveat ? parts[0][..^Caveat.Length] : parts[0];
        return new Annotation(marker.OnsetSeconds, marker.DurationSeconds, text, parts.ElementAtOrDefault(1))
        {
            IsUnvalidated = hasCaveat,
        };
    }

    /// <summary>Each 30 s from the first sample on, with the stage of the epoch that its middle lies in.</summary>
    /// <param name="names">Of the stages of epochs that may be slightly longer or shorter.</param>
    /// <param name="epochSeconds">Their length.</param>
    public static IEnumerable<Annotation> Stages(IReadOnlyList<string> names, double epochSeconds)
    {
        const double Seconds = Hypnogram.EpochSeconds;
        for (int step = 0; (int)((step + 0.5) * Seconds / epochSeconds) is var epoch && epoch < names.Count; step++)
        {
            // EDF+ spells the stages of Rechtschaffen and Kales as bare numbers.
            yield return new Annotation(step * Seconds, Seconds, StagePrefix + names[epoch].TrimStart('S'));
        }
    }

    /// <summary>All in order of onset, and cut to the recording.</summary>
    /// <param name="few">In any order. They are held in memory.</param>
    /// <param name="many">In order of onset. They pass through.</param>
    /// <param name="endSeconds">The recording's length.</param>
    public static IEnumerable<Annotation> Merge(
        IEnumerable<Annotation> few, IEnumerable<Annotation> many, double endSeconds)
    {
        // Times are written to the millisecond, and MNE warns of an annotation that ends after the last sample.
        double end = Math.Floor((endSeconds * 1000) + 1e-6) / 1000;
        foreach (Annotation one in Interleave(new Queue<Annotation>(few.OrderBy(one => one.OnsetSeconds)), many))
        {
            double from = Math.Round(Math.Max(0, one.OnsetSeconds), 3) + 0.0;
            double to = Math.Round(Math.Min(end, one.OnsetSeconds + Math.Max(0, one.DurationSeconds)), 3);
            if (to >= from && (to > from || one.DurationSeconds < 0.001))
            {
                yield return one with { OnsetSeconds = from, DurationSeconds = Math.Round(to - from, 3) };
            }
        }
    }

    /// <summary>A user's text, made safe for every file that it goes into.</summary>
    public static string Clean(string text) =>
        string.Concat(text.Select(c => char.IsControl(c) ? ' ' : c)).Trim() is { Length: > 0 } clean
            ? clean.Replace(ChannelMark, "@ @ ", StringComparison.Ordinal)
            : "Marker";

    /// <summary>As EDF+ holds it, which has no place for more than a text.</summary>
    public Marker ToMarker() => new(
        OnsetSeconds, DurationSeconds,
        Text + (IsUnvalidated ? Caveat : "") + (Channel == null ? "" : ChannelMark + Channel));

    private static IEnumerable<Annotation> Interleave(Queue<Annotation> few, IEnumerable<Annotation> many)
    {
        foreach (Annotation next in many)
        {
            while (few.Count > 0 && few.Peek().OnsetSeconds <= next.OnsetSeconds)
            {
                yield return few.Dequeue();
            }

            yield return next;
        }

        while (few.Count > 0)
        {
            yield return few.Dequeue();
        }
    }
}
