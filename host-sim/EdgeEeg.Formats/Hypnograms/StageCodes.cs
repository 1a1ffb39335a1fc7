using EdgeEeg.Formats.Text;

namespace EdgeEeg.Formats.Hypnograms;

/// <summary>Turns a file's words and numbers into stages. An odd one in a few rows is unscored.</summary>
/// <param name="stated">The convention that the user or the file gave.</param>
internal sealed class StageCodes(string path, StageNumbers? stated, Action<string> warn)
{
    /// <summary>Luna's word for an epoch with the lights on.</summary>
    public const string LightsOn = "L";

    private const double MostOddShare = 0.1;

    /// <summary>A number up to 5 is a stage in some convention, so more rows of it mean a wrong convention.</summary>
    private const int MostRowsOfUsualNumber = 2, HighestUsualNumber = 5;

    public static bool IsStage(string cell) =>
        cell == LightsOn || StageNames.Parse(cell) != null || StageNumbers.Number(cell) != null;

    /// <summary>Lights off and on, where Luna's epochs with the lights on begin and end the night.</summary>
    public static IEnumerable<Marker> Lights(List<ScoringRow> rows, IReadOnlyList<StageSpan> spans)
    {
        var (first, last) = Dark(rows);
        if (first > 0)
        {
            yield return new Marker(spans[first].OnsetSeconds, 0, "Lights off");
        }

        if (last >= 0 && last + 1 < rows.Count)
        {
            yield return new Marker(spans[last + 1].OnsetSeconds, 0, "Lights on");
        }
    }

    public ScoredStage[] Of(List<ScoringRow> rows)
    {
        var named = rows.Select(row => row.Text).Distinct().ToDictionary(text => text, StageNames.Parse);

        // Beside the letters W and R, the numbers 1 to 4 can only be the stages of those names.
        StageNumbers? numbers = stated ?? (!named.ContainsValue(ScoredStage.Wake) ? null
            : StageNumbers.Parse(named.ContainsValue(ScoredStage.Rem) ? "1=S1,2=S2,3=S3,4=S4" : "1=S1,2=S2,3=S3"));

        // Within the night, an L may as well be another program's light sleep.
        var (first, last) = Dark(rows);
        bool isLunas = path.EndsWith("annot", StringComparison.OrdinalIgnoreCase);
        ScoredStage?[] stages = [.. rows.Select((row, i) =>
            row.Text is "" or "." || (row.Text == LightsOn && (isLunas || i < first || i > last)) ? ScoredStage.Unscored
            : StageNumbers.Number(row.Text) is not int number ? named[row.Text]
            : numbers != null && numbers.Stages.TryGetValue(number, out ScoredStage stage) ? stage
            : null)];
        ScoringRow[] odd = [.. rows.Where((_, i) => stages[i] == null)];
        if (odd.Length == 0)
        {
            return [.. stages.OfType<ScoredStage>()];
        }

        ScoringRow[] usual = [.. odd.Where(row => StageNumbers.Number(row.Text) is >= 0 and <= HighestUsualNumber)];
        if (odd.Length > rows.Count * MostOddShare || usual.Length > MostRowsOfUsualNumber)
        {
            throw Refusal(usual.FirstOrDefault(odd[0]));
        }

        WarnOfOdd(odd);
        return [.. stages.Select(stage => stage ?? ScoredStage.Unscored)];
    }

    public void WarnOfOdd(IReadOnlyList<ScoringRow> odd) => warn(
        $"{Path.GetFileName(path)} has {FileText.Quote(odd[0].Text)} in line {odd[0].Line}, which is no stage; "
        + (odd.Count == 1 ? "it is" : $"all {odd.Count} such rows are") + " left unscored.");

    private static (int First, int Last) Dark(List<ScoringRow> rows) =>
        (rows.FindIndex(row => row.Text != LightsOn), rows.FindLastIndex(row => row.Text != LightsOn));

    private InputException Refusal(ScoringRow row) => new(path, StageNumbers.Number(row.Text) is not int number
        ? $"has {FileText.Quote(row.Text)} in line {row.Line}, which is no stage; use W, N1, N2, N3, R or ?"
        : stated == null
            ? $"has the stage {number} in line {row.Line}, and laboratories number stages differently; "
                + $"give --stage-numbers {StageNumbers.Choices}"
            : $"has the stage {number} in line {row.Line}, which --stage-numbers does not name; "
                + $"give {StageNumbers.Choices}");
}
