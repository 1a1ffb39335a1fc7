using System.Text.RegularExpressions;

namespace EdgeEeg.Formats.Text;

/// <summary>Sees a table's times, and refuses one such as 1,200 if its mark may just as well group thousands.</summary>
[Experimental("EDGEEEG001")]
public sealed partial class ThousandsCheck(string path)
{
    private (long Line, string Cell)? _withComma, _withPoint;
    private bool _commaIsDecimal, _pointIsDecimal, _hasWholeNumber;

    public void Add(long line, string cell)
    {
        if (Numbers.Parse(cell) is not double value)
        {
            return;
        }

        bool hasComma = cell.Contains(','), hasPoint = cell.Contains('.');
        if (!Grouped().IsMatch(cell))
        {
            _commaIsDecimal |= hasComma;
            _pointIsDecimal |= hasPoint;
            _hasWholeNumber |= !hasComma && !hasPoint && value != 0;
        }
        else if (hasComma)
        {
            _withComma ??= (line, cell);
        }
        else
        {
            _withPoint ??= (line, cell);
        }
    }

    /// <summary>A point is decimal unless commas are. A comma is, if it is elsewhere or every time has one.</summary>
    /// <exception cref="InputException">A time can be read in two ways.</exception>
    public void Complete()
    {
        (long Line, string Cell)? doubtful =
            _commaIsDecimal ? (_pointIsDecimal ? null : _withPoint)
            : _pointIsDecimal || _hasWholeNumber ? _withComma
            : null;
        if (doubtful is var (line, cell))
        {
            throw new InputException(
                path, $"has the time {cell} in line {line}, which may be thousands or a fraction; save the table "
                + "without separators of thousands, and with a decimal point");
        }
    }

    [GeneratedRegex(@"^[1-9][0-9]{0,2}[.,][0-9]{3}$")]
    private static partial Regex Grouped();
}
