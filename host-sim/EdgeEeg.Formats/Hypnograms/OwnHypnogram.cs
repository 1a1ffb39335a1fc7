using System.Text.Json;
using System.Text.Json.Nodes;
using EdgeEeg.Formats.Text;
using EdgeEeg.Formats.Writing;

namespace EdgeEeg.Formats.Hypnograms;

/// <summary>A replay's hypnogram.csv, which a person may have corrected, sorted and saved in a spreadsheet.</summary>
/// <param name="Epochs">From epoch 0 on. One without a row is unscored.</param>
/// <param name="EpochSeconds">30 s, or slightly more or less for a device whose clock is off.</param>
/// <param name="IsIntact">Whether the summary.json beside it proves that nobody has changed it.</param>
/// <param name="HasUsedStages">Whether it also lists the stages that its run was given.</param>
[Experimental("EDGEEEG001")]
public sealed record OwnHypnogram(
    IReadOnlyList<OwnHypnogram.Row> Epochs, double EpochSeconds, bool IsIntact, bool HasUsedStages)
{
    public const string FileName = "hypnogram.csv", UsedColumn = "used_stage";

    /// <summary>No chip's clock is further off than this share.</summary>
    private const double MostDrift = 0.05;

    /// <summary>Null for any other file.</summary>
    public static OwnHypnogram? Read(string path, StageNumbers? numbers = null)
    {
        if (!RecordingFile.IsText(path))
        {
            return null;
        }

        using var lines = new LineReader(path);
        string first = lines.ReadText() ?? "";
        first = first.StartsWith("sep=", StringComparison.Ordinal) ? lines.ReadText() ?? "" : first;
        char separator = "\t;,".FirstOrDefault(first.Contains, ',');
        string[] headings = Cells.Split(first.ToLowerInvariant(), separator);
        if (!headings.Contains("epoch") || !headings.Contains("final_stage"))
        {
            return null;
        }

        var rows = new Dictionary<int, Row>();
        (int Epoch, double Seconds) last = (0, Hypnogram.EpochSeconds);
        while (lines.ReadText() is string line)
        {
            string[] cells = Cells.Split(line, separator);
            if (Array.TrueForAll(cells, cell => cell.Length == 0) || cells[0].StartsWith('#'))
            {
                continue;
            }

            string? Under(string heading) => cells.ElementAtOrDefault(Array.IndexOf(headings, heading));
            ScoredStage Stage(string? cell) => StageOf(cell ?? "", numbers) ?? throw new InputException(
                path,
                $"has {FileText.Quote(cell ?? "")} in line {lines.Number}, which is no stage; "
                + "use W, N1, N2, N3, R or ?");

            string? live = Under("stage"), final = Under("final_stage");
            var row = new Row(Stage(live ?? final), Stage(final ?? live), Numbers.Parse(Under("confidence")));
            if (StageNumbers.Number(Under("epoch") ?? "") is not int epoch
                || epoch is < 0 or > (int)(Limits.Seconds / Hypnogram.EpochSeconds) || !rows.TryAdd(epoch, row))
            {
                throw new InputException(
                    path, $"has no epoch number of its own in line {lines.Number}; give each epoch one row");
            }

            if (epoch > last.Epoch && Numbers.Parse(Under("onset_s")) is double onset)
            {
                last = (epoch, onset / epoch);
            }
        }

        var missing = new Row(ScoredStage.Unscored, ScoredStage.Unscored, null);
        return rows.Count == 0 ? null : new OwnHypnogram(
            [.. Enumerable.Range(0, rows.Keys.Max() + 1).Select(epoch => rows.GetValueOrDefault(epoch, missing))],
            Math.Abs((last.Seconds / Hypnogram.EpochSeconds) - 1) < MostDrift ? last.Seconds : Hypnogram.EpochSeconds,
            FileGuard.Recognises(Path.Combine(Path.GetDirectoryName(path)!, "summary.json"), json => Lists(json, path)),
            headings.Contains(UsedColumn));
    }

    private static ScoredStage? StageOf(string cell, StageNumbers? numbers) =>
        StageNumbers.Number(cell) is int number && numbers?.Stages.TryGetValue(number, out ScoredStage stage) == true
            ? stage
            : StageNames.Parse(cell);

    private static bool Lists(string summary, string table)
    {
        try
        {
            using FileStream json = InputFile.Open(summary), file = InputFile.Open(table);
            return JsonNode.Parse(json) is JsonObject members && members["checksums"] is JsonObject checksums
                && checksums[FileName]?.ToString() == Checksum.Of(file);
        }
        catch (JsonException)
        {
            return false;
        }
    }

    /// <param name="Confidence">Of the live stage; null where the table has none.</param>
    public readonly record struct Row(ScoredStage Live, ScoredStage Final, double? Confidence);
}
