namespace EdgeEeg.Reports.Study;

/// <summary>What a study keeps of one recording: about 2 KB, however long it is.</summary>
/// <param name="FileName">Its first file, from the folder that was replayed.</param>
/// <param name="Folder">Of its results; empty if it failed.</param>
public sealed record StudyRow(string FileName, string Folder)
{
    /// <summary>Why it has no results.</summary>
    public string? Error { get; private init; }

    public IReadOnlyList<string> Warnings { get; private init; } = [];

    public string Subject { get; private init; } = "";

    public DateTime? Start { get; private init; }

    public double? DurationSeconds { get; private init; }

    public int? SleepSeconds { get; private init; }

    public double? EfficiencyPercent { get; private init; }

    /// <summary>A recording that failed is unusable.</summary>
    public required RecordingVerdict Verdict { get; init; }

    internal int? Parts { get; private init; }

    internal int? Channels { get; private init; }

    internal double? LostSeconds { get; private init; }

    /// <summary>Null but in sleep mode.</summary>
    internal NightFigures? Night { get; private init; }

    internal Thumbnail? Picture { get; private init; }

    public static StudyRow Failed(string fileName, string error) => new(fileName, "")
    {
        Error = error,
        Verdict = new RecordingVerdict(RecordingVerdict.Unusable, "It could not be replayed.", null),
    };

    public static StudyRow Of(string fileName, string folder, RecordingDescription recording, RunSummary summary)
    {
        var night = summary as NightSummary;
        return new StudyRow(fileName, folder)
        {
            Warnings = [.. recording.Warnings, .. summary.Warnings],
            Subject = recording.Subject ?? "",
            Start = recording.Start,
            DurationSeconds = recording.DurationSeconds,
            SleepSeconds = night?.Sleep.SleepSeconds,
            EfficiencyPercent = night?.Sleep.EfficiencyPercent(),
            Verdict = RecordingVerdict.Of(recording, summary),
            Parts = Math.Max(1, recording.Parts.Count),
            Channels = summary.Channels.Count,
            LostSeconds = (double)summary.Totals.LostFrames / Signal.Samples.RateHz,
            Night = night == null ? null : new NightFigures(night),
            Picture = night == null ? Thumbnail.OfQuality(summary.Channels) : Thumbnail.OfStages(night.Stages),
        };
    }
}
