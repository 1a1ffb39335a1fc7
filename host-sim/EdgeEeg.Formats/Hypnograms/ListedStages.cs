using static System.FormattableString;

namespace EdgeEeg.Formats.Hypnograms;

/// <summary>Places rows that each stand for an epoch: by their numbers, or one after the other.</summary>
/// <param name="epochSeconds">Where the user or the file gave it.</param>
internal sealed class ListedStages(string path, StageCodes codes, double? epochSeconds, Action<string> warn)
{
    private static readonly double[] OtherEpochSeconds = [1, 2, 4, 5, 10, 15, 20, 60];

    /// <param name="blanksAbove">The empty lines that the file starts with.</param>
    public Scoring Read(List<ScoringRow> all, ScoringColumns columns, int blanksAbove, Recording? scored)
    {
        bool isNumbered = columns.Epoch >= 0;
        List<ScoringRow> rows = [.. all.Where(row => !row.IsEvent)];
        rows = isNumbered
            ? [.. rows.Where(row => row.Text.Length > 0 || row.Onset != null)]
            : SettleBlanks(rows, blanksAbove, scored?.DurationSeconds / (epochSeconds ?? Hypnogram.EpochSeconds));
        ScoredStage[] stages = codes.Of(rows);
        double[] epochs = isNumbered ? Epochs(rows, columns.MustCount) : [.. rows.Select((_, i) => (double)i)];
        double seconds = epochSeconds ?? UsualEpoch(rows.Count, scored?.DurationSeconds);
        Limits.CheckSeconds(path, (epochs[^1] + 1) * seconds);
        StageSpan[] spans = [.. stages.Select((stage, i) => new StageSpan(epochs[i] * seconds, seconds, stage))];

        // An event lies before the stage of its own line, or of the next.
        long[] lines = [.. rows.Select(row => row.Line)];
        double Place(long line) => Array.BinarySearch(lines, line) is var found && (found < 0 ? ~found : found) is var i
            && i < spans.Length ? spans[i].OnsetSeconds : spans[^1].EndSeconds;
        return new Scoring(
            spans,
            all.Where(row => row.IsEvent).Select(row => new Marker(Place(row.Line), 0, row.Text))
                .Concat(StageCodes.Lights(rows, spans)),
            isNumbered ? AlignedBy.Epochs : AlignedBy.Order);
    }

    /// <summary>An empty line is an unscored epoch if that makes the length fit the recording.</summary>
    private List<ScoringRow> SettleBlanks(List<ScoringRow> rows, int blanksAbove, double? epochs)
    {
        bool Fits(int count) => Math.Abs(count - (epochs ?? double.NaN)) < 1;

        List<ScoringRow> filled = rows.FindAll(row => row.Text.Length > 0);
        List<ScoringRow> inner = rows.FindAll(row => row.Line >= filled[0].Line && row.Line <= filled[^1].Line);
        List<ScoringRow> fromTop = [
            .. Enumerable.Range(1, blanksAbove).Select(line => new ScoringRow(line, "")),
            .. rows.Where(row => row.Line <= filled[^1].Line)];
        List<ScoringRow> chosen = new[] { filled, inner, fromTop }.FirstOrDefault(one => Fits(one.Count), filled);
        bool isDoubleSpaced = filled.Count > 2 && inner.Count == (2 * filled.Count) - 1;
        List<ScoringRow> doubted = chosen != filled || isDoubleSpaced ? chosen : inner;
        if (doubted.Find(row => row.Text.Length == 0) is { } blank)
        {
            warn($"{Path.GetFileName(path)} has no stage in line {blank.Line}. " + (chosen != filled
                ? "Empty lines are taken for unscored epochs, since the length then fits the recording."
                : "Empty lines are skipped; write ? where one stands for an epoch."));
        }

        return chosen;
    }

    /// <summary>Epochs are counted from 0 or 1; those that a table leaves out are unscored.</summary>
    private double[] Epochs(List<ScoringRow> rows, bool mustCount)
    {
        double[] numbers = [.. rows.Select(row => row.Onset is { Kind: TimeKind.Number } one ? one.Seconds : -1)];
        for (int i = 0; i < numbers.Length; i++)
        {
            double step = i == 0 ? 1 : numbers[i] - numbers[i - 1];
            if (numbers[i] < 0 || !double.IsInteger(numbers[i]) || step < 1 || (mustCount && step > 1))
            {
                throw new InputException(
                    path,
                    $"has neither the next epoch number nor a later time in line {rows[i].Line}; "
                    + "write one stage a line, or head the columns onset_s, duration_s and stage");
            }
        }

        return [.. numbers.Select(number => number - Math.Min(1, numbers[0]))];
    }

    private double UsualEpoch(int count, double? recordingSeconds)
    {
        bool Fits(double seconds) => Math.Abs((count * seconds) - recordingSeconds!.Value) <= Math.Max(seconds, 2);
        return recordingSeconds == null
            || Math.Abs((count * Hypnogram.EpochSeconds) - recordingSeconds.Value) <= 60
            || OtherEpochSeconds.FirstOrDefault(Fits) is not (> 0 and var other)
            ? Hypnogram.EpochSeconds
            : throw new InputException(
                path,
                Invariant($"has {count} stages, which fit the recording at {other} s each and not at 30 s; ") +
                Invariant($"give --hypnogram-epoch {other} or 30"));
    }
}
