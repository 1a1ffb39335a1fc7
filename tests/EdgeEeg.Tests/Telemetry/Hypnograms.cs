using System.Text.Json.Nodes;

namespace EdgeEeg.Tests.Telemetry;

internal static class Hypnograms
{
    /// <summary>The night as a listener would put it together. It fails if a message leaves a gap.</summary>
    public static string Joined(IEnumerable<JsonNode> statuses) => statuses.Aggregate("", (night, status) =>
    {
        night = night[..(int)status["hypnogram"]["from"]] + (string)status["hypnogram"]["stages"];
        Assert.Equal((int)status["epochs"], night.Length);
        return night;
    });
}
