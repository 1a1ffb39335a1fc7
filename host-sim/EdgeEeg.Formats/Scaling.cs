using System.Numerics;
using System.Runtime.InteropServices;

namespace EdgeEeg.Formats;

/// <summary>value = stored integer × gain + offset. The gain may be negative.</summary>
[Experimental("EDGEEEG001")]
public readonly record struct Scaling(double Gain, double Offset)
{
    public bool IsUsable => double.IsFinite(Gain) && double.IsFinite(Offset) && Gain != 0;

    /// <summary>The line through two points, each a stored number and its value.</summary>
    public static Scaling Through(double storedLow, double low, double storedHigh, double high)
    {
        double gain = (high - low) / (storedHigh - storedLow);
        return new Scaling(gain, low - (storedLow * gain));
    }

    /// <summary>A little-endian 24-bit integer.</summary>
    public static int Int24(ReadOnlySpan<byte> bytes, int at) =>
        bytes[at] | (bytes[at + 1] << 8) | ((sbyte)bytes[at + 2] << 16);

    public double Apply(double stored) => (stored * Gain) + Offset;

    /// <summary>Scales little-endian 16-bit integers.</summary>
    public void ApplyInt16(ReadOnlySpan<byte> bytes, Span<double> values)
    {
        ReadOnlySpan<short> stored = MemoryMarshal.Cast<byte, short>(bytes);
        int i = 0;
        for (; i <= values.Length - Vector<short>.Count; i += Vector<short>.Count)
        {
            Vector.Widen(new Vector<short>(stored[i..]), out Vector<int> low, out Vector<int> high);
            Apply(low, values[i..]);
            Apply(high, values[(i + Vector<int>.Count)..]);
        }

        for (; i < values.Length; i++)
        {
            values[i] = Apply(stored[i]);
        }
    }

    /// <summary>Scales little-endian 24-bit integers.</summary>
    public void ApplyInt24(ReadOnlySpan<byte> bytes, Span<double> values)
    {
        for (int i = 0; i < values.Length; i++)
        {
            values[i] = Apply(Int24(bytes, 3 * i));
        }
    }

    private void Apply(Vector<int> stored, Span<double> values)
    {
        Vector.Widen(Vector.ConvertToSingle(stored), out Vector<double> low, out Vector<double> high);
        ((low * Gain) + new Vector<double>(Offset)).CopyTo(values);
        ((high * Gain) + new Vector<double>(Offset)).CopyTo(values[Vector<double>.Count..]);
    }
}
