using System.Buffers;
using System.Text.Json;
using System.Text.Json.Serialization;

namespace EdgeEeg.Workbench.Ward;

/// <summary>What the ward reads of a bed's status message. The keys are those of GET /api/status.</summary>
internal sealed record BedStatus
{
    /// <summary>Twice what a device sends at most.</summary>
    public const int MostBytes = 8192;

    /// <summary>347 days: no recording is that long.</summary>
    public const int MostEpochs = 1_000_000;

    private const string Letters = "W123R?";

    private static readonly SearchValues<char> KnownLetters = SearchValues.Create(Letters);
    private static readonly string[] Stages = ["W", "N1", "N2", "N3", "R", "?"];

    private static readonly JsonSerializerOptions Format = new()
    {
        PropertyNamingPolicy = JsonNamingPolicy.SnakeCaseLower,
        NumberHandling = JsonNumberHandling.Strict,
    };

    public required bool Recording { get; init; }

    public required string? Stage { get; init; }

    public string? Name { get; init; }

    public string? Mode { get; init; }

    public long? Id { get; init; }

    public string? Subject { get; init; }

    public double? ElapsedS { get; init; }

    public int? Epochs { get; init; }

    public double? Confidence { get; init; }

    public string? Ended { get; init; }

    public long? LostFrames { get; init; }

    public string? Source { get; init; }

    public SignalPart? Signal { get; init; }

    public BatteryPart? Battery { get; init; }

    public CardPart? Card { get; init; }

    public Warning[]? Warnings { get; init; }

    public HypnogramPart? Hypnogram { get; init; }

    /// <summary>The epochs that this status tells of. Without a hypnogram, that is the latest at most.</summary>
    public HypnogramPart? LatestEpochs => Hypnogram ?? (Epochs is int count and > 0 && Stage != null
        ? new HypnogramPart(count - 1, Letters.Substring(Array.IndexOf(Stages, Stage), 1))
        : null);

    private bool IsValid =>
        (Stage == null || Stages.Contains(Stage))
        && Epochs is null or (>= 0 and <= MostEpochs)
        && Confidence is null or (>= 0 and <= 1)
        && LostFrames is null or >= 0
        && Battery?.Percent is null or (>= 0 and <= 100)
        && IsAmount(ElapsedS) && IsAmount(Battery?.HoursLeft) && IsAmount(Card?.HoursLeft)
        && Array.TrueForAll(Signal?.LeadOff ?? [], label => label != null)
        && Array.TrueForAll(Warnings ?? [], warning => warning?.Text != null)
        && (Hypnogram == null || (Hypnogram is { From: >= 0 and <= MostEpochs, Stages: { } letters }
            && !letters.AsSpan().ContainsAnyExcept(KnownLetters)));

    /// <summary>Null if it is malformed. Half a status could hide what is wrong, so no part of it is taken.</summary>
    public static BedStatus? Parse(ReadOnlySpan<byte> json)
    {
        try
        {
            return JsonSerializer.Deserialize<BedStatus>(json, Format) is { IsValid: true } status ? status : null;
        }
        catch (JsonException)
        {
            return null;
        }
    }

    private static bool IsAmount(double? value) => value is null or (>= 0 and <= double.MaxValue);

    public sealed record SignalPart(string? State, string[]? LeadOff);

    public sealed record BatteryPart(double? Percent, double? HoursLeft);

    public sealed record CardPart(string? State, double? HoursLeft);

    public sealed record Warning(string? Code, string Text);

    public sealed record HypnogramPart([property: JsonRequired] int From, string Stages);
}
