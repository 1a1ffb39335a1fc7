using System.Globalization;
using System.Runtime.CompilerServices;
using System.Text;

namespace EdgeEeg.Formats.Text;

/// <summary>Decimal numbers in bytes, the same in every locale. Thousands are never grouped.</summary>
[Experimental("EDGEEEG001")]
public static class Numbers
{
    /// <summary>No number or time is longer.</summary>
    public const int LongestCell = 400;

    /// <summary>Below this, another digit still fits in a long.</summary>
    private const long RoomForDigit = long.MaxValue / 10;

    /// <summary>The powers of ten that a double holds exactly.</summary>
    private static ReadOnlySpan<double> Powers =>
    [
        1e0, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11,
        1e12, 1e13, 1e14, 1e15, 1e16, 1e17, 1e18, 1e19, 1e20, 1e21, 1e22,
    ];

    /// <summary>Reads the number that follows any spaces at <paramref name="at"/>.</summary>
    /// <remarks>Exact up to 15 digits, and within a unit in the last place beyond.</remarks>
    /// <returns>Where it ends, or -1 if there is none.</returns>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Read(ReadOnlySpan<byte> text, int at, byte decimalMark, out double value)
    {
        while ((uint)at < (uint)text.Length && text[at] == ' ')
        {
            at++;
        }

        int isNegative = (uint)at < (uint)text.Length && text[at] == '-' ? 1 : 0;
        int first = at += isNegative;
        long digits = 0;
        int exponent = 0;
        for (; IsDigit(text, at); at++)
        {
            (digits, exponent) = digits < RoomForDigit ? ((digits * 10) + (text[at] - '0'), 0) : (digits, exponent + 1);
        }

        if ((uint)at < (uint)text.Length && text[at] == decimalMark && IsDigit(text, at + 1))
        {
            for (at++; IsDigit(text, at); at++)
            {
                (digits, exponent) = digits < RoomForDigit
                    ? ((digits * 10) + (text[at] - '0'), exponent - 1)
                    : (digits, exponent);
            }
        }

        if (at == first)
        {
            value = 0;
            return -1;
        }

        if ((uint)at < (uint)text.Length && (text[at] | 0x20) == 'e')
        {
            (at, exponent) = ReadExponent(text, at, exponent);
        }

        digits = (digits ^ -isNegative) + isNegative;
        value = (uint)-exponent < (uint)Powers.Length ? digits / Powers[-exponent] : Scale(digits, exponent);
        return at;
    }

    /// <summary>
    /// A whole cell as a number, also with a plus, a typographic minus or a bare decimal mark at its end.
    /// </summary>
    public static double? Parse(ReadOnlySpan<byte> cell, byte decimalMark)
    {
        double sign = cell.StartsWith("\u2212"u8) ? -1 : 1;
        int first = sign < 0 ? "\u2212"u8.Length : cell.StartsWith("+"u8) ? 1 : 0;
        cell = decimalMark == '.' && cell is [.., >= (byte)'0' and <= (byte)'9', (byte)'.']
            && cell.Count(decimalMark) == 1 ? cell[..^1] : cell;
        return Read(cell, first, decimalMark, out double value) == cell.Length ? sign * value : null;
    }

    /// <summary>A cell with either decimal mark, where there is no doubt that it has no grouped thousands.</summary>
    public static double? Parse(string? cell) =>
        cell?.Length <= LongestCell
            && Parse(Encoding.UTF8.GetBytes(cell.Replace(',', '.').Trim()), (byte)'.') is double value
        && double.IsFinite(value) ? value : null;

    /// <summary>How programs and spreadsheets write a value that they do not have.</summary>
    public static bool MeansMissing(string cell) => cell.TrimStart('-', '+').ToUpperInvariant() is
        "NAN" or "NA" or "N/A" or "NULL" or "NONE" or "INF" or "INFINITY" or "∞"
        or "#N/A" or "#NV" or "#VALUE!" or "#DIV/0!" or "#NUM!" or "#REF!";

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool IsDigit(ReadOnlySpan<byte> text, int at) =>
        (uint)at < (uint)text.Length && (uint)(text[at] - '0') <= 9;

    private static (int End, int Exponent) ReadExponent(ReadOnlySpan<byte> text, int letter, int exponent)
    {
        int first = letter + (text[(letter + 1)..] is [(byte)'-' or (byte)'+', ..] ? 2 : 1), at = first, stated = 0;
        for (; IsDigit(text, at); at++)
        {
            stated = Math.Min((stated * 10) + (text[at] - '0'), 9999);
        }

        return at == first ? (letter, exponent) : (at, exponent + (text[letter + 1] == '-' ? -stated : stated));
    }

    private static double Scale(long digits, int exponent) =>
        (uint)exponent < (uint)Powers.Length ? digits * Powers[exponent]
        : exponent is < 0 and >= -44 ? digits / Powers[22] / Powers[-exponent - 22]
        : double.Parse(FormattableString.Invariant($"{digits}e{exponent}"), CultureInfo.InvariantCulture);
}
