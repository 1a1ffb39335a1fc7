using EdgeEeg.Signal;

namespace EdgeEeg.Reports.Tasks;

/// <summary>Where an electrode is drawn on a head of radius 100, seen from above with its nose up.</summary>
internal static class HeadPoint
{
    public const int DiscRadius = 17;

    /// <summary>The ring through Fp1, T7 and O1, on which the rows lie 18° apart, and the one below it.</summary>
    private const double Ring = 80, LowerRing = 96;

    /// <summary>Along the midline, and between the electrodes of the short rows at the poles.</summary>
    private const int RowStep = 19, PoleStep = 24;

    /// <summary>Below this the figures could not be read, so discs overlap instead.</summary>
    private const double SmallestScale = 0.4;

    /// <summary>For an input with a place. A bipolar one lies between its electrodes.</summary>
    public static (int X, int Y) Of(InputChannel input)
    {
        var (x, y) = Of(input.Place!);
        var (otherX, otherY) = input.IsBipolar ? Of(ScalpPlace.Find(input.Reference!)!) : (x, y);
        return ((int)Math.Round((x + otherX) / 2), (int)Math.Round((y + otherY) / 2));
    }

    /// <summary>How much a disc must shrink to keep clear of the others, as a factor up to 1.</summary>
    public static double DiscScale((int X, int Y) point, (int X, int Y)[] all) => all
        .Select(other => double.Hypot(point.X - other.X, point.Y - other.Y) / (2 * DiscRadius))
        .Where(room => room > 0).Select(room => Math.Clamp(room, SmallestScale, 1)).DefaultIfEmpty(1).Min();

    private static (double X, double Y) Of(ScalpPlace place)
    {
        int side = Math.Sign(place.Column), distance = Math.Abs(place.Column);
        double midline = (place.Row - ScalpPlace.Central) * RowStep;
        var (sin, cos) = double.SinCosPi(Math.Min(place.Row, ScalpPlace.Occipital) / 10.0);
        if (distance > ScalpPlace.OuterColumn)
        {
            return (side * LowerRing * sin, -LowerRing * cos);
        }

        if (place.Row is <= ScalpPlace.Frontopolar or >= ScalpPlace.Occipital)
        {
            return (place.Column * PoleStep, midline);
        }

        // Fitted by eye: a row runs level at first, and then bends to meet the ring.
        double outwards = Math.Pow((double)distance / ScalpPlace.OuterColumn, 1.09);
        return (side * outwards * Ring * sin, double.Lerp(midline, -Ring * cos, Math.Pow(outwards, 3)));
    }
}
