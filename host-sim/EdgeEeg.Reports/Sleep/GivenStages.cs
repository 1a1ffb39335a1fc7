using EdgeEeg.Core.Sleep;

namespace EdgeEeg.Reports.Sleep;

/// <summary>Stages that take the place of the final ones.</summary>
/// <param name="Hypnogram">Named after their file.</param>
/// <param name="EpochSeconds">The true time that each of them stands for.</param>
public sealed record GivenStages(ScorerHypnogram Hypnogram, double EpochSeconds)
{
    /// <summary>The person's name, where the file has it.</summary>
    public string? Scorer { get; init; }

    /// <summary>Of a review: the epochs that the person set or confirmed. The others are the device's.</summary>
    public int? CheckedEpochs { get; init; }

    /// <summary>The stage at the middle of an epoch of the replay.</summary>
    public SleepStage At(int epoch, double timeScale) =>
        Hypnogram.At((int)((epoch + 0.5) * SleepStages.EpochSeconds * timeScale / EpochSeconds));
}

/// <summary>What an earlier hypnogram.csv has beside its final stages, by which an edit is told.</summary>
/// <param name="Live">Its column "stage".</param>
/// <param name="Confidence">Of each live stage, where it has one.</param>
public sealed record EarlierTable(IReadOnlyList<SleepStage> Live, IReadOnlyList<double?> Confidence);
