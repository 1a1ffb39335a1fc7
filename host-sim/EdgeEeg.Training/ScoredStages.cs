using EdgeEeg.Core.Sleep;
using EdgeEeg.Formats.Hypnograms;

namespace EdgeEeg.Training;

/// <summary>A scorer's stages in the device's terms.</summary>
public static class ScoredStages
{
    public static SleepStage Aasm(this ScoredStage stage) => stage switch
    {
        ScoredStage.Wake => SleepStage.Wake,
        ScoredStage.S1 => SleepStage.N1,
        ScoredStage.S2 => SleepStage.N2,
        ScoredStage.S3 or ScoredStage.S4 or ScoredStage.N3 => SleepStage.N3,
        ScoredStage.Rem => SleepStage.Rem,
        _ => SleepStage.Unknown,
    };
}
