using EdgeEeg.Signal;
using static EdgeEeg.Signal.Montage;

namespace EdgeEeg.Core.Sleep;

/// <summary>Finds the derivation nearest to Fpz-Cz, on which the stager was trained.</summary>
internal sealed class DerivationChoice(int bipolarInputs)
{
    private const int Frontal = (1 << Fp1) | (1 << Fp2);
    private const int Central = (1 << C3) | (1 << C4);

    // Alone against an ear, the poles of the forehead carry more eye movement than the sites behind them.
    private readonly int[] _preference = [F3, F4, C3, C4, Fp1, Fp2, F7, F8, T3, T4, P3, P4, T5, T6, O1, O2];
    private readonly Derivation _wanted = new();

    /// <summary>Sets a derivation to the best that these inputs give; empty if there is none.</summary>
    public void Choose(int inputs, bool pairsAllowed, Derivation best)
    {
        int bipolarFrontal = inputs & bipolarInputs & Frontal, referential = inputs & ~bipolarInputs;
        if (bipolarFrontal != 0)
        {
            best.Set(bipolarFrontal & -bipolarFrontal, 0);
        }
        else if (pairsAllowed && (referential & Frontal) != 0 && (referential & Central) != 0)
        {
            best.Set(referential & Frontal, referential & Central);
        }
        else
        {
            best.Set(inputs == 0 ? 0 : 1 << Favourite(inputs), 0);
        }
    }

    /// <summary>Lists the best derivation's inputs, and then the next best ones, until the columns are full.</summary>
    public void Shortlist(int connected, int[] columns)
    {
        Choose(connected, pairsAllowed: true, _wanted);
        int wanted = _wanted.Inputs, left = All;
        for (int column = 0; column < columns.Length; column++)
        {
            int from = (wanted & left) != 0 ? wanted : (connected & left) != 0 ? connected : All;
            columns[column] = Favourite(from & left);
            left &= ~(1 << columns[column]);
        }
    }

    private int Favourite(int inputs)
    {
        int rank = 0;
        while (!ChannelMask.Contains(inputs, _preference[rank]))
        {
            rank++;
        }

        return _preference[rank];
    }
}
