using EdgeEeg.Signal;

namespace EdgeEeg.Core.Analysis;

/// <summary>Each EEG channel lies in one of these. They are named here by their places in the 10-20 system.</summary>
internal enum ScalpArea
{
    /// <summary>Fp1 and Fp2, with the AF row.</summary>
    Poles,

    /// <summary>F3 to F4.</summary>
    MidFrontal,

    /// <summary>F7 and F8.</summary>
    LateralFrontal,

    /// <summary>T3 and T4, with FT and TP.</summary>
    Temporal,

    /// <summary>C3 to C4, with the FC and CP rows.</summary>
    Central,

    /// <summary>T5 and T6.</summary>
    PosteriorTemporal,

    /// <summary>P3 to P4.</summary>
    Parietal,

    /// <summary>O1 and O2, with the PO row and the inion.</summary>
    Occipital,

    /// <summary>EEG whose label names no position.</summary>
    Unplaced,
}

/// <summary>The regions that the analyses speak of, as masks of columns. Any of them may be empty.</summary>
internal sealed class ScalpRegions
{
    public readonly int Poles;
    public readonly int MidFrontal;
    public readonly int Central;
    public readonly int Occipital;

    /// <summary>Beside the eyes, where a blink is as large as a slow wave: Fp1, Fp2, F7 and F8.</summary>
    public readonly int Periocular;

    /// <summary>Fp1, Fp2, F3 and F4, which a blink reaches all alike in sign.</summary>
    public readonly int Forehead;

    /// <summary>The F row and all in front of it.</summary>
    public readonly int Frontal;

    public readonly int BehindFrontal;

    /// <summary>F3 to P4, without the outer ring.</summary>
    public readonly int NearVertex;

    /// <summary>The P row, with T5 and T6.</summary>
    public readonly int Posterior;

    private readonly int[] _areas = new int[(int)ScalpArea.Unplaced + 1];

    public ScalpRegions(InputChannel[] columns)
    {
        for (int column = 0; column < columns.Length; column++)
        {
            int area = (int)AreaOf(columns[column].Place);
            _areas[area] = _areas[area] | (1 << column);
        }

        Poles = this[ScalpArea.Poles];
        MidFrontal = this[ScalpArea.MidFrontal];
        Central = this[ScalpArea.Central];
        Occipital = this[ScalpArea.Occipital];
        Periocular = Poles | this[ScalpArea.LateralFrontal];
        Forehead = Poles | MidFrontal;
        Frontal = Periocular | MidFrontal;
        NearVertex = MidFrontal | Central | this[ScalpArea.Parietal];
        Posterior = this[ScalpArea.Parietal] | this[ScalpArea.PosteriorTemporal];
        BehindFrontal = this[ScalpArea.Temporal] | Central | Posterior | Occipital;
    }

    public int this[ScalpArea area] => _areas[(int)area];

    public static ScalpArea AreaOf(ScalpPlace? place)
    {
        if (place == null)
        {
            return ScalpArea.Unplaced;
        }

        bool outer = place.Column is >= ScalpPlace.OuterColumn or <= -ScalpPlace.OuterColumn;
        return place.Row switch
        {
            < ScalpPlace.Frontal => ScalpArea.Poles,
            ScalpPlace.Frontal => outer ? ScalpArea.LateralFrontal : ScalpArea.MidFrontal,
            < ScalpPlace.Parietal => outer ? ScalpArea.Temporal : ScalpArea.Central,
            ScalpPlace.Parietal => outer ? ScalpArea.PosteriorTemporal : ScalpArea.Parietal,
            _ => ScalpArea.Occipital,
        };
    }

    /// <summary>Lists the columns of these areas one area after the other, and the unplaced ones last.</summary>
    public byte[] Ranked(int[] areas)
    {
        int placed = Frontal | BehindFrontal, rank = 0;
        byte[] columns = new byte[ChannelMask.CountOf(placed | this[ScalpArea.Unplaced])];
        for (int at = 0; at <= areas.Length; at++)
        {
            int mask = at < areas.Length ? _areas[areas[at]] : this[ScalpArea.Unplaced];
            for (int column = 0; mask >> column != 0; column++)
            {
                if (ChannelMask.Contains(mask, column))
                {
                    columns[rank++] = (byte)column;
                }
            }
        }

        return columns;
    }
}
