using EdgeEeg.Formats;
using EdgeEeg.Formats.Edf;
using EdgeEeg.Formats.Hypnograms;
using EdgeEeg.Formats.Writing;
using EdgeEeg.Reports.Exports;
using static System.FormattableString;

namespace EdgeEeg.Workbench.Bids;

/// <summary>A replay's results for one recording, with a person's review laid over them.</summary>
internal sealed record Findings(string Folder, StoredSummary Summary, ReviewFile? Review)
{
    public int ReviewedEpochs => Review?.Epochs.Count(epoch => epoch.IsSetByPerson) ?? 0;

    /// <summary>Null unless the folder has all that an export needs. Older results have not.</summary>
    public static Findings? In(string folder, ReviewFile? review) =>
        new[] { ExportFiles.Edf, ExportFiles.BadChannels }.All(name => File.Exists(Path.Combine(folder, name)))
        && StoredSummary.In(folder) is { } summary
            ? new Findings(folder, summary, review)
            : null;

    public static ReviewFile? ReviewIn(string folder, Recording recording)
    {
        string path = Path.Combine(folder, ReviewFile.FileName);
        ReviewFile? review = File.Exists(path) ? ReviewFile.Read(path) : null;
        return review == null || (review.RecordingName == Path.GetFileName(recording.Path)
            && Math.Abs(review.DurationSeconds - recording.DurationSeconds) <= 1)
            ? review
            : throw new InputException(
                path,
                Invariant($"is of {review.RecordingName}, {review.DurationSeconds:0} s long, and not of ")
                + $"{recording.Path}; move it away");
    }

    /// <summary>As they are now: a person may have edited the list.</summary>
    public string[] BadChannels() =>
        [.. File.ReadAllLines(FileGuard.Reads(Path.Combine(Folder, ExportFiles.BadChannels)))
            .Select(line => line.Trim()).Where(line => line.Length > 0)];

    /// <summary>In order of onset, and read from the disk as they are gone through.</summary>
    public IEnumerable<Annotation> Annotations()
    {
        IEnumerable<Annotation> stored =
            AnnotationFile.Read(Path.Combine(Folder, ExportFiles.Edf)).Select(Annotation.Of);
        if (Review == null)
        {
            return Annotation.Merge([], stored, Summary.DurationSeconds);
        }

        bool hasStages = ReviewedEpochs > 0;
        IEnumerable<Annotation> reviewed = Review.BadSpans
            .Select(span => new Annotation(span.OnsetSeconds, span.DurationSeconds, Annotation.ManualText))
            .Concat(Annotation.Stages(hasStages ? [.. Review.Epochs.Select(Name)] : [], Review.EpochSeconds));
        return Annotation.Merge(
            reviewed, stored.Where(one => one.Text != Annotation.ManualText && !(hasStages && one.IsStage)),
            Summary.DurationSeconds);
    }

    private string Name(ReviewedEpoch epoch) => Summary.IsRk ? StageNames.Of(epoch.Stage)
        : ReviewFile.NameOf(epoch.Stage is ScoredStage.S3 or ScoredStage.S4 ? ScoredStage.N3 : epoch.Stage);
}
