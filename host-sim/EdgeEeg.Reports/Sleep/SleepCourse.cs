using EdgeEeg.Core.Sleep;

namespace EdgeEeg.Reports.Sleep;

/// <summary>When sleep began and ended between the bounds. Epochs count from the recording's start.</summary>
/// <param name="FirstEpoch">The first of any sleep stage.</param>
/// <param name="EndEpoch">The one after the last.</param>
/// <param name="WakeEpochs">Those between the two.</param>
/// <param name="IsAsleepAtEnd">Whether sleep lasted until the bound, so that no waking was seen.</param>
/// <param name="Cycles">In order.</param>
public sealed record SleepCourse(
    int FirstEpoch, int EndEpoch, int WakeEpochs, bool IsAsleepAtEnd, IReadOnlyList<SleepCycle> Cycles)
{
    /// <summary>Null if there was no sleep.</summary>
    public static SleepCourse? Of(Func<int, SleepStage> stageAt, (int First, int Count) bounds)
    {
        int[] asleep = [.. Enumerable.Range(bounds.First, bounds.Count)
            .Where(epoch => stageAt(epoch) is not (SleepStage.Wake or SleepStage.Unknown))];
        if (asleep.Length == 0)
        {
            return null;
        }

        int first = asleep[0], end = asleep[^1] + 1;
        return new SleepCourse(
            first,
            end,
            Enumerable.Range(first, end - first).Count(epoch => stageAt(epoch) == SleepStage.Wake),
            end == bounds.First + bounds.Count,
            SleepCycle.Find(asleep, epoch => stageAt(epoch) == SleepStage.Rem));
    }
}
