using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Serialization;

namespace EdgeEeg.Workbench.Streaming;

/// <summary>The second stream: each sample is one JSON object with a "type". docs/stream.md lists them.</summary>
internal static class MarkerStream
{
    private static readonly JsonSerializerOptions Format = new()
    {
        PropertyNamingPolicy = JsonNamingPolicy.SnakeCaseLower,
        DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull,

        // It is no part of a page, and people read it as it stands in their viewers.
        Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
    };

    public static void Announce(this IOutlets outlets, double stamp, object fields) =>
        outlets.Mark(JsonSerializer.Serialize(fields, Format), stamp);
}
