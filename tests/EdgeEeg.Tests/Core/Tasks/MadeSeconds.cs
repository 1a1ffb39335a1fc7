using EdgeEeg.Core.Analysis;
using EdgeEeg.Core.Tasks;
using EdgeEeg.Signal;

namespace EdgeEeg.Tests.Core.Tasks;

/// <summary>Synthetic band powers, which scatter about as much as those of a person at rest.</summary>
internal sealed class MadeSeconds(int seed)
{
    private static readonly TaskPlaces Places = new(ChannelOrder.Default());

    private readonly Random _random = new(seed);

    /// <summary>Less alpha behind, and more gamma at the temples.</summary>
    public static double Working(int band, int input) =>
        band == TaskBands.Alpha && input >= DefaultChannels.C3
            ? 0.3
            : band == TaskBands.Gamma && input is >= DefaultChannels.F7 and <= DefaultChannels.T4 ? 4 : 1;

    /// <param name="factor">For a band and an input, the power against that at rest.</param>
    public TaskSecond Next(Func<int, int, double> factor = null, int usable = DefaultChannels.All, int spoiled = 0)
    {
        var second = new TaskSecond(Places) { Usable = usable, Clean = usable & ~spoiled };
        second.Measured = second.Clean;
        for (int band = 0; band < TaskBands.Count; band++)
        {
            double shared = _random.NextDouble();
            foreach (int input in DefaultChannels.Inputs())
            {
                double scatter = double.Exp2((2 * shared) + _random.NextDouble());
                second.Powers[(band * DefaultChannels.Count) + input] =
                    (long)(20_000 * scatter * (factor?.Invoke(band, input) ?? 1));
            }
        }

        return second;
    }

    public TaskSecond[] Take(
        int count, Func<int, int, double> factor = null, int usable = DefaultChannels.All, int spoiled = 0) =>
        [.. Enumerable.Range(0, count).Select(_ => Next(factor, usable, spoiled))];
}
