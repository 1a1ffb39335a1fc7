using static System.FormattableString;

namespace EdgeEeg.Formats.Hypnograms;

/// <summary>What the user says about a text hypnogram.</summary>
/// <param name="Numbers">The meaning of stages written as numbers.</param>
/// <param name="EpochSeconds">The time that a line stands for.</param>
[Experimental("EDGEEEG001")]
public sealed record HypnogramReadOptions(StageNumbers? Numbers = null, double? EpochSeconds = null);

/// <summary>A scorer's stages, one for each 30 s from the recording's first sample.</summary>
[Experimental("EDGEEEG001")]
public static class Hypnogram
{
    public const int EpochSeconds = 30;

    /// <summary>An event that is called "N2" or "R" and lasts less than this is a wave or a response.</summary>
    private const double ShortestStageSeconds = 15;

    /// <summary>Reads text with one stage a line, or the stages in an EDF+ or Stellate file.</summary>
    /// <param name="path">The hypnogram.</param>
    /// <param name="options">For text.</param>
    /// <param name="scored">The recording that it belongs to, to align it and check its length.</param>
    /// <param name="warn">Takes whole sentences.</param>
    public static ScoredStage[] Read(
        string path, HypnogramReadOptions? options = null, Recording? scored = null, Action<string>? warn = null)
    {
        warn ??= _ => { };
        ScoredStage[] stages = ReadWithMarkers(path, options ?? new HypnogramReadOptions(), scored, warn).Stages;
        if (scored != null)
        {
            CheckLength(path, stages, (int)(scored.DurationSeconds / EpochSeconds), warn);
        }

        return stages;
    }

    /// <summary>As <see cref="Read"/>, with the file's markers on the recording's clock, and of any length.</summary>
    public static (ScoredStage[] Stages, Marker[] Markers) ReadWithMarkers(
        string path, HypnogramReadOptions options, Recording? scored, Action<string> warn)
    {
        var (spans, markers, lateSeconds) = RecordingFile.IsText(path)
            ? new HypnogramText(path, options, warn).Read(scored)
            : ReadAnnotated(path, scored, warn);
        double shift = spans.Count > 0 && Math.Abs(lateSeconds) >= 1
            ? Align(path, spans, lateSeconds, scored!, warn)
            : lateSeconds;
        ScoredStage[] stages =
            StageSpan.ToEpochs(spans.Select(span => span with { OnsetSeconds = span.OnsetSeconds + shift }));
        if (stages.Length == 0)
        {
            throw new InputException(
                path,
                "has no sleep stages; give text with one stage a line, or an EDF+ or Stellate file that was scored");
        }

        return (stages, [.. markers.Select(marker => marker with { OnsetSeconds = marker.OnsetSeconds + shift })]);
    }

    /// <summary>Warns of stages that are more than an epoch shorter or longer than the recording.</summary>
    public static void CheckLength(string path, ScoredStage[] stages, int epochs, Action<string> warn)
    {
        if (stages.Length < epochs - 1 || stages.Skip(epochs + 1).Any(stage => stage != ScoredStage.Unscored))
        {
            warn($"{Path.GetFileName(path)} has {stages.Length} epochs and the recording {epochs}; "
                + "they are compared from the start.");
        }
    }

    /// <summary>The stages among a recording's markers, or null if it has none.</summary>
    public static ScoredStage[]? Of(Recording recording) =>
        StageSpan.ToEpochs(Spans(recording.Markers)) is { Length: > 0 } stages ? stages : null;

    private static List<StageSpan> Spans(IEnumerable<Marker> markers)
    {
        List<StageSpan> named = [], bare = [];
        foreach (Marker marker in markers)
        {
            if (StageNames.Parse(marker.Text) is not { } stage)
            {
                continue;
            }

            var span = new StageSpan(marker.OnsetSeconds, marker.DurationSeconds, stage);
            if (StageNames.SaysStage(marker.Text))
            {
                named.Add(span);
            }
            else if (marker.DurationSeconds >= ShortestStageSeconds && stage != ScoredStage.Unscored)
            {
                bare.Add(span);
            }
        }

        // Notes such as "Awake" stand beside the stages of many files, and are stages only among "N2" and "REM".
        bool bareAreStages = named.Count == 0 ? bare.Exists(span => span.Stage != ScoredStage.Wake)
            : bare.Count > 0 && !named.Exists(span => span.Stage is ScoredStage.Wake or ScoredStage.Rem);
        return bareAreStages ? [.. named, .. bare] : named;
    }

    private static (List<StageSpan> Spans, IReadOnlyList<Marker> Markers, double LateSeconds) ReadAnnotated(
        string path, Recording? scored, Action<string> warn)
    {
        Recording annotated = RecordingFile.Open(path);
        foreach (string warning in annotated.Warnings)
        {
            warn($"{Path.GetFileName(path)}: {warning}");
        }

        return (Spans(annotated.Markers), annotated.Markers, (annotated.Start - scored?.Start)?.TotalSeconds ?? 0);
    }

    /// <summary>
    /// The clocks are believed unless they put the stages outside the recording, as anonymised dates do.
    /// </summary>
    private static double Align(
        string path, List<StageSpan> spans, double lateSeconds, Recording scored, Action<string> warn)
    {
        bool overlaps = spans[0].OnsetSeconds + lateSeconds < scored.DurationSeconds
            && spans[^1].OnsetSeconds + spans[^1].DurationSeconds + lateSeconds > 0;
        string side = lateSeconds > 0 ? "after" : "before";
        warn(Path.GetFileName(path) + (overlaps
            ? Invariant($" starts {Math.Abs(lateSeconds):0.#} s {side} the recording, and is aligned by the clock.")
            : " is dated outside the recording, so it is taken to start with it; check that they belong together."));
        return overlaps ? lateSeconds : 0;
    }
}
