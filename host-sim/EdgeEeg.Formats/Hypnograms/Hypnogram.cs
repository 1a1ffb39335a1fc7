namespace EdgeEeg.Formats.Hypnograms;

/// <summary>What the user says about a text hypnogram.</summary>
/// <param name="Numbers">The meaning of stages written as numbers.</param>
/// <param name="EpochSeconds">The time that a line stands for.</param>
/// <param name="Times">The meaning of a time such as 0:02:00; null for the one that fits the recording.</param>
[Experimental("EDGEEEG001")]
public sealed record HypnogramReadOptions(
    StageNumbers? Numbers = null, double? EpochSeconds = null, HypnogramTimes? Times = null);

/// <summary>Whether times are times of day, or count from the recording's start.</summary>
[Experimental("EDGEEEG001")]
public enum HypnogramTimes
{
    Clock,
    Elapsed,
}

/// <summary>A scorer's stages, one for each 30 s from the recording's first sample.</summary>
[Experimental("EDGEEEG001")]
public static class Hypnogram
{
    public const int EpochSeconds = 30;

    /// <summary>Reads text, XML, or the stages in an EDF+ or Stellate file.</summary>
    /// <param name="path">The hypnogram.</param>
    /// <param name="options">For text.</param>
    /// <param name="scored">The recording that it belongs to, to align it and check its length.</param>
    /// <param name="warn">Takes whole sentences.</param>
    public static ScoredStage[] Read(
        string path, HypnogramReadOptions? options = null, Recording? scored = null, Action<string>? warn = null)
    {
        warn ??= _ => { };
        ScoredStage[] stages = ReadScoring(path, options ?? new HypnogramReadOptions(), scored, warn).Stages;
        if (scored != null)
        {
            CheckLength(path, stages, (int)(scored.DurationSeconds / EpochSeconds), warn);
        }

        return stages;
    }

    /// <summary>As <see cref="Read"/>, with the file's markers and how it was aligned, and of any length.</summary>
    public static Scoring ReadScoring(string path, HypnogramReadOptions options, Recording? scored, Action<string> warn)
    {
        Scoring scoring = !RecordingFile.IsText(path) ? AnnotatedScoring.Read(path, scored, warn)
            : ScoringXml.Matches(path) ? new ScoringXml(path, options, warn).Read(scored)
            : new HypnogramText(path, options, warn).Read(scored);
        return scoring.Stages.Length > 0 ? scoring : throw new InputException(
            path, "has no sleep stages; give text with one stage a line, or a scoring program's export");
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
        AnnotatedScoring.Of(recording.Markers).Stages is { Length: > 0 } stages ? stages : null;
}
