using EdgeEeg.Core.Sleep;
using EdgeEeg.Formats;
using EdgeEeg.Formats.Hypnograms;
using EdgeEeg.Reports;
using EdgeEeg.Reports.Sleep;
using EdgeEeg.Training;
using EdgeEeg.Workbench.Feed;
using EdgeEeg.Workbench.Review;
using static System.FormattableString;

namespace EdgeEeg.Workbench.Runs;

/// <summary>Reads other stages than a replay's own, to compare with or to use, and lays them on its epochs.</summary>
internal sealed class Scorers(RecordingFeed feed, HypnogramReadOptions conventions, Scheme scheme, Action<string> warn)
{
    /// <summary>A conversion may pad a recording's end, and a review keeps its start to the second.</summary>
    private const double LengthToleranceSeconds = 15, StartToleranceSeconds = 2;

    /// <summary>The markers that are a scorer's, and no earlier findings of EdgeEeg.</summary>
    private readonly List<Marker> _events = [];

    /// <summary>Those that came with the hypnograms read so far, the earlier file's first.</summary>
    public List<IReadOnlyList<Marker>> Markers { get; } = [];

    /// <summary>Those of a review whose stages are used.</summary>
    public IReadOnlyList<Marker> BadSpans { get; private set; } = [];

    private Recording Recording => feed.Recording;

    /// <summary>From a file, or else the recording's own. Null if there are none.</summary>
    public ScorerHypnogram? ToCompare(string? path)
    {
        if (path == null)
        {
            return InRecording();
        }

        if (ReviewFile.Recognises(path))
        {
            warn($"Only the epochs that a person set in {Path.GetFileName(path)} are compared with; "
                + "give it to --stages to have the statistics use it.");
            return Of(path, ReadReview(path).Epochs.Select(epoch => epoch.PersonStage ?? ScoredStage.Unscored));
        }

        if (OwnHypnogram.Read(path, conventions.Numbers) is { } table)
        {
            Hypnogram.CheckLength(path, [.. table.Epochs.Select(row => row.Final)], Epochs(table.EpochSeconds), warn);
            return Of(path, table);
        }

        Scoring scoring = Hypnogram.ReadScoring(path, conventions, Recording, warn);
        Hypnogram.CheckLength(path, scoring.Stages, Epochs(Hypnogram.EpochSeconds), warn);
        return Of(path, scoring).ForEpochsScaledBy(feed.TimeScale);
    }

    public GivenStages ToUse(string path)
    {
        if (ReviewFile.Recognises(path))
        {
            ReviewFile review = ReadReview(path);
            int set = review.Epochs.Count(epoch => epoch.IsSetByPerson);
            BadSpans = [.. review.BadSpans.Select(span => new Marker(span.OnsetSeconds, span.DurationSeconds, "bad"))];
            return new GivenStages(
                Of(path, review.Epochs.Select(epoch => epoch.Stage)) with { IsAutomatic = set == 0 },
                review.EpochSeconds)
            {
                Scorer = review.Scorer.Length > 0 ? review.Scorer : null,
                CheckedEpochs = set,
            };
        }

        if (OwnHypnogram.Read(path, conventions.Numbers) is { } table)
        {
            return new GivenStages(Of(path, table), table.EpochSeconds);
        }

        Scoring scoring = Hypnogram.ReadScoring(path, conventions, Recording, warn);
        return new GivenStages(Of(path, scoring), Hypnogram.EpochSeconds);
    }

    /// <summary>A recording's annotations, and those of the scorers' events that lie in it.</summary>
    public IReadOnlyList<Marker> WithEvents(IReadOnlyList<Marker> annotations)
    {
        // A device's annotations are known by their words, and it heads a person's so.
        string heading = DeviceMarkers.AreDevices(annotations) ? "Marker: " : "";
        Marker[] added = [.. _events.Except(annotations)
            .Where(one => one.OnsetSeconds + one.DurationSeconds >= 0 && one.OnsetSeconds <= Recording.DurationSeconds)
            .Select(one => one with { Text = heading + one.Text })];
        return added.Length == 0 ? annotations : [.. annotations.Concat(added).OrderBy(one => one.OnsetSeconds)];
    }

    /// <summary>
    /// Refuses stages that go on after the recording, or stop before lights on. One epoch is let pass.
    /// </summary>
    public void RequireFit(string path, GivenStages given, Bound? lightsOn)
    {
        IReadOnlyList<SleepStage> stages = given.Hypnogram.Stages;
        int epochs = Epochs(given.EpochSeconds);
        string lengths =
            Invariant($"does not fit the recording: it has {stages.Count} epochs, and the recording {epochs}");
        if (stages.Skip(epochs + 1).Any(stage => stage != SleepStage.Unknown))
        {
            throw new InputException(path, $"{lengths}; check that they belong together, and --hypnogram-epoch");
        }

        if (stages.Count + 1 < Math.Min(epochs, (int)((lightsOn?.Seconds / given.EpochSeconds) ?? epochs)))
        {
            throw new InputException(path, $"{lengths}; if they belong together and only so much was scored, "
                + Invariant($"give --lights-on {stages.Count * given.EpochSeconds:0}"));
        }
    }

    private int Epochs(double epochSeconds) => (int)(Recording.DurationSeconds / epochSeconds);

    private ScorerHypnogram? InRecording()
    {
        if (!Companions.IsDevices(Recording))
        {
            return Hypnogram.Of(Recording) is { } scored
                ? new ScorerHypnogram("the recording's own stages", In(scored)).ForEpochsScaledBy(feed.TimeScale)
                : null;
        }

        Marker[] onEpochs = [.. Recording.Markers.Select(marker => marker.InUnitsOf(feed.TimeScale))];
        return Hypnogram.Of(Recording with { Markers = onEpochs }) is { } live
            ? new ScorerHypnogram("the stages that the device gave live", In(live)) { IsAutomatic = true }
            : null;
    }

    private ReviewFile ReadReview(string path)
    {
        var review = ReviewFile.Read(path);
        string? difference = Math.Abs(review.DurationSeconds - Recording.DurationSeconds) > LengthToleranceSeconds
            ? Invariant($"lasts {review.DurationSeconds:0} s, and this one {Recording.DurationSeconds:0} s")
            : (review.Start - Recording.Start)?.Duration().TotalSeconds > StartToleranceSeconds
                ? Invariant($"began at {review.Start:s}, and this one at {Recording.Start:s}")
                : null;
        if (difference != null)
        {
            throw new InputException(path, $"does not fit the recording: it is a review of {review.RecordingName}, "
                + $"which {difference}; replay that recording, with all of its parts");
        }

        bool isSameFile = review.SignalChecksum.Length == 0
            ? review.RecordingName == Path.GetFileName(Recording.Path)
            : Recording.Parts.DefaultIfEmpty(Recording.Path)
                .Any(part => RecordingIdentity.ChecksumOf(part) == review.SignalChecksum);
        if (!isSameFile)
        {
            warn($"{Path.GetFileName(path)} is a review of another file, {review.RecordingName}; "
                + "check that this is the same recording.");
        }

        return review;
    }

    private ScorerHypnogram Of(string path, IEnumerable<ScoredStage> stages) => new(Path.GetFileName(path), In(stages));

    private ScorerHypnogram Of(string path, Scoring scoring)
    {
        ScorerHypnogram hypnogram = Of(path, scoring.Stages) with
        {
            Alignment = scoring.Alignment,
            IsAutomatic = !RecordingFile.IsText(path) && DeviceMarkers.AreDevices(scoring.Markers),
            IsExported = scoring.IsExported || DeviceMarkers.AreExported(scoring.Markers),
        };
        Markers.Add(scoring.Markers);
        _events.AddRange(hypnogram.IsAutomatic || hypnogram.IsExported ? [] : scoring.Markers);
        return hypnogram;
    }

    private ScorerHypnogram Of(string path, OwnHypnogram table)
    {
        if (table.HasUsedStages)
        {
            warn($"Of {Path.GetFileName(path)}, final_stage is read. The earlier corrections in its column "
                + $"{OwnHypnogram.UsedColumn} are not; to keep them, go on in the file that they came from.");
        }

        return Of(path, table.Epochs.Select(row => row.Final)) with
        {
            IsAutomatic = table.IsIntact,
            Table = new EarlierTable(
                In(table.Epochs.Select(row => row.Live)), [.. table.Epochs.Select(row => row.Confidence)]),
        };
    }

    private SleepStage[] In(IEnumerable<ScoredStage> stages) => [.. stages.Select(
        stage => stage == ScoredStage.N3 ? SleepStage.N3 : stage.Aasm().In(scheme, stage == ScoredStage.S4))];
}
