using EdgeEeg.Signal.Inference;

namespace EdgeEeg.Training.Networks;

/// <summary>A positive factor as the device applies it: a multiplication, then a shift to the right.</summary>
public readonly record struct Scale(byte Multiplier, byte Shift)
{
    public double Value => Math.ScaleB(Multiplier, -Shift);

    /// <summary>The nearest scale that is not smaller, for factors up to 127.</summary>
    public static Scale AtLeast(double factor)
    {
        int shift = Model.MaxShift;
        while (shift > 1 && Math.ScaleB(factor, shift) > byte.MaxValue)
        {
            shift--;
        }

        return new Scale((byte)Math.Clamp(Math.Ceiling(Math.ScaleB(factor, shift)), 1, byte.MaxValue), (byte)shift);
    }
}
