using EdgeEeg.Core.Sleep;

namespace EdgeEeg.Workbench.Synthetic;

/// <summary>The hypnogram of a good sleeper: cycles of about 90 minutes, deep sleep early and REM late.</summary>
internal sealed class SleepCycles
{
    /// <summary>Of each epoch of N2 or REM.</summary>
    private const double ChanceOfWaking = 0.012;

    private readonly List<SleepStage> _stages = [];
    private readonly Random _random;

    private SleepCycles(Random random) => _random = random;

    public static SleepStage[] Plan(Random random, int epochs)
    {
        var night = new SleepCycles(random);

        // A nap has less time awake at both ends, so that it holds some sleep.
        night.Add(SleepStage.Wake, minutes: Math.Min(15, epochs / 16f));
        for (int cycle = 0; night._stages.Count < epochs; cycle++)
        {
            night.AddCycle(cycle);
        }

        int morning = Math.Min(20, epochs / 40);
        return [.. night._stages.Take(epochs - morning), .. Enumerable.Repeat(SleepStage.Wake, morning)];
    }

    private void AddCycle(int cycle)
    {
        float deepMinutes = cycle < 4 ? 40 >> cycle : 0;
        float remMinutes = Math.Min(30, 10 + (6 * cycle));
        float lightMinutes = 84 - deepMinutes - remMinutes;
        Add(SleepStage.N1, cycle == 0 ? 6 : 3);
        Add(SleepStage.N2, 0.6f * lightMinutes);
        Add(SleepStage.N3, deepMinutes);
        Add(SleepStage.N2, 0.4f * lightMinutes);
        Add(SleepStage.Rem, remMinutes);
        Add(SleepStage.Wake, _random.Between(0, 4));
    }

    private void Add(SleepStage stage, float minutes)
    {
        int epochs = (int)MathF.Round(minutes * _random.Between(0.75f, 1.25f) * 60 / SleepStages.EpochSeconds);
        for (int epoch = 0; epoch < epochs; epoch++)
        {
            _stages.Add(stage);
            if (stage is SleepStage.N2 or SleepStage.Rem && epoch < epochs - 4 && _random.NextDouble() < ChanceOfWaking)
            {
                Add(SleepStage.Wake, _random.Between(0.5f, 1));
                Add(SleepStage.N1, _random.Between(0.5f, 2));
            }
        }
    }
}
