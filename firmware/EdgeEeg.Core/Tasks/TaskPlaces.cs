using EdgeEeg.Core.Analysis;
using EdgeEeg.Signal;

namespace EdgeEeg.Core.Tasks;

/// <summary>The layout's channels at the places that tasks are read from.</summary>
[Experimental("EDGEEEG001")]
public sealed class TaskPlaces(ChannelOrder order)
{
    public const int Absent = -1;

    /// <summary>The mask of the F row and all in front of it.</summary>
    public int Frontal { get; } = order.ToChannels(order.Regions.Frontal);

    public int C3 { get; } = Find(order, "C3");

    public int C4 { get; } = Find(order, "C4");

    /// <summary>The mask of those of C3 and C4 that are there.</summary>
    public int Motor => (C3 == Absent ? 0 : 1 << C3) | (C4 == Absent ? 0 : 1 << C4);

    private static int Find(ChannelOrder order, string name)
    {
        ScalpPlace place = ScalpPlace.Find(name)!;
        for (int column = 0; column < order.EegCount; column++)
        {
            if (place.IsSameAs(order.At(column).Place))
            {
                return order.Channels[column];
            }
        }

        return Absent;
    }
}
