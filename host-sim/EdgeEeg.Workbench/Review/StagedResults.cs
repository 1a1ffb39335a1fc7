using System.Globalization;
using System.Text.Json;
using System.Text.Json.Nodes;
using EdgeEeg.Formats;
using EdgeEeg.Formats.Hypnograms;
using EdgeEeg.Formats.Text;
using EdgeEeg.Reports;
using nietras.SeparatedValues;

namespace EdgeEeg.Workbench.Review;

/// <summary>What a replay in sleep mode left in a folder, read back for review.</summary>
internal sealed class StagedResults
{
    public const string Summary = "summary.json";

    private const string ReplayAgain = "replay the recording again, or give --out another folder";

    private static readonly (string Name, string Setting, string Default)[] FirmwareOptions =
        [("--scheme", "scheme", "aasm"), ("--mains", "mains_hz", ""), ("--profile", "profile", "full")];

    private readonly string _folder;
    private readonly JsonObject _summary;

    /// <summary>Refuses the results of another recording, or of another mode.</summary>
    public StagedResults(string folder, RecordingDescription recording)
    {
        _folder = folder;
        _summary = ReadSummary(Path.Combine(folder, Summary));
        JsonNode stated = _summary["recording"]!;
        var theirs = new RecordingIdentity(
            Path.GetFileName($"{stated["file"]}"),
            Numbers.Parse($"{stated["duration_s"]}") ?? 0,
            DateTime.TryParse($"{stated["start"]}", CultureInfo.InvariantCulture, out DateTime start) ? start : null);
        if (theirs.Difference(RecordingIdentity.Of(recording)) is string difference)
        {
            throw new InputException(
                folder, $"holds the results of another recording ({difference}); give --out another folder");
        }

        if (Setting("mode") != "sleep")
        {
            throw new InputException(
                folder, $"holds results of --mode {Setting("mode")}, which has no stages; give --out another folder");
        }

        Epochs = [.. Rows("hypnogram.csv", ["final_stage", "confidence"], Epoch)];
        if (Epochs.Length == 0 || Epochs.Length != Numbers.Parse($"{stated["epochs"]}"))
        {
            throw new InputException(
                Path.Combine(folder, "hypnogram.csv"),
                $"has {Epochs.Length} epochs, and the recording {stated["epochs"]}; {ReplayAgain}");
        }
    }

    /// <summary>The final stages. The confidence is null where there is none.</summary>
    public (ScoredStage Stage, double? Confidence)[] Epochs { get; }

    /// <summary>The labels of the channels that were replayed.</summary>
    public IEnumerable<string> Labels =>
        (_summary["channel_mapping"] as JsonArray ?? []).OfType<JsonObject>()
            .Select(input => input["label"]?.ToString()).OfType<string>();

    /// <summary>In order of onset, streamed.</summary>
    public IEnumerable<Note> Events => Rows("events.csv", ["onset_s", "duration_s", "type", "channel"], Event);

    /// <summary>The options that a replay needs to stage and bound the night as this one did.</summary>
    public IEnumerable<string> OptionWords =>
    [
        .. FirmwareOptions.Where(option => Setting(option.Setting) != option.Default)
            .SelectMany(option => new[] { option.Name, Setting(option.Setting) }),
        .. Lights("off"),
        .. Lights("on"),
    ];

    public IEnumerable<string> Warnings => (_summary["warnings"] as JsonArray ?? []).Select(warning => $"{warning}");

    /// <summary>As summary.json spells it; empty if it is not set.</summary>
    public string Setting(string name) => $"{_summary["settings"]![name]}";

    private static JsonObject ReadSummary(string path)
    {
        try
        {
            using FileStream file = InputFile.Open(path);
            return JsonNode.Parse(file) is JsonObject summary && summary["recording"] is JsonObject
                && summary["settings"] is JsonObject ? summary : throw new JsonException();
        }
        catch (Exception error) when (error is JsonException or ArgumentException)
        {
            throw new InputException(path, $"is damaged; {ReplayAgain}", error);
        }
    }

    /// <summary>Results of the first release have only the live stage's confidence, which is the next best.</summary>
    private static (ScoredStage, double?) Epoch(SepReader.Row row, SepReaderHeader header)
    {
        ScoredStage stage = StageNames.Parse(row["final_stage"].ToString()) ?? throw new FormatException();
        string column = header.ColNames.Contains("final_confidence") ? "final_confidence" : "confidence";
        return (stage, stage == ScoredStage.Unscored ? null : Numbers.Parse(row[column].ToString()));
    }

    private static Note Event(SepReader.Row row, SepReaderHeader _) => new(
        Numbers.Parse(row["onset_s"].ToString()) ?? throw new FormatException(),
        Numbers.Parse(row["duration_s"].ToString()) ?? 0,
        row["type"].ToString(),
        row["channel"].ToString());

    private string[] Lights(string side) =>
        _summary["bounds"] is JsonObject bounds && $"{bounds[$"lights_{side}_from"]}" == "option"
            ? [$"--lights-{side}", $"{bounds[$"lights_{side}_s"]}"]
            : [];

    private IEnumerable<T> Rows<T>(string name, string[] columns, Func<SepReader.Row, SepReaderHeader, T> read)
    {
        string path = Path.Combine(_folder, name);
        using var text = new StreamReader(InputFile.Open(path));
        using SepReader table = Sep.Reader(options => options with { Unescape = true, DisableColCountCheck = true })
            .From(text);
        if (columns.Except(table.Header.ColNames).FirstOrDefault() is string missing)
        {
            throw new InputException(path, $"has no column {missing}; {ReplayAgain}");
        }

        while (table.MoveNext())
        {
            if (table.Current.Span.Trim(",; \t").IsEmpty)
            {
                continue;
            }

            T value;
            try
            {
                value = table.Current.ColCount == table.Header.ColNames.Count
                    ? read(table.Current, table.Header)
                    : throw new FormatException();
            }
            catch (FormatException error)
            {
                throw new InputException(
                    path, $"is damaged in line {table.Current.LineNumberFrom}; {ReplayAgain}", error);
            }

            yield return value;
        }
    }
}
