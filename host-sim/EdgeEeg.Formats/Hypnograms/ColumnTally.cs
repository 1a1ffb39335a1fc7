namespace EdgeEeg.Formats.Hypnograms;

/// <summary>What a column of a text hypnogram holds, counted in one pass.</summary>
internal sealed class ColumnTally
{
    private readonly HashSet<ScoredStage> _kinds = [];

    public int Filled { get; private set; }

    /// <summary>Cells that name a stage in words, other than unscored.</summary>
    public int Named { get; private set; }

    public int NamedKinds => _kinds.Count;

    public int Numbers { get; private set; }

    /// <summary>Cells with a time that is no bare number, or with one of Luna's marks for a time.</summary>
    public int Times { get; private set; }

    public double First { get; private set; }

    public double Last { get; private set; }

    public double Most { get; private set; } = double.MinValue;

    public bool Rises { get; private set; } = true;

    /// <summary>The difference between any two numbers in a row; NaN where it varies, and null for one.</summary>
    public double? Step { get; private set; }

    public bool IsNumeric => Numbers * 2 > Filled;

    public bool IsTimes => Times > 0 && (Times + Numbers) * 2 > Filled;

    public bool IsCounter => IsNumeric && Step is null or 1;

    public static List<ColumnTally> Of(ScoringLines lines)
    {
        var columns = new List<ColumnTally>();
        foreach (var (_, cells) in lines.Rows())
        {
            for (int i = 0; i < cells.Length; i++)
            {
                if (i == columns.Count)
                {
                    columns.Add(new ColumnTally());
                }

                columns[i].Add(cells[i]);
            }
        }

        return columns;
    }

    private void Add(string cell)
    {
        if (cell is "" or "." || Text.Numbers.MeansMissing(cell))
        {
            return;
        }

        Filled++;
        ScoringTime? time = ScoringTime.Parse(cell);
        if (time is { Kind: TimeKind.Number, Seconds: var value } && cell[0] != '+')
        {
            if (Numbers++ == 0)
            {
                First = value;
            }
            else
            {
                Rises &= value > Last;
                Step = Step == null || Step == value - Last ? value - Last : double.NaN;
            }

            (Last, Most) = (value, Math.Max(Most, value));
        }
        else if (time != null || cell is "..." or ['e', ':', _, ..])
        {
            Times++;
        }
        else if (StageNames.Parse(cell) is { } stage and not ScoredStage.Unscored)
        {
            Named++;
            _kinds.Add(stage);
        }
    }
}
