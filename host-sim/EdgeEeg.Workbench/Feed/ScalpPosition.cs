using EdgeEeg.Signal;

namespace EdgeEeg.Workbench.Feed;

/// <summary>
/// A place of the 10-10 system, seen from above, in steps of 10 % from Cz: X to the right, Y to the nose.
/// </summary>
internal readonly record struct ScalpPosition(double X, double Y)
{
    /// <summary>The ring through Fpz, T7, Oz and T8 lies four steps out.</summary>
    private const int Ring = 4;

    private static readonly (ScalpPlace Place, ScalpPosition Position)[] Places =
    [
        .. from row in "Fp AF F FC FT C T CP TP P PO O I".Split(' ')
           from ending in "z 7 8 9 10 1 2 3 4 5 6".Split(' ')
           let place = ScalpPlace.Find(row + ending)
           where place != null
           select (place, Of(row + ending)!.Value),
    ];

    public static ScalpPosition Vertex => default;

    /// <summary>In the Fp or AF row.</summary>
    public bool IsOnForehead => Y >= Ring - 1;

    public bool IsBehindFrontal => Y < 2;

    /// <summary>The place of a name such as "Fp1", "cz" or "T3", or null if it is not a scalp electrode.</summary>
    public static ScalpPosition? Of(string name)
    {
        name = name.ToUpperInvariant() switch
        {
            "T1" => "FT9",
            "T2" => "FT10",
            "T3" => "T7",
            "T4" => "T8",
            "T5" => "P7",
            "T6" => "P8",
            var other => other,
        };
        string letters = name.EndsWith('Z') ? name[..^1] : name.TrimEnd("0123456789".ToCharArray());
        int? row = letters switch
        {
            "FP" => 4,
            "AF" => 3,
            "F" => 2,
            "FC" or "FT" => 1,
            "C" or "T" => 0,
            "CP" or "TP" => -1,
            "P" => -2,
            "PO" => -3,
            "O" => -4,
            "I" => -5,
            _ => null,
        };
        string rest = name[letters.Length..];
        int number = rest == "Z" ? 0 : int.TryParse(rest, out int parsed) && parsed is >= 1 and <= 10 ? parsed : -1;
        if (row is not int y || number < 0)
        {
            return null;
        }

        // Each row runs straight from the midline to the ring, where the rows lie 18° apart. Fp1 and O1 are on it.
        int column = (number + 1) / 2;
        double outwards = Math.Abs(y) >= Ring ? column : column / (double)Ring;
        var (sin, cos) = Math.SinCos((5 - y) * Math.PI / 10);
        return new ScalpPosition(
            (number % 2 == 1 ? -1 : 1) * outwards * Ring * sin, y + (outwards * ((Ring * cos) - y)));
    }

    /// <summary>The nearest of the places that the firmware knows.</summary>
    public ScalpPlace NearestPlace()
    {
        ScalpPosition here = this;
        return Places.MinBy(known => here.DistanceTo(known.Position)).Place;
    }

    /// <summary>Rounded, so that the two sides tie exactly.</summary>
    public double DistanceTo(ScalpPosition other) => Math.Round(double.Hypot(X - other.X, Y - other.Y), 6);
}
