using EdgeEeg.Core.Sleep;

namespace EdgeEeg.Training.Sleep;

/// <summary>The order in which 'review' shows a night. Its page has the same rule, in order.js.</summary>
/// <remarks>
/// A stager's errors come in runs. So a correction casts doubt on the epochs nearby that have the same stage, and an
/// agreement lifts it.
/// </remarks>
public static class ReviewOrder
{
    private const int ReachEpochs = 6;

    /// <summary>An answer moves a neighbour's log odds by 1. This share is left at each further epoch.</summary>
    private const double Fading = 0.7;

    /// <summary>Keeps the log odds of 0 and 1 finite.</summary>
    private const double LeastProbability = 0.001;

    /// <summary>Each epoch once, as the answers so far have it. Those without a stage come last.</summary>
    /// <param name="stages">The stager's.</param>
    /// <param name="confidences">Their probabilities.</param>
    /// <param name="epochs">Those to go through, in order.</param>
    /// <param name="agrees">Whether the person keeps an epoch's stage. It is asked only of those already shown.</param>
    public static IEnumerable<int> Of(
        SleepStage[] stages, double[] confidences, IEnumerable<int> epochs, Func<int, bool> agrees)
    {
        double[] odds = [.. confidences.Select((probability, epoch) => stages[epoch] == SleepStage.Unknown
            ? double.PositiveInfinity
            : Math.Log((probability + LeastProbability) / (1 - probability + LeastProbability)))];
        List<int> left = [.. epochs];
        while (left.Count > 0)
        {
            int shown = left.MinBy(epoch => odds[epoch]);
            left.Remove(shown);
            yield return shown;
            int sign = agrees(shown) ? 1 : -1, last = Math.Min(stages.Length - 1, shown + ReachEpochs);
            for (int near = Math.Max(0, shown - ReachEpochs); near <= last; near++)
            {
                odds[near] += stages[near] == stages[shown] ? sign * Math.Pow(Fading, Math.Abs(near - shown) - 1) : 0;
            }
        }
    }
}
