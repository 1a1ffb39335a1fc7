using System.Text.Json;
using System.Text.Json.Nodes;
using EdgeEeg.Formats;

namespace EdgeEeg.Workbench.Bids;

/// <summary>What an export needs of a replay's summary.json.</summary>
/// <param name="Kinds">Of the channels on the first board, by label: "eeg", "eog" and so on.</param>
/// <param name="LeftOut">The labels of the channels that were not screened.</param>
internal sealed record StoredSummary(
    string FileName, DateTime? Start, double DurationSeconds, string Mode, bool IsRk, int? MainsHz,
    ILookup<string, string> Kinds, IReadOnlyList<string> LeftOut)
{
    /// <summary>Null where a folder has none, or one of another program.</summary>
    public static StoredSummary? In(string folder)
    {
        string path = Path.Combine(folder, "summary.json");
        try
        {
            using Stream? file = File.Exists(path) ? InputFile.Open(path) : null;
            return file != null && JsonNode.Parse(file) is JsonObject json
                && json["recording"] is JsonObject recording && json["settings"] is JsonObject settings
                && json["channel_mapping"] is JsonArray mapping && json["channels_left_out"] is JsonArray leftOut
                ? new StoredSummary(
                    (string?)recording["file"] ?? "", (DateTime?)recording["start"],
                    (double?)recording["duration_s"] ?? 0, (string?)settings["mode"] ?? "sleep",
                    (string?)settings["scheme"] == "rk", (int?)settings["mains_hz"],
                    mapping.Where(input => input?["label"] != null)
                        .ToLookup(input => (string)input!["label"]!, input => (string?)input!["kind"] ?? "eeg"),
                    [.. leftOut.Select(channel => (string?)channel?["label"] ?? "")])
                : null;
        }
        catch (Exception error) when (error is JsonException or InvalidOperationException or FormatException
            or InputException)
        {
            return null;
        }
    }
}
