namespace EdgeEeg.Signal.Dsp;

/// <summary>Scalar arithmetic in Q16, for the few numbers that describe a whole block.</summary>
[Experimental("EDGEEEG001")]
public static class FixedPoint
{
    public const int FractionBits = 16;
    public const int One = 1 << FractionBits;

    public static int Clamp(int value, int lowest, int highest) =>
        value < lowest ? lowest : value > highest ? highest : value;

    /// <summary>The base-2 logarithm in Q16, at most 2^-15 too low. Values below 1 count as 1.</summary>
    public static int Log2(long value)
    {
        int whole = 0;
        for (int step = 32; step > 0; step >>= 1)
        {
            if (value >> (whole + step) > 0)
            {
                whole += step;
            }
        }

        // Squaring a mantissa in [1, 2) doubles its logarithm, which brings the next bit before the point.
        long mantissa = whole > 30 ? value >> (whole - 30) : (value < 1 ? 1 : value) << (30 - whole);
        int result = whole;
        for (int bit = 0; bit < FractionBits; bit++)
        {
            mantissa = (mantissa * mantissa) >> 30;
            int carry = (int)(mantissa >> 31);
            mantissa >>= carry;
            result = (result << 1) | carry;
        }

        return result;
    }
}
