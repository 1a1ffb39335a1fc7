using EdgeEeg.Core.Analysis;
using EdgeEeg.Core.Sleep;

namespace EdgeEeg.Reports.Collecting;

/// <summary>The staged derivation's power in the usual bands of sleep research, epoch by epoch.</summary>
internal sealed class SleepBands
{
    /// <summary>A band has the bins from its low edge up to, and without, its high edge.</summary>
    public static readonly (string Name, double LowHz, double HighHz)[] All =
        [("delta", 0.5, 4), ("theta", 4, 8), ("alpha", 8, 12), ("sigma", 12, 16), ("beta", 16, 30)];

    private readonly List<float> _squareMicrovolts = [];

    public void Add(Epoch epoch)
    {
        foreach (var (_, lowHz, highHz) in All)
        {
            long[] bins = epoch.Spectrum[(int)(lowHz / EpochSample.BinHz)..(int)(highHz / EpochSample.BinHz)];
            double power = bins.Sum(bin => bin * Units.SquareMicrovoltsPerStep);
            _squareMicrovolts.Add(epoch.Stage == SleepStage.Unknown ? float.NaN : (float)power);
        }
    }

    /// <summary>Each band's mean in µV², over those of the epochs that had usable signal; null without any.</summary>
    public double[]? MeanOver(IEnumerable<int> epochs)
    {
        int[] usable = [.. epochs.Where(epoch => !float.IsNaN(_squareMicrovolts[epoch * All.Length]))];
        return usable.Length == 0
            ? null
            : [.. All.Select((_, band) => usable.Average(epoch => _squareMicrovolts[(epoch * All.Length) + band]))];
    }
}
