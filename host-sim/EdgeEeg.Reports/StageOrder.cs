using EdgeEeg.Core.Sleep;
using static EdgeEeg.Core.Sleep.SleepStage;

namespace EdgeEeg.Reports;

/// <summary>The stages that a night's outputs list, in order.</summary>
/// <param name="Device">Those of its scheme.</param>
/// <param name="Compared">
/// Those in which it is compared with a scorer: S3 and S4 are joined if the scorer gave N3.
/// </param>
public sealed record StageOrder(SleepStage[] Device, SleepStage[] Compared)
{
    /// <summary>Every stage of either scheme.</summary>
    public static readonly SleepStage[] All = [Wake, N1, S1, N2, S2, S3, S4, N3, Rem];

    /// <summary>Those of the stages in use: S3 and S4 are joined if a person gave N3.</summary>
    public SleepStage[] Used { get; private init; } = Device;

    /// <summary>Whether the device splits a stage that the scorer does not.</summary>
    public bool JoinsDeepStages => Device.Length > Compared.Length;

    /// <summary>The rows of a table with both sides' times.</summary>
    public SleepStage[] Listed => [.. All.Intersect([.. Device, .. Compared, .. Used]), Unknown];

    public static StageOrder Of(RecordingDescription recording)
    {
        SleepStage[] device = recording.Settings.Scheme == "rk" ? [Wake, S1, S2, S3, S4, Rem] : [Wake, N1, N2, N3, Rem];
        SleepStage[] Beside(ScorerHypnogram? other) =>
            device.Contains(S3) && other?.Stages.Contains(N3) == true ? [Wake, S1, S2, N3, Rem] : device;

        return new StageOrder(device, Beside(recording.Scorer)) { Used = Beside(recording.Given?.Hypnogram) };
    }

    /// <summary>The time in a stage; absent for S3 and S4 where some deep sleep is undivided.</summary>
    public static int Seconds(SleepStatistics sleep, SleepStage stage) =>
        stage is S3 or S4 && sleep.SecondsIn(S3) + sleep.SecondsIn(S4) < sleep.SecondsIn(N3)
            ? SleepStatistics.Absent
            : sleep.SecondsIn(stage);

    /// <summary>The stage as one of <see cref="Compared"/>.</summary>
    public SleepStage ToCompare(SleepStage stage) => JoinsDeepStages && stage is S3 or S4 ? N3 : stage;
}
