namespace EdgeEeg.Formats;

/// <summary>What a file holds, whatever its format. The samples stay on disk until they are streamed.</summary>
/// <param name="Path">The file as the user named it.</param>
/// <param name="Format">A name for people, such as "EDF+D".</param>
/// <param name="Channels">In the file's order, without annotation signals.</param>
/// <param name="Segments">In the order stored. Each channel's samples run through them end to end.</param>
/// <param name="OpenSamples">Starts a pass over the samples; <see cref="SampleStream"/> is the usual caller.</param>
[Experimental("EDGEEEG001")]
public sealed record Recording(
    string Path,
    string Format,
    IReadOnlyList<Channel> Channels,
    IReadOnlyList<Segment> Segments,
    Func<ISampleDecoder> OpenSamples)
{
    /// <summary>The clock time of the first sample: UTC if its kind says so, otherwise the recorder's own.</summary>
    public DateTime? Start { get; init; }

    /// <summary>The subject's id, where the file gives one.</summary>
    public string? Subject { get; init; }

    /// <summary>The files that it was joined from, in order. Empty for a recording in one file.</summary>
    public IReadOnlyList<RecordingPart> Placed { get; init; } = [];

    /// <summary>The paths of <see cref="Placed"/>.</summary>
    public IReadOnlyList<string> Parts => [.. Placed.Select(part => part.Path)];

    /// <summary>In order of onset.</summary>
    public IReadOnlyList<Marker> Markers { get; init; } = [];

    /// <summary>Whole sentences about what was wrong with the file and what was done about it.</summary>
    public IReadOnlyList<string> Warnings { get; init; } = [];

    /// <summary>Set for an EdgeEeg device's own file. Its gaps are stored too, and no segment covers them.</summary>
    public Edf.DeviceFile? Device { get; init; }

    /// <summary>Set by readers that had to see every sample to open the file, to save a second pass.</summary>
    public IReadOnlyList<ChannelStatistics>? Statistics { get; init; }

    /// <summary>Why the samples cannot be had, for a description that came without them.</summary>
    public InputException? MissingSamples { get; init; }

    /// <summary>From the first sample to the end of the last, gaps included.</summary>
    public double DurationSeconds => Segments.LastOrDefault(segment => !segment.IsCalibration).EndSeconds;

    /// <summary>Which of a channel's samples belong to a segment.</summary>
    public (long First, long Count) SamplesOf(int channel, Segment segment)
    {
        long At(double seconds) =>
            Math.Min((long)Math.Ceiling((seconds * Channels[channel].RateHz) - 1e-3), Channels[channel].Samples);

        long first = At(segment.StoredSeconds);
        return (first, At(segment.StoredSeconds + segment.DurationSeconds) - first);
    }
}
