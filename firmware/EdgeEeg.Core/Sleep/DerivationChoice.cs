using EdgeEeg.Core.Analysis;
using EdgeEeg.Signal;
using static EdgeEeg.Core.Analysis.ScalpArea;

namespace EdgeEeg.Core.Sleep;

/// <summary>Finds the derivation nearest to Fpz-Cz, on which the stager was trained. Its masks count columns.</summary>
internal sealed class DerivationChoice
{
    /// <summary>The stock profile reads only so many columns: enough for two at each end of the derivation.</summary>
    private const int MostShortlisted = 4;

    /// <summary>
    /// Each end lies on the midline, or else is the nearest pair to its sides, as far out as C3 and C4.
    /// </summary>
    private const int Rings = 3;

    private readonly int[] _frontRings = new int[Rings];
    private readonly int[] _centralRings = new int[Rings];
    private readonly byte[] _preference;
    private readonly Derivation _wanted = new();
    private readonly int _bipolarFront;
    private readonly int _all;

    public DerivationChoice(ChannelOrder order, int bipolar)
    {
        Bipolar = bipolar;
        _all = order.Eeg;
        _bipolarFront = bipolar & order.Regions.Poles;

        // Alone against an ear, the poles of the forehead carry more eye movement than the sites behind them.
        _preference = order.Regions.Ranked(
        [
            (int)MidFrontal, (int)Central, (int)Poles, (int)LateralFrontal, (int)Temporal, (int)Parietal,
            (int)PosteriorTemporal, (int)Occipital,
        ]);
        for (int column = 0; column < order.EegCount; column++)
        {
            ScalpPlace? place = order.At(column).Place;
            int ring = place == null ? Rings : place.Column < 0 ? -place.Column : place.Column;
            if (ring < Rings && !ChannelMask.Contains(bipolar, column))
            {
                _frontRings[ring] = _frontRings[ring] | (place!.Row == ScalpPlace.Frontopolar ? 1 << column : 0);
                _centralRings[ring] = _centralRings[ring] | (place.Row == ScalpPlace.Central ? 1 << column : 0);
            }
        }
    }

    /// <summary>The columns that carry the difference of two scalp electrodes.</summary>
    public int Bipolar { get; }

    public static int ShortlistLength(ChannelOrder order) =>
        order.EegCount < MostShortlisted ? order.EegCount : MostShortlisted;

    /// <summary>Sets a derivation to the best that these columns give; empty if there is none.</summary>
    public void Choose(int columns, bool pairsAllowed, Derivation best)
    {
        int bipolarFront = columns & _bipolarFront;
        int front = Innermost(_frontRings, columns), central = Innermost(_centralRings, columns);
        if (bipolarFront != 0)
        {
            best.Set(bipolarFront & -bipolarFront, 0);
        }
        else if (pairsAllowed && front != 0 && central != 0)
        {
            best.Set(front, central);
        }
        else
        {
            best.Set(columns == 0 ? 0 : 1 << Favourite(columns), 0);
        }
    }

    /// <summary>Lists the best derivation's columns, and then the next best ones, until the list is full.</summary>
    public void Shortlist(int connected, int[] list)
    {
        Choose(connected, pairsAllowed: true, _wanted);
        int wanted = _wanted.Inputs, left = _all;
        for (int place = 0; place < list.Length; place++)
        {
            int from = (wanted & left) != 0 ? wanted : (connected & left) != 0 ? connected : _all;
            list[place] = Favourite(from & left);
            left &= ~(1 << list[place]);
        }
    }

    private static int Innermost(int[] rings, int columns) =>
        columns & ((rings[0] & columns) != 0 ? rings[0] : (rings[1] & columns) != 0 ? rings[1] : rings[2]);

    private int Favourite(int columns)
    {
        int rank = 0;
        while (!ChannelMask.Contains(columns, _preference[rank]))
        {
            rank++;
        }

        return _preference[rank];
    }
}
