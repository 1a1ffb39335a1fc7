namespace EdgeEeg.Formats.Hypnograms;

/// <summary>The stages among the annotations of an EDF+ or Stellate file.</summary>
internal static class AnnotatedScoring
{
    public static Scoring Read(string path, Recording? scored, Action<string> warn)
    {
        Recording annotated = RecordingFile.Open(path);
        foreach (string warning in annotated.Warnings)
        {
            warn($"{Path.GetFileName(path)}: {warning}");
        }

        Scoring own = Of(annotated.Markers);
        if (own.Spans.Count == 0)
        {
            return own;
        }

        var (by, late) = new ScoringClock(path, scored, own.Spans[0].OnsetSeconds, own.Spans[^1].EndSeconds, warn)
            .PlaceStart(ScoringClock.StartOf(annotated));
        return new Scoring(own.Spans, own.Markers, by, late);
    }

    public static Scoring Of(IReadOnlyList<Marker> markers)
    {
        Dictionary<Marker, ScoredStage> named = [], bare = [];
        foreach (Marker marker in markers)
        {
            if (StageNames.Parse(marker.Text) is not { } stage)
            {
                continue;
            }

            if (StageNames.SaysStage(marker.Text))
            {
                named[marker] = stage;
            }
            else if (marker.DurationSeconds >= StageSpan.ShortestSeconds && stage != ScoredStage.Unscored)
            {
                bare[marker] = stage;
            }
        }

        // Notes such as "Awake" stand beside the stages of many files, and are stages only among "N2" and "REM".
        bool bareAreStages = named.Count == 0 ? bare.Values.Any(stage => stage != ScoredStage.Wake)
            : !named.Values.Any(stage => stage is ScoredStage.Wake or ScoredStage.Rem);
        Dictionary<Marker, ScoredStage> stages = bareAreStages ? new([.. named, .. bare]) : named;
        return new Scoring(
            stages.Select(pair => new StageSpan(pair.Key.OnsetSeconds, pair.Key.DurationSeconds, pair.Value)),
            markers.Where(marker => !stages.ContainsKey(marker)),
            AlignedBy.Elapsed);
    }
}
