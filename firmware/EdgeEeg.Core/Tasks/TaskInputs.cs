using EdgeEeg.Signal.Kernels;

namespace EdgeEeg.Core.Tasks;

/// <summary>
/// Sums up the distances from the <see cref="Baseline"/> in a few numbers that any set of channels can give.
/// </summary>
[Experimental("EDGEEEG001")]
public sealed class TaskInputs(IKernels kernels, int baselineSeconds)
{
    public const string Features = "task-fft-bands-1";

    /// <summary>
    /// For each band: the mean distance over the channels; its size; and how far the channels lie from that mean.
    /// </summary>
    public const int Shift = 0, Size = TaskBands.Count, Spread = 2 * TaskBands.Count;

    /// <summary>The mean distance of frontal beta, or on all channels if none of them is there.</summary>
    public const int FrontalBeta = 3 * TaskBands.Count;

    public const int Count = FrontalBeta + 1;

    private const int Q10ToQ16 = 64;

    private readonly Baseline _baseline = new(kernels);
    private readonly int[] _recentlyClean = new int[Baseline.SmoothingSeconds];
    private readonly int[] _listed = new int[TaskBands.Width];
    private int _slot;
    private int _learnt;

    /// <summary>Whether the next second still belongs to the baseline.</summary>
    public bool Learning => _learnt < baselineSeconds;

    /// <summary>Null while it is being learnt.</summary>
    public int[]? BaselineLevels() => Learning ? null : _baseline.Levels();

    /// <summary>Goes on from an earlier baseline, and learns none.</summary>
    public void RestoreBaseline(int[] levels)
    {
        _baseline.Restore(levels);
        _learnt = baselineSeconds;
    }

    /// <summary>
    /// Takes the next second, and returns the channels that it could describe in Q16 values: none while learning.
    /// </summary>
    /// <remarks>
    /// A channel that an artifact spoils keeps its last distances for a few seconds. One that is unusable does not.
    /// </remarks>
    public int Next(TaskSecond second, int[] values)
    {
        if (Learning)
        {
            _baseline.Learn(second);
            if (++_learnt == baselineSeconds)
            {
                _baseline.Conclude();
            }

            return 0;
        }

        _baseline.Follow(second);
        _slot = (_slot + 1) % _recentlyClean.Length;
        _recentlyClean[_slot] = second.Clean;
        int channels = 0;
        foreach (int clean in _recentlyClean)
        {
            channels |= clean;
        }

        channels &= second.Usable & _baseline.Inputs;
        if (channels != 0)
        {
            Describe(channels, channels & second.Places.Frontal, values);
        }

        return channels;
    }

    private void Describe(int channels, int frontal, int[] values)
    {
        int[] distances = _baseline.Distances, listed = _listed;
        int count = List(channels);
        for (int band = 0; band < TaskBands.Count; band++)
        {
            int mean = Mean(band, count), spread = 0;
            for (int index = 0, row = band * TaskBands.Width; index < count; index++)
            {
                int apart = distances[row + listed[index]] - mean;
                spread += apart < 0 ? -apart : apart;
            }

            values[Shift + band] = mean * Q10ToQ16;
            values[Size + band] = (mean < 0 ? -mean : mean) * Q10ToQ16;
            values[Spread + band] = spread * Q10ToQ16 / count;
        }

        values[FrontalBeta] = Mean(TaskBands.Beta, frontal != 0 ? List(frontal) : count) * Q10ToQ16;
    }

    private int List(int channels)
    {
        int count = 0;
        for (int channel = 0; channels != 0; channel++, channels >>= 1)
        {
            _listed[count] = channel;
            count += channels & 1;
        }

        return count;
    }

    private int Mean(int band, int count)
    {
        int[] distances = _baseline.Distances, listed = _listed;
        int sum = 0;
        for (int index = 0, row = band * TaskBands.Width; index < count; index++)
        {
            sum += distances[row + listed[index]];
        }

        return sum / count;
    }
}
