namespace EdgeEeg.Formats;

/// <summary>A recording in any format that EdgeEeg reads, such as EDF, BDF, BrainVision, AcqKnowledge or text.</summary>
/// <remarks>Samples stay on disk until they are read. No file is held open between reads.</remarks>
public sealed class EegFile
{
    private const int BlockSamples = 4096;

    private readonly Recording _recording;

    private EegFile(Recording recording)
    {
        _recording = recording;
        Channels = [.. recording.Channels.Select(channel => new EegChannel(channel))];
        Markers = [.. recording.Markers.Select(marker => new EegMarker(marker))];
    }

    /// <summary>A name for people, such as "EDF+D".</summary>
    public string Format => _recording.Format;

    /// <summary>The clock time of the first sample, where the file gives it.</summary>
    public DateTime? Start => _recording.Start;

    /// <summary>From the first sample to the end of the last, gaps included.</summary>
    public double DurationSeconds => _recording.DurationSeconds;

    /// <summary>In the file's order, without annotation signals.</summary>
    public IReadOnlyList<EegChannel> Channels { get; }

    /// <summary>In order of onset.</summary>
    public IReadOnlyList<EegMarker> Markers { get; }

    /// <summary>Sentences about what was wrong with the file, and what was done about it.</summary>
    public IReadOnlyList<string> Warnings => _recording.Warnings;

    /// <summary>Chooses the reader by the file's content.</summary>
    /// <param name="path">The recording.</param>
    /// <param name="rateHz">For a text file that does not state its rate.</param>
    /// <param name="unit">For a text file that does not state its unit.</param>
    /// <exception cref="InputException">The file cannot be used.</exception>
    public static EegFile Open(string path, double? rateHz = null, string? unit = null) =>
        rateHz is null or (> 0 and <= Limits.RateHz)
            ? new(RecordingFile.Open(path, new ReadOptions(rateHz, unit)))
            : throw new ArgumentOutOfRangeException(nameof(rateHz));

    /// <summary>
    /// Streams a channel in its own unit. No block spans a gap, and calibration signals are left out.
    /// </summary>
    /// <exception cref="InputException">The file is damaged, or has changed.</exception>
    public IEnumerable<EegBlock> Read(int channel)
    {
        double rateHz = Channels[channel].RateHz;
        using var samples = new SampleStream(_recording, [channel]);
        foreach (Segment segment in _recording.Segments.Where(segment => !segment.IsCalibration))
        {
            (long first, long count) = _recording.SamplesOf(channel, segment);
            for (long done = 0; done < count; done += BlockSamples)
            {
                double[] values = samples.Read(channel, first + done, (int)Math.Min(BlockSamples, count - done))
                    .ToArray();
                yield return new EegBlock(segment.OnsetSeconds + (done / rateHz), values);
            }
        }
    }
}

/// <summary>One signal of an <see cref="EegFile"/>.</summary>
public sealed class EegChannel
{
    internal EegChannel(Channel channel) => (Label, Unit, RateHz, Samples) = channel;

    /// <summary>As the file has it.</summary>
    public string Label { get; }

    /// <summary>As the file has it; empty if it has none.</summary>
    public string Unit { get; }

    /// <summary>Samples a second.</summary>
    public double RateHz { get; }

    /// <summary>How many are stored.</summary>
    public long Samples { get; }
}

/// <summary>An annotation, event or trigger.</summary>
public sealed class EegMarker
{
    internal EegMarker(Marker marker) => (OnsetSeconds, DurationSeconds, Text) = marker;

    /// <summary>From the recording's first sample.</summary>
    public double OnsetSeconds { get; }

    /// <summary>Zero for an instant.</summary>
    public double DurationSeconds { get; }

    /// <summary>As the file has it.</summary>
    public string Text { get; }
}

/// <summary>Samples of one channel that follow each other without a gap.</summary>
public sealed class EegBlock
{
    internal EegBlock(double onsetSeconds, double[] values) => (OnsetSeconds, Values) = (onsetSeconds, values);

    /// <summary>When the first was taken, from the recording's first sample.</summary>
    public double OnsetSeconds { get; }

    /// <summary>In the channel's unit.</summary>
    public ReadOnlyMemory<double> Values { get; }
}
