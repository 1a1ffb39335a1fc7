namespace EdgeEeg.Reports.Sleep;

/// <summary>A period of non-REM sleep and the REM period that ends it.</summary>
/// <param name="FirstEpoch">From the recording's start.</param>
/// <param name="EndEpoch">The one after its last.</param>
/// <param name="NonRemEpochs">All within it.</param>
/// <param name="RemEpochs">Likewise.</param>
/// <param name="IsComplete">False for non-REM sleep at the end of the night that no REM period followed.</param>
public sealed record SleepCycle(int FirstEpoch, int EndEpoch, int NonRemEpochs, int RemEpochs, bool IsComplete)
{
    public const string Rule = "Feinberg and Floyd (1979)";

    /// <summary>15 minutes. Less non-REM sleep starts no cycle, and does not end a REM period.</summary>
    private const int LeastNonRemEpochs = 30;

    /// <summary>5 minutes, in each REM period but the first.</summary>
    private const int LeastRemEpochs = 10;

    /// <param name="asleep">The epochs of sleep, in order. Wake and unscored time count for neither period.</param>
    /// <param name="isRem">Of an epoch.</param>
    public static List<SleepCycle> Find(int[] asleep, Func<int, bool> isRem)
    {
        List<SleepCycle> cycles = [];
        int start = 0, nonRem = 0;
        for (int at = 0; at < asleep.Length; at++)
        {
            if (!isRem(asleep[at]))
            {
                nonRem++;
            }
            else if (nonRem >= LeastNonRemEpochs)
            {
                int last = LastOfRemPeriod(at);
                if (cycles.Count == 0 || asleep[at..(last + 1)].Count(isRem) >= LeastRemEpochs)
                {
                    Add(last, isComplete: true);
                    (start, nonRem) = (last + 1, 0);
                }

                at = last;
            }
        }

        if (nonRem >= LeastNonRemEpochs)
        {
            Add(asleep.Length - 1, isComplete: false);
        }

        return cycles;

        int LastOfRemPeriod(int last)
        {
            for (int next = last + 1; next < asleep.Length && next - last <= LeastNonRemEpochs; next++)
            {
                last = isRem(asleep[next]) ? next : last;
            }

            return last;
        }

        void Add(int last, bool isComplete)
        {
            int rem = asleep[start..(last + 1)].Count(isRem);
            cycles.Add(new SleepCycle(asleep[start], asleep[last] + 1, last + 1 - start - rem, rem, isComplete));
        }
    }
}
