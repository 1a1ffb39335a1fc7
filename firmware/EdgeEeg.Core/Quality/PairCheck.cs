using System;
using EdgeEeg.Core.Analysis;
using EdgeEeg.Signal;
using EdgeEeg.Signal.Kernels;

namespace EdgeEeg.Core.Quality;

/// <summary>Compares all columns, to find two that are the same, and one that shares nothing with the others.</summary>
/// <remarks>
/// It reads the narrow band's changes over 20 ms, in which no blink or slow wave outweighs the rest, in every third
/// tick. The energy of a pair's difference, with the two columns' own, gives their correlation.
/// </remarks>
internal sealed class PairCheck
{
    private const int WindowTicks = 15 * Tick.PerSecond, EveryTicks = 3;
    private const int Frames = (Tick.WideFrames / 4) - 1, Shift = 4;

    /// <summary>
    /// A bridged pair's difference has under a thousandth of their energy, or under a fiftieth if it is also no more
    /// than an amplifier's noise. The nearest real pairs have a 250th at 3 µV, and a sixtieth at 1.4 µV.
    /// </summary>
    private const int BridgeRatio = 1000, QuietBridgeRatio = 50, QuietMicrovolts = 1;

    /// <summary>Correlations. Chance gives up to 20 %, and real neighbours mostly over 50 %.</summary>
    private const int UnrelatedPercent = 22, RelatedPercent = 50;

    /// <summary>Two steps of the 10-10 grid each way, which is one of the 10-20 system.</summary>
    private const int NeighbourSquaredSteps = 8;

    private readonly IKernels _kernels;
    private readonly int _columns;
    private readonly int[] _change = [1 << 30, 0, 0, 0, -(1 << 30)];
    private readonly long _quietEnergy;
    private readonly int[] _neighbours;

    /// <summary>At [lag × columns + column]: of the column less the one so far on, or at lag 0 its own.</summary>
    private readonly long[] _energies;
    private int _usable = ~0;

    public PairCheck(IKernels kernels, ChannelOrder order, int bipolar)
    {
        _kernels = kernels;
        _columns = order.EegCount;
        long quiet = Samples.FromMicrovolts(QuietMicrovolts);
        _quietEnergy = (quiet * quiet * (Frames * WindowTicks / EveryTicks)) >> Shift;
        _energies = new long[_columns * _columns];
        _neighbours = new int[_columns];
        Bridged = new Persistence(_columns);
        Isolated = new Persistence(_columns);
        for (int one = 0; one < _columns; one++)
        {
            for (int other = 0; other < _columns; other++)
            {
                bool near = (bipolar & ((1 << one) | (1 << other))) == 0
                    && AreNeighbours(order.At(one).Place, order.At(other).Place);
                _neighbours[one] = _neighbours[one] | (near ? 1 << other : 0);
            }
        }
    }

    public readonly Persistence Bridged;

    /// <summary>Columns related to no other, though a neighbour of theirs is.</summary>
    public readonly Persistence Isolated;

    public void Add(Tick tick)
    {
        int columns = _columns;
        if (columns > 1 && tick.Index % EveryTicks == EveryTicks - 1)
        {
            _usable &= tick.Usable;
            _kernels.Resample(_change, 1, 4, 0, tick.Narrow, tick.Scratch, Frames, columns);
            _kernels.AddSquares(tick.Scratch, Frames, columns, Shift, _energies, 0);
            _kernels.AddDifferences(tick.Scratch, Frames, columns, Shift, _energies);
            if (tick.Index % WindowTicks == WindowTicks - 1)
            {
                Judge();
            }
        }
    }

    private static bool AreNeighbours(ScalpPlace? one, ScalpPlace? other) => one != null && other != null
        && ((one.Row - other.Row) * (one.Row - other.Row)) + ((one.Column - other.Column) * (one.Column - other.Column))
            <= NeighbourSquaredSteps;

    private void Judge()
    {
        long[] energies = _energies;
        int usable = _usable, bridged = 0, unrelated = usable, related = 0, isolated = 0;
        for (int one = 0; usable >> one != 0; one++)
        {
            for (int other = one + 1; ChannelMask.Contains(usable, one) && usable >> other != 0; other++)
            {
                int pair = (1 << one) | (1 << other);
                if ((usable & pair) == pair)
                {
                    long first = energies[one] + 1, second = energies[other] + 1, both = first + second;
                    long apart = energies[((other - one) * _columns) + one];
                    bridged |= apart < both / (apart < _quietEnergy ? QuietBridgeRatio : BridgeRatio) ? pair : 0;
                    if ((related & pair) != pair)
                    {
                        long shared = (both - apart) * 50, squaredPercent = shared / first * (shared / second);
                        unrelated &= squaredPercent < UnrelatedPercent * UnrelatedPercent ? ~0 : ~pair;
                        related |= squaredPercent > RelatedPercent * RelatedPercent ? pair : 0;
                    }
                }
            }
        }

        for (int column = 0; unrelated >> column != 0; column++)
        {
            isolated |= (_neighbours[column] & related) != 0 ? unrelated & (1 << column) : 0;
        }

        Bridged.Add(bridged);
        Isolated.Add(isolated);
        Array.Clear(energies, 0, energies.Length);
        _usable = ~0;
    }
}
