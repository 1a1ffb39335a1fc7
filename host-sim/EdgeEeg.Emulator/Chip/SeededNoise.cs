using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace EdgeEeg.Emulator.Chip;

/// <summary>Eight independent streams of white noise, the same on every machine.</summary>
/// <remarks>
/// A value is a hash of its position, so skipping costs nothing. It is the sum of the hash's four bytes: nearly
/// Gaussian, and 6.9 times its rms from peak to peak, where the datasheet's noise tables have 7.
/// </remarks>
[Experimental("EDGEEEG001")]
public readonly struct SeededNoise(int seed, Vector256<uint> streams)
{
    private const float ByteSumMean = 510;
    private const float ByteSumRms = 147.8f;

    private readonly Vector256<uint> _keys = Mix(Mix(Vector256.Create((uint)seed)) + streams);

    /// <summary>The streams from eight times the group's number on.</summary>
    public SeededNoise(int seed, int group)
        : this(seed, Vector256.CreateSequence((uint)group * 8, 1u))
    {
    }

    /// <summary>The values at one position, with a mean of 0 and an rms of 1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector256<float> At(long position)
    {
        var bits = Mix(Vector256.Create((uint)position * 0x9E3779B9) ^ _keys);
        var evenBytes = Vector256.Create(0x00FF00FFu);
        var pairs = (bits & evenBytes) + ((bits >> 8) & evenBytes);
        var sums = (pairs & Vector256.Create(0xFFFFu)) + (pairs >> 16);
        return (Vector256.ConvertToSingle(sums.AsInt32()) - Vector256.Create(ByteSumMean)) * (1 / ByteSumRms);
    }

    /// <summary>Multiplies and folds, with the constants of MurmurHash3's last step.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<uint> Mix(Vector256<uint> bits)
    {
        bits = (bits ^ (bits >> 16)) * 0x85EBCA6B;
        bits = (bits ^ (bits >> 13)) * 0xC2B2AE35;
        return bits ^ (bits >> 16);
    }
}
