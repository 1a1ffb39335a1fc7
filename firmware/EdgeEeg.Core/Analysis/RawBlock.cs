namespace EdgeEeg.Core.Analysis;

/// <summary>A tick's unfiltered samples of some columns, at 250 Hz.</summary>
[Experimental("EDGEEEG001")]
public sealed class RawBlock
{
    public readonly int Width;

    /// <summary>The column in each place of a frame. After a change, call <see cref="Relist"/>.</summary>
    public readonly int[] Columns;

    /// <summary>The layout's channel in each place.</summary>
    public readonly int[] Channels;

    public readonly int[] Samples;

    /// <summary>The lowest samples as one frame, then the highest.</summary>
    public readonly int[] Extremes;

    private readonly ChannelOrder _order;

    public RawBlock(ChannelOrder order, int firstColumn, int width)
    {
        _order = order;
        Width = width;
        Columns = new int[width];
        Channels = new int[width];
        Samples = new int[Tick.MostFrames * width];
        Extremes = new int[2 * width];
        for (int place = 0; place < width; place++)
        {
            Columns[place] = firstColumn + place;
        }

        Relist();
    }

    /// <summary>The mask of <see cref="Columns"/>.</summary>
    public int Mask;

    public void Relist()
    {
        Mask = 0;
        for (int place = 0; place < Width; place++)
        {
            Channels[place] = _order.Channels[Columns[place]];
            Mask |= 1 << Columns[place];
        }
    }

    /// <summary>Fills a frame with the one before it.</summary>
    public void Hold(int frame) =>
        System.Array.Copy(Samples, (frame > 0 ? frame - 1 : 0) * Width, Samples, frame * Width, Width);
}
