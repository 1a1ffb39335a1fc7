using System.Text.Json.Nodes;
using EdgeEeg.Core.Events;
using EdgeEeg.Core.Sleep;
using static EdgeEeg.Reports.Files.SummaryJson;

namespace EdgeEeg.Reports.Files;

/// <summary>The member "waves" of summary.json.</summary>
internal static class WavesJson
{
    private static readonly string[] Unvalidated =
    [
        .. WaveSummary.Types.Where(type => !type.IsValidated).Select(type => type.Name),
        "alpha_share", "slow_wave_share", "ripple_share",
    ];

    public static JsonObject Of(WaveSummary waves) => new()
    {
        ["channels"] = List(waves.Channels, name => name),
        ["unvalidated"] = List(Unvalidated, name => name),
        ["by_stage"] = new JsonObject(
            waves.Stages.Select(stage => KeyValuePair.Create<string, JsonNode?>(stage.Stage.Name(), Stage(stage)))),
    };

    private static JsonObject Stage(StageWaves stage) => new()
    {
        ["clean_min"] = Rounded(stage.Minutes, 2),
        ["count"] = ByType(type => stage.Count(type)),
        ["per_min"] = ByType(type => Rounded(stage.PerMinute(type), 2)),
        ["alpha_share"] = Rounded(stage.AlphaShare, 3),
        ["slow_wave_share"] = Rounded(stage.SlowWaveShare, 3),
        ["ripple_share"] = Rounded(stage.RippleShare, 3),
    };

    private static JsonObject ByType(Func<EventKind, JsonNode?> describe) =>
        new(WaveSummary.Types.Select(type => KeyValuePair.Create(type.Name, describe(type))));
}
