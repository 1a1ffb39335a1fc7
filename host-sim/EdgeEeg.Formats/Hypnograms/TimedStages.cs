using EdgeEeg.Formats.Text;

namespace EdgeEeg.Formats.Hypnograms;

/// <summary>Places rows that have times, and tells the stages among them from the other events.</summary>
internal sealed class TimedStages(string path, StageCodes codes, ScoringColumns columns, Action<string> warn)
{
    /// <summary>Times may be rounded to the second.</summary>
    private const double ToleranceSeconds = 1;

    /// <summary>A table has a row for each epoch if this share of its stages are equally far apart.</summary>
    private const double RegularShare = 0.75;

    public (StageSpan[] Spans, Marker[] Markers, AlignedBy By) Read(
        List<ScoringRow> rows, Recording? scored, HypnogramTimes? meaning)
    {
        List<Placed> placed = Place(rows);
        AlignedBy by = AlignedBy.Elapsed;
        if (placed.FindAll(one => one.Row.Onset?.MayBeClock == true) is [var first, ..] clocked)
        {
            List<Placed> anchors = clocked.Exists(IsScored) ? clocked.FindAll(IsScored) : clocked;
            double until = anchors.Max(one => one.Onset + (one.Seconds > 0 ? one.Seconds : Hypnogram.EpochSeconds));
            (by, double late) = new ScoringClock(path, scored, anchors.Min(one => one.Onset), until, warn)
                .PlaceRows(first.Row.Onset!.Value, meaning ?? columns.Times);
            placed = [.. placed.Select(
                one => one.Row.Onset?.MayBeClock == true ? one with { Onset = one.Onset + late } : one)];
        }

        placed.ForEach(one => Limits.CheckSeconds(path, Math.Abs(one.Onset)));
        double? step = RegularStep(placed.FindAll(IsScored));
        var (stages, events) = Separate([.. placed.OrderBy(one => one.Onset)], step);
        if (columns.Note >= 0 && columns.Duration.Column >= 0 && events.Count >= stages.Count
            && stages.Count(one => one.Seconds is > 0 and < StageSpan.ShortestSeconds) * 2 > stages.Count)
        {
            throw new InputException(path, "lists events and the stage that each fell in; export the stages too");
        }

        List<ScoringRow> stageRows = [.. stages.Select(one => one.Row)];
        StageSpan[] spans = [.. codes.Of(stageRows).Select((stage, i) => new StageSpan(
            stages[i].Onset, Length(stages[i], stages.ElementAtOrDefault(i + 1), step), stage))];
        CheckOverlaps(spans, stageRows);
        Marker[] markers = [
            .. events.Select(one => new Marker(one.Onset, one.Seconds, one.Row.Text)),
            .. StageCodes.Lights(stageRows, spans)];
        return (spans, markers, by);
    }

    /// <summary>"Artifact" and "Movement" may be stages or events, and so are not certain.</summary>
    private static bool IsScored(Placed one) => !one.Row.IsEvent && StageCodes.IsStage(one.Row.Text)
        && (StageNames.Parse(one.Row.Text) != ScoredStage.Unscored || StageNames.SaysStage(one.Row.Text));

    /// <summary>Without an end, a stage lasts until the next, but leaves a hole where epochs have no row.</summary>
    private static double Length(Placed stage, Placed? next, double? step) =>
        stage.Seconds > 0 ? stage.Seconds
        : next == null || next.Onset - stage.Onset > step + ToleranceSeconds ? step ?? Hypnogram.EpochSeconds
        : next.Onset - stage.Onset;

    /// <summary>Times of day count from the first of them.</summary>
    private List<Placed> Place(List<ScoringRow> rows)
    {
        var placed = new List<Placed>();
        (ScoringTime Time, double Seconds)? clock = null;
        double end = 0;
        int remarks = 0;
        foreach (ScoringRow row in rows.Where(row => row.Text.Length > 0 || row.Onset != null))
        {
            double onset = row.Onset?.Seconds ?? end;
            if (row.Onset is { MayBeClock: true } time)
            {
                onset = clock is var (earlier, seconds) ? seconds + time.Since(earlier) : 0;
                clock = (time, onset);
            }
            else if (row.Onset == null && columns.Onset.Column >= 0 && !row.IsEvent && StageCodes.IsStage(row.Text))
            {
                throw new InputException(path, $"has no time that can be read in line {row.Line}; write seconds or "
                    + "h:mm:ss");
            }
            else if (row.Onset == null && columns.Onset.Column >= 0)
            {
                // Lights without a time lie between the stages around them, and anything else is a remark.
                if (LightsMarkers.IsEither(row.Text))
                {
                    placed.Add(placed is [.., var last]
                        ? new Placed(row with { Onset = last.Row.Onset }, end, 0)
                        : new Placed(row, 0, 0));
                }
                else if (remarks++ == 0)
                {
                    warn($"{Path.GetFileName(path)} has no time in line {row.Line}; such lines are left out.");
                }

                continue;
            }

            double? length = row.End is not { } stop ? row.DurationSeconds
                : row.Onset is { MayBeClock: true } start && stop.MayBeClock ? stop.Since(start)
                : stop.Seconds - (row.Onset?.Seconds ?? end);
            if (length is < 0 or > Limits.Seconds || (length == null && row.Onset == null && !row.IsEvent))
            {
                throw new InputException(path, $"has no end after its start in line {row.Line}; mend that line");
            }

            placed.Add(new Placed(row, onset, length ?? 0));
            end = row.IsEvent ? end : onset + (length ?? Hypnogram.EpochSeconds);
        }

        return placed;
    }

    /// <summary>The epoch of a table with a row for each; null for one that lists only changes of stage.</summary>
    private double? RegularStep(List<Placed> stages)
    {
        (Placed First, Placed Second)[] pairs = [.. stages.Zip(stages.Skip(1))];
        if (Array.Find(pairs, pair => pair.First.Seconds == 0 && pair.Second.Onset <= pair.First.Onset).Second
            is { } early)
        {
            throw new InputException(path, $"has no later time in line {early.Row.Line}; sort its rows by time, "
                + "and give times of day in 24 hours or with AM and PM");
        }

        double[] steps = [.. pairs.Select(pair => pair.Second.Onset - pair.First.Onset).Order()];
        double usual = steps.ElementAtOrDefault(steps.Length / 2);
        if (usual is > 0 and <= 0.5)
        {
            throw new InputException(
                path, "has stages less than a second apart; head its times onset_s, onset_min or onset_h");
        }

        return pairs.Any(pair => pair.First.Row.Text == pair.Second.Row.Text) && usual > 0
            && steps.Count(one => Math.Abs(one - usual) <= ToleranceSeconds) >= RegularShare * steps.Length
            ? usual
            : null;
    }

    /// <summary>A row that names no stage is an event, unless it takes a stage's place.</summary>
    private (List<Placed> Stages, List<Placed> Events) Separate(List<Placed> placed, double? step)
    {
        List<Placed> scored = placed.FindAll(IsScored), stages = [], events = [];
        double[] onsets = [.. scored.Select(one => one.Onset)];
        var unknown = new List<ScoringRow>();
        bool TakesPlace(Placed one)
        {
            int found = Array.BinarySearch(onsets, one.Onset + ToleranceSeconds);
            Placed? before = scored.ElementAtOrDefault(found < 0 ? ~found - 1 : found);
            double epoch = step ?? Hypnogram.EpochSeconds;
            double covered = before == null ? double.MinValue
                : before.Onset + (before.Seconds > 0 ? before.Seconds : step ?? (2 * ToleranceSeconds));
            bool IsWholeEpochs(double seconds) => Math.Abs(Math.IEEERemainder(seconds, epoch)) <= ToleranceSeconds;
            return one.Onset + ToleranceSeconds >= covered && (one.Seconds > 0
                ? one.Seconds > ToleranceSeconds && IsWholeEpochs(one.Seconds)
                : (step != null || !columns.HasEvents || one.Row.Text == "?")
                    && IsWholeEpochs(one.Onset - onsets.FirstOrDefault()));
        }

        foreach (Placed one in placed)
        {
            bool takesPlace = !IsScored(one) && !one.Row.IsEvent && TakesPlace(one);
            if (IsScored(one) || (takesPlace && (!columns.HasEvents || StageCodes.IsStage(one.Row.Text))))
            {
                stages.Add(one);
            }
            else if (one.Row.Text.Length > 0)
            {
                events.Add(one);
                if (takesPlace && (one.Seconds > 0 || one.Onset > onsets.FirstOrDefault()))
                {
                    unknown.Add(one.Row);
                }
            }
        }

        if (unknown.Count > 0)
        {
            codes.WarnOfOdd(unknown);
        }

        return (stages, events);
    }

    private void CheckOverlaps(StageSpan[] spans, List<ScoringRow> rows)
    {
        int clash = Enumerable.Range(0, spans.Length).Skip(1).FirstOrDefault(i => spans[i].Stage != spans[i - 1].Stage
            && spans[i - 1].EndSeconds - spans[i].OnsetSeconds >= StageSpan.ShortestSeconds);
        if (clash > 0)
        {
            warn($"{Path.GetFileName(path)} has two stages at once, such as {FileText.Quote(rows[clash].Text)} in line "
                + $"{rows[clash].Line}; the one that began first is used.");
        }
    }

    /// <param name="Seconds">Zero where the row has no end.</param>
    private sealed record Placed(ScoringRow Row, double Onset, double Seconds);
}
