using EdgeEeg.Core.Sleep;

namespace EdgeEeg.Training.Sleep;

/// <summary>A stager's minutes less the scorer's, for one night. Only epochs that the scorer staged count.</summary>
/// <remarks>A latency's error is null if neither has that latency, and infinite if only one has.</remarks>
internal sealed record NightError(double SleepTime, double? SleepLatency, double? RemLatency)
{
    private const double EpochMinutes = SleepStages.EpochSeconds / 60.0;

    public static NightError Of(FeatureTable night, SleepStage[] stages)
    {
        var scored = night.Rows.Zip(stages).Where(pair => pair.First.Stage != SleepStage.Unknown).ToArray();
        var given = Measure(scored.Select(pair => pair.First with { Stage = pair.Second }));
        var reference = Measure(scored.Select(pair => pair.First));
        return new NightError(
            EpochMinutes * (given.Asleep - reference.Asleep),
            Minutes(given.Onset, reference.Onset),
            Minutes(given.ToRem, reference.ToRem));
    }

    /// <summary>In epochs. Latencies go by the epochs' numbers, as a table may skip some.</summary>
    private static (int Asleep, double? Onset, double? ToRem) Measure(IEnumerable<FeatureRow> rows)
    {
        FeatureRow[] asleep = [.. rows.Where(row => row.Stage is not (SleepStage.Wake or SleepStage.Unknown))];
        double? First(IEnumerable<FeatureRow> some) => some.Select(row => (double?)row.Epoch).FirstOrDefault();

        return (asleep.Length, First(asleep), First(asleep.Where(row => row.Stage == SleepStage.Rem)) - First(asleep));
    }

    private static double? Minutes(double? given, double? reference) =>
        given.HasValue != reference.HasValue ? double.PositiveInfinity : EpochMinutes * (given - reference);
}
