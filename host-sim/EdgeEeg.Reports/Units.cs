using EdgeEeg.Core.Analysis;
using EdgeEeg.Core.Sleep;
using EdgeEeg.Signal;
using EdgeEeg.Signal.Dsp;

namespace EdgeEeg.Reports;

/// <summary>From the device's integers to the units that people read.</summary>
public static class Units
{
    public const double MicrovoltsPerStep = (double)Samples.FullScaleMicrovolts / Samples.FullScale;
    public const double SquareMicrovoltsPerStep = MicrovoltsPerStep * MicrovoltsPerStep;
    public const double SecondsPerTick = (double)SleepStages.EpochSeconds / Epoch.Ticks;

    public static double FromQ16(int value) => (double)value / FixedPoint.One;

    /// <summary>The sum of a wavelet band's squared coefficients, in µV².</summary>
    public static double BandEnergy(this Epoch epoch, int band, int input) =>
        epoch.BandEnergies[(band * epoch.BandEnergies.Length / Epoch.EnergyBands) + input]
        * SquareMicrovoltsPerStep;

    /// <summary>A duration of <see cref="SleepStatistics"/> in minutes; null where it is absent.</summary>
    public static double? Minutes(int seconds) => seconds == SleepStatistics.Absent ? null : seconds / 60.0;

    public static double? EfficiencyPercent(this SleepStatistics sleep) =>
        sleep.Efficiency == SleepStatistics.Absent ? null : 100 * FromQ16(sleep.Efficiency);

    public static double? KappaValue(this Agreement agreement) => agreement.HasKappa ? FromQ16(agreement.Kappa) : null;

    public static double? AccuracyValue(this Agreement agreement) =>
        agreement.Total == 0 ? null : FromQ16(agreement.Accuracy);
}
