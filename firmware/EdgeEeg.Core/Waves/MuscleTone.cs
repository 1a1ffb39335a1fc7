using EdgeEeg.Core.Analysis;

namespace EdgeEeg.Core.Waves;

/// <summary>Follows the usual power above 30 Hz. Sleep lowers it, long before the end of an epoch can say so.</summary>
internal sealed class MuscleTone(BandPower slow, BandPower fast, int width)
{
    private const int MemorySeconds = 10;
    private const int MostPower = 1 << 24;

    /// <summary>Waking tone is above 1.4 µV RMS, and above one part in so many of each band's usual power.</summary>
    private const int LeastWakingPower = 2 * BandPower.SquareMicrovolt, PartsOfFast = 20, PartsOfSlow = 50;

    /// <summary>From a sum over 100 frames to the scale of <see cref="BandPower"/>: 25 frames, less 8 bits.</summary>
    private const int Shift = 2 + BandPower.Shift - Tick.HighShift;

    private readonly int[] _level = new int[width];
    private readonly int[] _seen = new int[width];

    /// <summary>Reads one tick in each second.</summary>
    public void Add(Tick tick)
    {
        long[] energies = tick.HighEnergies;
        int[] levels = _level, seen = _seen;
        for (int column = 0, left = (tick.Index & 1) != 0 ? tick.Usable : 0; left != 0; column++, left >>= 1)
        {
            if ((left & 1) != 0)
            {
                int level = levels[column], count = seen[column] < MemorySeconds ? ++seen[column] : MemorySeconds;
                int limit = count > 1 && level < MostPower ? (2 * level) + BandPower.SquareMicrovolt : MostPower;
                long power = energies[column] >> Shift;
                levels[column] = level + (((power < limit ? (int)power : limit) - level) / count);
            }
        }
    }

    /// <summary>Whether the tone is that of someone awake, in whom most large waves come from the eyes.</summary>
    public bool IsHigh(int column)
    {
        int level = _level[column];
        return level > LeastWakingPower
            && level > fast.Background[column] / PartsOfFast
            && level > slow.Background[column] / PartsOfSlow;
    }
}
