using static EdgeEeg.Core.Waves.WaveSignal;

namespace EdgeEeg.Core.Waves;

/// <summary>Whether a cycle stands out from its column's background, in size and in time.</summary>
internal sealed class SlowBackground(WaveSignal signal, MuscleTone tone)
{
    /// <summary>A cycle adds to the busy time if it is larger than this, and slower than 3 Hz.</summary>
    public const int LeastBusySwing = 60 * Microvolt, FewestBusyFrames = 2 * WaveShape.FewestFrames;

    /// <summary>In a sleeper with a large EEG it must also be so many times the RMS of 4.5-25 Hz.</summary>
    private const int BusyTimesFastRms = 7;

    /// <summary>The time constant of the busy time, which is a sum of frames in Q8.</summary>
    private const int MemoryFrames = 15 * RateHz;

    /// <summary>Calm is busy for less than one part in so many. AASM: a fifth would be N3.</summary>
    private const int CalmParts = 7;

    /// <summary>How far a K-complex stands out, in quarters of the usual RMS of 0.3-6 Hz, by muscle tone.</summary>
    private const int KComplexQuarters = 23, WakingKComplexQuarters = 35;

    private const int FractionBits = 8;

    private readonly int[] _busy = new int[signal.Columns];

    public bool IsCalm(int column) => CalmParts * _busy[column] < MemoryFrames << FractionBits;

    /// <summary>Whether it is calm, and a size is more than so many times the usual RMS of 0.3-6 Hz.</summary>
    public bool StandsOut(int column, int size, int timesRms) =>
        IsCalm(column) && Exceeds(signal.Slow, column, size, timesRms);

    /// <summary>It need not be calm: K-complexes come in series, and deep sleep raises the RMS itself.</summary>
    public bool StandsOutAsKComplex(int column, int swing) =>
        Exceeds(signal.Slow, column, 4 * swing, tone.IsHigh(column) ? WakingKComplexQuarters : KComplexQuarters);

    /// <summary>Takes a large, slow cycle. A lone one, a K-complex or vertex wave, counts half.</summary>
    public void Add(int column, int frames, int swing, bool lone)
    {
        if (Exceeds(signal.Fast, column, swing, BusyTimesFastRms) || tone.IsHigh(column))
        {
            frames = frames < WaveShape.MostSlowFrames ? frames : WaveShape.MostSlowFrames;
            _busy[column] = _busy[column] + (frames << (lone ? FractionBits - 1 : FractionBits));
        }
    }

    public void EndTick()
    {
        int[] busy = _busy;
        for (int column = busy.Length - 1; column >= 0; column--)
        {
            busy[column] = busy[column] * (MemoryFrames - Frames) / MemoryFrames;
        }
    }

    private static bool Exceeds(BandPower band, int column, int size, int timesRms) =>
        ((long)size * size * Frames) >> BandPower.Shift > (long)(timesRms * timesRms) * band.Background[column];
}
