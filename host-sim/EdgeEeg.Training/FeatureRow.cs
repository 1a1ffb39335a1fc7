using EdgeEeg.Core.Sleep;

namespace EdgeEeg.Training;

/// <summary>One epoch of a <see cref="FeatureTable"/>.</summary>
/// <param name="Stage">The scorer's, or unknown.</param>
/// <param name="Features">As <see cref="EpochFeatures"/> lays them out, or null for no usable signal.</param>
public readonly record struct FeatureRow(int Epoch, SleepStage Stage, int[]? Features)
{
    /// <summary>It has both a signal and a scorer's stage.</summary>
    public bool Teaches => Features != null && Stage != SleepStage.Unknown;
}
