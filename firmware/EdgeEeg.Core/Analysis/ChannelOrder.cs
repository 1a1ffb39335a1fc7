using EdgeEeg.Signal;

namespace EdgeEeg.Core.Analysis;

/// <summary>
/// Sorts a layout's channels into the columns in which the analyses read them, and maps results back.
/// </summary>
/// <remarks>
/// The EEG comes first, by place from the front of the head to the back, so that no result depends on the input into
/// which an electrode is plugged. The other channels follow. In the default layout, column n is channel n.
/// </remarks>
[Experimental("EDGEEEG001")]
public sealed class ChannelOrder
{
    public readonly bool IsIdentity = true;

    private readonly int[] _columns;

    public ChannelOrder(ChannelLayout layout)
    {
        Layout = layout;
        EegCount = ChannelMask.CountOf(layout.Eeg);
        Channels = new int[layout.Count];
        _columns = new int[layout.Count];
        var eeg = new InputChannel[EegCount];
        for (int channel = 0; channel < layout.Count; channel++)
        {
            int column = 0;
            for (int other = 0; other < layout.Count; other++)
            {
                column += Precedes(layout[other], layout[channel]) ? 1 : 0;
            }

            Channels[column] = channel;
            _columns[channel] = column;
            IsIdentity &= column == channel;
            if (column < EegCount)
            {
                eeg[column] = layout[channel];
            }
        }

        Regions = new ScalpRegions(eeg);
    }

    public readonly ChannelLayout Layout;

    public readonly int EegCount;

    /// <summary>The mask of the EEG columns.</summary>
    public int Eeg => (1 << EegCount) - 1;

    /// <summary>The channel in each column.</summary>
    public readonly int[] Channels;

    internal readonly ScalpRegions Regions;

    public static ChannelOrder Default() => new(ChannelLayout.Parse(ChannelLayout.DefaultInputs));

    public int ColumnOf(int channel) => _columns[channel];

    public InputChannel At(int column) => Layout[Channels[column]];

    public int ToChannels(int columns) => IsIdentity ? columns : Move(columns, Channels);

    /// <summary>Bits beyond the layout's channels are dropped.</summary>
    public int ToColumns(int channels) =>
        IsIdentity ? channels & ((1 << _columns.Length) - 1) : Move(channels, _columns);

    private static int Move(int mask, int[] targets)
    {
        int moved = 0;
        for (int bit = 0; mask != 0 && bit < targets.Length; bit++, mask >>= 1)
        {
            moved |= (mask & 1) << targets[bit];
        }

        return moved;
    }

    private static bool Precedes(InputChannel one, InputChannel other)
    {
        int difference = Rank(one) - Rank(other);
        for (int at = 0; difference == 0 && at < one.Label.Length && at < other.Label.Length; at++)
        {
            difference = one.Label[at] - other.Label[at];
        }

        return difference == 0 ? one.Label.Length < other.Label.Length : difference < 0;
    }

    /// <summary>
    /// By area. Within one, the 10-20 system's pair comes first, then its midline, then the rest from front left.
    /// </summary>
    private static int Rank(InputChannel channel)
    {
        const int GridSize = 16, Preferences = 3;
        ScalpPlace? place = channel.Place;
        int rank = ((int)ScalpRegions.AreaOf(place) + (int)channel.Kind) * Preferences * GridSize * GridSize;
        if (place == null)
        {
            return rank;
        }

        bool atPole = place.Row is ScalpPlace.Frontopolar or ScalpPlace.Occipital;
        bool inTenTwenty = place.Row % 2 == 1 && (atPole ? place.Column is >= -1 and <= 1 : place.Column % 2 == 0);
        int preference = !inTenTwenty ? 2 : place.Column == 0 ? 1 : 0;
        return rank + (((preference * GridSize) + place.Row) * GridSize) + place.Column + (GridSize / 2);
    }
}
