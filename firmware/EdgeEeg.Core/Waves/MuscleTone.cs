using EdgeEeg.Core.Analysis;
using EdgeEeg.Signal;

namespace EdgeEeg.Core.Waves;

/// <summary>Follows the usual power above 30 Hz. Sleep lowers it, long before the end of an epoch can say so.</summary>
internal sealed class MuscleTone(BandPower slow, BandPower fast)
{
    private const int MemorySeconds = 10;
    private const int MostPower = 1 << 24;

    /// <summary>From a sum over 100 frames to the scale of <see cref="BandPower"/>: 25 frames, less 8 bits.</summary>
    private const int Shift = 2 + 8 - Tick.HighShift;

    private readonly int[] _level = new int[Montage.Count];
    private readonly int[] _seen = new int[Montage.Count];

    /// <summary>Reads one tick in each second.</summary>
    public void Add(Tick tick)
    {
        long[] energies = tick.HighEnergies;
        int[] levels = _level, seen = _seen;
        for (int input = 0, left = (tick.Index & 1) != 0 ? tick.Usable : 0; left != 0; input++, left >>= 1)
        {
            if ((left & 1) != 0)
            {
                int level = levels[input], count = seen[input] < MemorySeconds ? ++seen[input] : MemorySeconds;
                int limit = count > 1 && level < MostPower ? (2 * level) + BandPower.SquareMicrovolt : MostPower;
                long power = energies[input] >> Shift;
                levels[input] = level + (((power < limit ? (int)power : limit) - level) / count);
            }
        }
    }

    /// <summary>Whether the tone is that of someone awake, in whom most large waves come from the eyes.</summary>
    public bool IsHigh(int input)
    {
        int level = _level[input];
        return level > 2 * BandPower.SquareMicrovolt
            && level > fast.Background[input] / 20
            && level > slow.Background[input] / 50;
    }
}
