using System;
using EdgeEeg.Signal.Kernels;

namespace EdgeEeg.Core.Tasks;

/// <summary>
/// Learns a person's levels at rest, and then follows how far each band of each channel has moved from them.
/// </summary>
/// <remarks>
/// Levels are <see cref="TaskBands.Level"/>. Once learnt, the baseline never changes, and nothing counts time.
/// </remarks>
[Experimental("EDGEEEG001")]
public sealed class Baseline(IKernels kernels)
{
    public const int ShortestSeconds = 5;
    public const int DefaultSeconds = 30;

    /// <summary>The time constant of the running mean, and so about the delay of a change of state.</summary>
    public const int SmoothingSeconds = 5;

    /// <summary>How many numbers <see cref="Levels"/> gives.</summary>
    public const int LevelCount = 2 * TaskBands.Cells;

    /// <summary>A channel needs this many clean seconds of baseline.</summary>
    private const int FewestSeconds = 3;

    /// <summary>
    /// 0.3 in Q20, added to each variance, so that no band is trusted for having been still by chance.
    /// </summary>
    private const int LeastVariance = 314_573;

    private const int Q16ToQ10Bits = 6;

    private readonly int[] _logarithms = new int[TaskBands.Cells];
    private readonly int[] _counts = new int[TaskBands.Width];
    private readonly long[] _sums = new long[TaskBands.Cells];
    private readonly int[] _means = new int[TaskBands.Cells];
    private readonly long[] _squares = new long[TaskBands.Cells];
    private readonly int[] _deviations = new int[TaskBands.Cells];
    private readonly int[] _smoothed = new int[TaskBands.Cells];

    /// <summary>The channels that have a baseline; none until <see cref="Conclude"/>.</summary>
    public int Inputs { get; private set; }

    /// <summary>
    /// The running mean's distance from the baseline, in Q10 deviations, laid out by <see cref="TaskBands"/>.
    /// </summary>
    public int[] Distances { get; } = new int[TaskBands.Cells];

    public void Learn(TaskSecond second)
    {
        int[] logarithms = _logarithms;
        kernels.Logarithms(second.Powers, TaskBands.Cells, TaskBands.Bow, logarithms);
        for (int channel = 0, left = second.Clean; left != 0; channel++, left >>= 1)
        {
            if ((left & 1) == 0)
            {
                continue;
            }

            int count = _counts[channel] + 1, span = count < SmoothingSeconds ? count : SmoothingSeconds;
            _counts[channel] = count;
            for (int cell = channel; cell < TaskBands.Cells; cell += TaskBands.Width)
            {
                int level = logarithms[cell] >> Q16ToQ10Bits;
                _sums[cell] += level;
                _squares[cell] += (long)level * level;
                _smoothed[cell] += (level - _smoothed[cell]) / span;
            }
        }
    }

    public void Conclude()
    {
        for (int channel = 0; channel < TaskBands.Width; channel++)
        {
            int count = _counts[channel];
            if (count < FewestSeconds)
            {
                continue;
            }

            Inputs |= 1 << channel;
            for (int cell = channel; cell < TaskBands.Cells; cell += TaskBands.Width)
            {
                long sum = _sums[cell], mean = sum / count;
                long variance = (_squares[cell] - (mean * (sum + (sum % count)))) / (count - 1);

                // The running mean is worth 9 seconds. A baseline of n seconds adds its own error, 9 / n of that.
                _deviations[cell] = Root((variance + LeastVariance) * (count + (2 * SmoothingSeconds) - 1) / count);
                _means[cell] = (int)mean;
            }
        }
    }

    /// <summary>What was concluded: the means, then the deviations, which are zero without a baseline.</summary>
    public int[] Levels()
    {
        int[] levels = new int[LevelCount];
        Array.Copy(_means, levels, TaskBands.Cells);
        Array.Copy(_deviations, 0, levels, TaskBands.Cells, TaskBands.Cells);
        return levels;
    }

    /// <summary>In place of learning and concluding, takes what <see cref="Levels"/> gave.</summary>
    public void Restore(int[] levels)
    {
        Array.Copy(levels, _means, TaskBands.Cells);
        Array.Copy(levels, _smoothed, TaskBands.Cells);
        Array.Copy(levels, TaskBands.Cells, _deviations, 0, TaskBands.Cells);
        for (int channel = 0; channel < TaskBands.Width; channel++)
        {
            Inputs |= _deviations[channel] > 0 ? 1 << channel : 0;
        }
    }

    /// <summary>Moves the distances of the second's clean channels. Those of the others stay.</summary>
    public void Follow(TaskSecond second)
    {
        int[] logarithms = _logarithms;
        kernels.Logarithms(second.Powers, TaskBands.Cells, TaskBands.Bow, logarithms);
        int[] distances = Distances, smoothed = _smoothed, means = _means, deviations = _deviations;
        for (int channel = 0, left = second.Clean & Inputs; left != 0; channel++, left >>= 1)
        {
            for (int cell = channel; (left & 1) != 0 && cell < TaskBands.Cells; cell += TaskBands.Width)
            {
                // One wild second, such as an artifact that the screening missed, counts as two deviations at most.
                int mean = means[cell], deviation = deviations[cell], most = 2 * deviation;
                int change = (logarithms[cell] >> Q16ToQ10Bits) - mean, moved = smoothed[cell] - mean;
                moved += ((change > most ? most : change < -most ? -most : change) - moved) / SmoothingSeconds;
                smoothed[cell] = mean + moved;
                distances[cell] = (moved << 10) / deviation;
            }
        }
    }

    /// <summary>Newton's method from above. The value is at least <see cref="LeastVariance"/> and below 2^40.</summary>
    private static int Root(long value)
    {
        long root = (value >> 11) + 513;
        for (long next = (root + (value / root)) >> 1; next < root; next = (root + (value / root)) >> 1)
        {
            root = next;
        }

        return (int)root;
    }
}
