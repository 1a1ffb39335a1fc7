using EdgeEeg.Core.Sleep;

namespace EdgeEeg.Reports.Sleep;

public enum BoundSource
{
    Option,
    Marker,
    Hypnogram,
}

/// <param name="Seconds">From the first sample, and within the recording.</param>
/// <param name="Source">Who said so.</param>
public sealed record Bound(double Seconds, BoundSource Source);

/// <summary>Lights off and lights on. Where one is null, the recording's start or end stands for it.</summary>
public sealed record SleepBounds(Bound? LightsOff = null, Bound? LightsOn = null)
{
    /// <summary>The epochs between them. As on the device, each is taken to the nearest edge of an epoch.</summary>
    public (int First, int Count) Epochs(int epochs, double timeScale)
    {
        int Edge(Bound bound) => Math.Min(epochs, (int)((bound.Seconds / timeScale / SleepStages.EpochSeconds) + 0.5));

        int first = LightsOff == null ? 0 : Edge(LightsOff);
        return (first, Math.Max(0, (LightsOn == null ? epochs : Edge(LightsOn)) - first));
    }
}
