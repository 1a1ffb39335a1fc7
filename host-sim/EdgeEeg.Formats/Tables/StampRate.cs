namespace EdgeEeg.Formats.Tables;

/// <summary>The rate that the time stamps of a table's first rows suggest, to choose among a device's rates.</summary>
/// <param name="Hz">Rows a second, long silences aside.</param>
/// <param name="Doubt">How far that may be off, as a share, since packets come in bursts or are lost.</param>
internal readonly record struct StampRate(double Hz, double Doubt)
{
    /// <summary>A device's rate is not looked for further off than this share.</summary>
    private const double FurthestShare = 0.25;

    private const double ClockShare = 0.005;
    private const double SilenceSeconds = 1.5;
    private const int TellingRows = 30_000;

    /// <summary>From a column of seconds. Null if they do not advance.</summary>
    public static StampRate? Of(string path, TableLayout layout, int column)
    {
        CellKind[] kinds = [.. Enumerable.Range(0, layout.Width)
            .Select(c => c == column ? CellKind.Number : c < column ? CellKind.Unused : CellKind.Text)];
        using var rows = new RowReader(new Table(path, layout.Dialect, layout.FirstLine, kinds));
        List<double> steps = [];
        for (double last = double.NaN; rows.Count < TellingRows && rows.Read(); last = rows.Values[column])
        {
            if (Math.Abs(rows.Values[column] - last) < SilenceSeconds)
            {
                steps.Add(rows.Values[column] - last);
            }
        }

        double span = steps.Sum();
        return !(span > 0) ? null
            : TimeColumn.AreEven(steps, out double step) ? new StampRate(1 / step, ClockShare + (step / span))
            : new StampRate(steps.Count / span, ClockShare + (2 * steps.Max() / span));
    }

    public bool Fits(double rateHz) => IsNear(rateHz) && Math.Abs(Hz - rateHz) <= rateHz * Doubt;

    public bool IsNear(double rateHz) => Math.Abs(Hz - rateHz) <= rateHz * FurthestShare;
}
