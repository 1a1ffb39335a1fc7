namespace EdgeEeg.Formats.Hypnograms;

/// <summary>What every reader makes of a scorer's file. All times are from the recording's first sample.</summary>
[Experimental("EDGEEEG001")]
public sealed class Scoring
{
    /// <param name="lateSeconds">How long after the recording's start the given times begin to count.</param>
    internal Scoring(IEnumerable<StageSpan> spans, IEnumerable<Marker> markers, AlignedBy by, double lateSeconds = 0)
    {
        Spans = [.. spans.Select(span => span with { OnsetSeconds = span.OnsetSeconds + lateSeconds })
            .OrderBy(span => span.OnsetSeconds)];
        Markers = [.. markers.Select(marker => marker with { OnsetSeconds = marker.OnsetSeconds + lateSeconds })
            .OrderBy(marker => marker.OnsetSeconds)];
        Stages = StageSpan.ToEpochs(Spans);
        Alignment = new Alignment(by, Spans.Count > 0 ? Spans[0].OnsetSeconds : 0);
    }

    /// <summary>One for each 30 s.</summary>
    public ScoredStage[] Stages { get; }

    /// <summary>The file's other events, lights off and on among them.</summary>
    public IReadOnlyList<Marker> Markers { get; }

    public Alignment Alignment { get; }

    /// <summary>Whether it is text that says that a replay wrote it.</summary>
    public bool IsExported { get; internal init; }

    internal IReadOnlyList<StageSpan> Spans { get; }
}
