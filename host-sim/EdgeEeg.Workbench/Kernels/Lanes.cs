using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.Arm;
using System.Runtime.Intrinsics.X86;
using EdgeEeg.Signal;

namespace EdgeEeg.Workbench.Kernels;

/// <summary>Vectors of 32-bit samples, seen as 64-bit lanes that each hold an even channel below an odd one.</summary>
/// <remarks>
/// Processors multiply only the low halves of such lanes into 64 bits. So the even channels are computed where they
/// lie and the odd ones after a shift, and no sample is ever moved between lanes.
/// </remarks>
internal static class Lanes
{
    /// <summary>The product of the lanes' signed low halves.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<long> Times(Vector<int> a, Vector<int> b)
    {
        if (Vector<int>.Count == 16 && Avx512F.IsSupported)
        {
            return Avx512F.Multiply(a.AsVector512(), b.AsVector512()).AsVector();
        }

        if (Vector<int>.Count == 8 && Avx2.IsSupported)
        {
            return Avx2.Multiply(a.AsVector256(), b.AsVector256()).AsVector();
        }

        if (Vector<int>.Count == 4 && AdvSimd.IsSupported)
        {
            return AdvSimd.MultiplyWideningLower(
                AdvSimd.ExtractNarrowingLower(a.AsVector128().AsInt64()),
                AdvSimd.ExtractNarrowingLower(b.AsVector128().AsInt64())).AsVector();
        }

        return ((Vector.AsVectorInt64(a) << 32) >> 32) * ((Vector.AsVectorInt64(b) << 32) >> 32);
    }

    /// <summary>Brings the odd channels into the low halves.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<int> Odd(Vector<int> samples) => Vector.AsVectorInt32(Vector.AsVectorInt64(samples) >>> 32);

    /// <summary>The low halves of the even and the odd channels' results, as samples again.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<int> Join(Vector<long> even, Vector<long> odd) => Halves(even, odd << 32);

    /// <summary>Sums with 30 fraction bits as samples: shifted down, and clamped to the samples' limit.</summary>
    /// <remarks>In 32-bit steps, because AVX2 can neither clamp 64 bits nor shift them with their sign.</remarks>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<int> Narrow(Vector<long> even, Vector<long> odd)
    {
        Vector<int> high = Clamp(Halves(even >>> 32, odd), (Samples.Limit / 4) + 2);
        return Clamp((high << 2) | (Join(even, odd) >>> 30), Samples.Limit);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<T> Clamp<T>(Vector<T> value, T limit)
        where T : ISignedNumber<T> => Vector.Clamp(value, new Vector<T>(-limit), new Vector<T>(limit));

    /// <summary>Each sample times a Q2.30 factor, rounded.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<int> Shear(Vector<int> samples, Vector<int> factor)
    {
        var half = new Vector<long>(1L << 29);
        Vector<long> even = (Times(samples, factor) + half) >>> 30, odd = (Times(Odd(samples), factor) + half) << 2;
        return Halves(even, odd);
    }

    /// <summary>The upper word of each sample times a factor that is the same for all.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<int> Upper(Vector<int> samples, Vector<int> factor) =>
        Halves(Times(samples, factor) >>> 32, Times(Odd(samples), factor));

    /// <summary>Each lane's low half from one vector, and its high half from the other.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<int> Halves(Vector<long> low, Vector<long> high) =>
        Vector<int>.Count == 8 && Avx2.IsSupported
            ? Avx2.Blend(low.AsVector256().AsInt32(), high.AsVector256().AsInt32(), 0b1010_1010).AsVector()
            : Vector.AsVectorInt32(Vector.ConditionalSelect(new Vector<long>(uint.MaxValue), low, high));
}
