using System.Globalization;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;
using EdgeEeg.Formats.Writing;

namespace EdgeEeg.Workbench.Bids;

/// <summary>The two forms that BIDS keeps its descriptions in: tables with tabs, and JSON.</summary>
internal static class Sidecars
{
    public const string Unknown = "n/a";

    private static readonly JsonSerializerOptions Layout =
        new() { WriteIndented = true, NewLine = "\n", Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping };

    public static void WriteJson(this StagedFiles files, string name, JsonObject json) =>
        files.CreateText(name).WriteLine(json.ToJsonString(Layout));

    public static void WriteRow(this TextWriter table, params IEnumerable<string?> cells) =>
        table.WriteLine(string.Join('\t', cells.Select(Cell)));

    public static string? Number(double? value) => value?.ToString("0.######", CultureInfo.InvariantCulture);

    /// <summary>No reader takes it for a quotation or for several cells, and no spreadsheet for a formula.</summary>
    public static string Cell(string? text) =>
        string.Concat((text ?? "").Select(c => char.IsControl(c) ? ' ' : c == '"' ? '\'' : c)).Trim() switch
        {
            "" => Unknown,
            ['=' or '+' or '-' or '@', ..] formula => "'" + formula,
            var plain => plain,
        };
}
