using EdgeEeg.Signal;

namespace EdgeEeg.Core.Tasks;

/// <summary>The FFT bands of Kim and others (2008), with delta below them.</summary>
/// <remarks>A table of bands and channels has <see cref="Cells"/> values, at [band × 16 + channel].</remarks>
[Experimental("EDGEEEG001")]
public static class TaskBands
{
    public const int Delta = 0, Theta = 1, Alpha = 2, Beta = 3, Gamma = 4;
    public const int Count = 5;

    /// <summary>The same for every layout, since a stored baseline is such a table.</summary>
    public const int Width = ChannelLayout.MostInputs;

    public const int Cells = Count * Width;

    /// <summary>How far <see cref="Level"/> bows above the straight line between two powers of two, in Q10.</summary>
    internal const int Bow = 355;

    private static readonly string[] Names = ["delta", "theta", "alpha", "beta", "gamma"];
    internal static readonly int[] EdgesHz = [1, 4, 8, 14, 31, 51];

    public static string Name(int band) => Names[band];

    public static int LowestHz(int band) => EdgesHz[band];

    /// <summary>The last bin of 1 Hz that belongs to the band.</summary>
    public static int HighestHz(int band) => EdgesHz[band + 1] - 1;

    /// <summary>
    /// The base-2 logarithm of a power in Q10, within 0.01, which is 0.03 dB. Powers below 1 count as 1.
    /// </summary>
    /// <remarks>
    /// A parabola between powers of two costs the interpreter a fifth of <see cref="Signal.Dsp.FixedPoint.Log2"/>.
    /// </remarks>
    public static int Level(long power)
    {
        // EEG seldom leaves the 31 bits that the search covers: they reach 1,000 µV RMS.
        int whole = 0;
        for (; power > int.MaxValue; power >>= 4)
        {
            whole += 4;
        }

        int value = power < 1 ? 1 : (int)power;
        int top = value >= 1 << 16 ? 16 : 0;
        top += value >> top >= 1 << 8 ? 8 : 0;
        top += value >> top >= 1 << 4 ? 4 : 0;
        top += value >> top >= 1 << 2 ? 2 : 0;
        top += value >> top >= 2 ? 1 : 0;
        int fraction = ((value << (30 - top)) >> 20) - 1024;
        return ((whole + top) << 10) + fraction + (((fraction * (1024 - fraction) * Bow) + (1 << 19)) >> 20);
    }
}
