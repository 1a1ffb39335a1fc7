namespace EdgeEeg.Signal;

/// <summary>A position of the 10-10 system, as a row and a column of its grid.</summary>
public sealed class ScalpPlace
{
    /// <summary>The rows, from the nasion to the inion. Each is a tenth of that way behind the one before.</summary>
    [Experimental("EDGEEEG001")]
    public const int Nasion = 0, Frontopolar = 1, AnteriorFrontal = 2, Frontal = 3, FrontoCentral = 4, Central = 5,
        CentroParietal = 6, Parietal = 7, ParietoOccipital = 8, Occipital = 9, Inion = 10;

    /// <summary>
    /// The column of F7, T7 and P7, on the ring around the head. F9 and its like lie one further out.
    /// </summary>
    [Experimental("EDGEEEG001")]
    public const int OuterColumn = 4;

    private const int HighestNumber = 10;

    internal ScalpPlace(string name, int row, int column)
    {
        Name = name;
        Row = row;
        Column = column;
    }

    /// <summary>In its usual capitals, such as "Fp1" or "FCz".</summary>
    public string Name { get; }

    /// <summary>In tenths of the way from nasion to inion: 1 for Fp, 3 for F, 5 for C, 7 for P and 9 for O.</summary>
    public int Row { get; }

    /// <summary>Zero on the midline, negative on the left: -1 for F1, -2 for F3, and 2 for F4.</summary>
    public int Column { get; }

    /// <summary>
    /// Reads a name in any case. T3, T4, T5 and T6 of the 10-20 system are the places of T7, T8, P7 and P8.
    /// </summary>
    /// <returns>Null for anything else.</returns>
    [Experimental("EDGEEEG001")]
    public static ScalpPlace? Find(string name)
    {
        string letters = name.ToUpper().TrimEnd("0123456789Z".ToCharArray());
        string ending = name.Substring(letters.Length).ToLower();
        int row = RowOf(letters), number = NumberOf(ending);
        if (row < 0 || number < 0)
        {
            return null;
        }

        string spelling = (letters == "FP" ? "Fp" : letters) + ending;
        if (letters == "T" && number is >= 3 and <= 6)
        {
            return new ScalpPlace(spelling, number <= 4 ? Central : Parietal, SideOf(number) * OuterColumn);
        }

        int column = SideOf(number) * ((number + 1) / 2);
        return Exists(letters, row, column < 0 ? -column : column) ? new ScalpPlace(spelling, row, column) : null;
    }

    [Experimental("EDGEEEG001")]
    public bool IsSameAs(ScalpPlace? other) => other != null && other.Row == Row && other.Column == Column;

    private static int SideOf(int number) => number % 2 == 1 ? -1 : 1;

    private static int NumberOf(string ending)
    {
        for (int number = 1; number <= HighestNumber; number++)
        {
            if (ending == number.ToString())
            {
                return number;
            }
        }

        return ending == "z" ? 0 : -1;
    }

    private static int RowOf(string letters) => letters switch
    {
        "N" => Nasion,
        "FP" => Frontopolar,
        "AF" => AnteriorFrontal,
        "F" => Frontal,
        "FC" or "FT" => FrontoCentral,
        "C" or "T" => Central,
        "CP" or "TP" => CentroParietal,
        "P" => Parietal,
        "PO" => ParietoOccipital,
        "O" => Occipital,
        "I" => Inion,
        _ => -1,
    };

    // The three middle rows change their letters over the temporal lobes, and those at the poles are short.
    private static bool Exists(string letters, int row, int distance) => row switch
    {
        Nasion or Frontopolar or Inion => distance <= 1,
        Occipital => distance is <= 1 or OuterColumn + 1,
        FrontoCentral or Central or CentroParietal => letters.IndexOf('T') >= 0 == distance >= OuterColumn,
        _ => true,
    };
}
