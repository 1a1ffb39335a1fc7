namespace EdgeEeg.Device;

/// <summary>Reads numbers as JSON writes them, such as -3, 250.0 or 1.7e12, in integers alone.</summary>
internal static class Decimals
{
    /// <summary>So that thousandths fit in a long.</summary>
    private const int MostWholeDigits = 15;

    private const int LargestExponent = 99;

    /// <summary>The number if it is whole to the nearest thousandth, or <see cref="Texts.NotANumber"/>.</summary>
    public static long Whole(string text)
    {
        long thousandths = Thousandths(text);
        return thousandths != Texts.NotANumber && thousandths % 1000 == 0 ? thousandths / 1000 : Texts.NotANumber;
    }

    /// <summary>A thousand times the number, rounded, or <see cref="Texts.NotANumber"/>.</summary>
    public static long Thousandths(string text)
    {
        bool negative = Texts.Begins(text, "-");
        string[] halves = text.Substring(negative ? 1 : 0).Split('e', 'E'), parts = halves[0].Split('.');
        long exponent = halves.Length == 2 ? Texts.Number(halves[1].TrimStart('+')) : 0;
        string digits = parts.Length == 2 ? parts[0] + parts[1] : parts[0];
        if (halves.Length > 2 || parts.Length > 2 || !Texts.IsDigits(digits)
            || exponent is < -LargestExponent or > LargestExponent)
        {
            return Texts.NotANumber;
        }

        string significant = digits.TrimStart('0');
        int wholeDigits = parts[0].Length + (int)exponent - (digits.Length - significant.Length);
        if (significant.Length > 0 && wholeDigits > MostWholeDigits)
        {
            return Texts.NotANumber;
        }

        long value = 0;
        int at = 0;
        for (; at < wholeDigits + 3; at++)
        {
            int digit = at < significant.Length ? significant[at] - '0' : 0;
            value = (value * 10) + digit;
        }

        value += at == wholeDigits + 3 && at < significant.Length && significant[at] >= '5' ? 1 : 0;
        return negative ? -value : value;
    }
}
