using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using EdgeEeg.Ads1299;
using EdgeEeg.Device;
using EdgeEeg.Signal;
using EdgeEeg.Signal.Dsp;
using EdgeEeg.Signal.Kernels;
using static EdgeEeg.Workbench.Kernels.Lanes;

namespace EdgeEeg.Workbench.Kernels;

/// <summary>
/// The desktop's twins of the 16-channel kernels: the same bits, with the channels side by side in vectors.
/// </summary>
internal sealed partial class VectorKernels : ManagedKernels, IDeviceKernels
{
    private const int Channels = ChannelLayout.MostInputs;
    private const MethodImplOptions Hot = MethodImplOptions.AggressiveOptimization;

    private static readonly int[] AllChannels = [.. Enumerable.Range(0, Channels)];
    private static readonly int[] AllOffsets = [.. AllChannels.Select(Frame.OffsetOf)];

    private readonly FrameKernels _frames = new();
    private readonly PackKernel _packer = new();

    /// <summary>The vectors in a frame.</summary>
    private static int Width => Channels / Vector<int>.Count;

    public int CountRegular(
        byte[] frames, long[] stamps, int first, int count, int chips, int signature, int longest) =>
        _frames.CountRegular(frames, stamps, first, count, chips, signature, longest);

    public void Pack(byte[] frames, int first, int count, int[] offsets, byte[] record, int at) =>
        _packer.Pack(frames, first, count, offsets, record, at);

    [MethodImpl(Hot)]
    public void Unpack(
        byte[] frames, int first, int count, int[] offsets, int[] channels, int scale, int[] block, int at)
    {
        if (!Suits(channels.Length) || !channels.AsSpan().SequenceEqual(AllChannels)
            || !offsets.AsSpan().SequenceEqual(AllOffsets))
        {
            _frames.Unpack(frames, first, count, offsets, channels, scale, block, at);
            return;
        }

        // Four codes lie in the last 12 of 16 bytes, or in the first. Each is reversed into the top of its lane.
        Vector128<byte> early = Vector128.Create((byte)0, 2, 1, 0, 0, 5, 4, 3, 0, 8, 7, 6, 0, 11, 10, 9);
        Vector128<byte> late = early + Vector128.Create((byte)4);
        Span<Vector128<int>> target =
            MemoryMarshal.Cast<int, Vector128<int>>(block.AsSpan(at * Channels, count * Channels));
        for (int chip = 0; chip < 2 * count; chip++)
        {
            ReadOnlySpan<byte> bytes = frames.AsSpan(((2 * first) + chip) * Frame.ChipBytes, Frame.ChipBytes);
            target[2 * chip] = (Vector128.ShuffleNative(Vector128.Create(bytes[3..]), early).AsInt32() >> 8) * scale;
            target[(2 * chip) + 1] =
                (Vector128.ShuffleNative(Vector128.Create(bytes[11..]), late).AsInt32() >> 8) * scale;
        }
    }

    [MethodImpl(Hot)]
    public override void Range(int[] block, int frames, int channels, int[] extremes)
    {
        if (!Suits(channels))
        {
            base.Range(block, frames, channels, extremes);
            return;
        }

        Span<Vector<int>> samples = Vectors(block, frames), results = Vectors(extremes, 2);
        for (int part = 0; part < Width; part++)
        {
            Vector<int> lowest = new(int.MaxValue), highest = new(int.MinValue);
            for (int i = part; i < samples.Length; i += Width)
            {
                lowest = Vector.Min(lowest, samples[i]);
                highest = Vector.Max(highest, samples[i]);
            }

            (results[part], results[Width + part]) = (lowest, highest);
        }
    }

    [MethodImpl(Hot)]
    public override void AddSquares(int[] block, int frames, int channels, int shift, long[] sums, int at)
    {
        if (!Suits(channels))
        {
            base.AddSquares(block, frames, channels, shift, sums, at);
            return;
        }

        Span<Vector<int>> samples = Vectors(block, frames);
        for (int part = 0; part < Width; part++)
        {
            Vector<long> even = Vector<long>.Zero, odd = Vector<long>.Zero;
            for (int i = part; i < samples.Length; i += Width)
            {
                even += Times(samples[i], samples[i]);
                odd += Times(Odd(samples[i]), Odd(samples[i]));
            }

            for (int lane = 0; lane < Vector<long>.Count; lane++)
            {
                sums[at++] += even[lane] >> shift;
                sums[at++] += odd[lane] >> shift;
            }
        }
    }

    [MethodImpl(Hot)]
    public override void AddDifferences(int[] block, int frames, int channels, int shift, long[] sums)
    {
        const int MostFrames = 64;
        if (!Suits(channels) || frames > MostFrames)
        {
            base.AddDifferences(block, frames, channels, shift, sums);
            return;
        }

        // The lanes that stand for no pair read on into the next frame, so the last one needs another after it.
        Span<int> padded = stackalloc int[(frames + 1) * Channels];
        block.AsSpan(0, frames * Channels).CopyTo(padded);
        for (int lag = 1; lag < Channels; lag++)
        {
            for (int first = 0; first + lag < Channels; first += Vector<int>.Count)
            {
                Vector<long> even = Vector<long>.Zero, odd = Vector<long>.Zero;
                for (int i = first; i < frames * Channels; i += Channels)
                {
                    Vector<int> difference = new Vector<int>(padded[i..]) - new Vector<int>(padded[(i + lag)..]);
                    even += Times(difference, difference);
                    odd += Times(Odd(difference), Odd(difference));
                }

                for (int lane = 0; lane < Vector<int>.Count && first + lane + lag < Channels; lane++)
                {
                    sums[(lag * Channels) + first + lane] += (lane % 2 == 0 ? even : odd)[lane / 2] >> shift;
                }
            }
        }
    }

    [MethodImpl(Hot)]
    public override void Scale(int[] source, int[] target, int frames, int[] gains, int limit)
    {
        if (!Suits(gains.Length))
        {
            base.Scale(source, target, frames, gains, limit);
            return;
        }

        Span<Vector<int>> from = Vectors(source, frames), to = Vectors(target, frames);
        for (int part = 0; part < Width; part++)
        {
            Vector<int> gain = Vectors(gains, 1)[part];
            for (int i = part; i < from.Length; i += Width)
            {
                to[i] = Join(Clamp(Times(from[i], gain), limit), Clamp(Times(Odd(from[i]), Odd(gain)), limit));
            }
        }
    }

    [MethodImpl(Hot)]
    public override void Mix(int[] block, int frames, int[] weights, int[] output)
    {
        if (!Suits(weights.Length))
        {
            base.Mix(block, frames, weights, output);
            return;
        }

        Span<Vector<int>> samples = Vectors(block, frames), factors = Vectors(weights, 1);
        for (int frame = 0, i = 0; frame < frames; frame++)
        {
            Vector<long> sum = Vector<long>.Zero;
            for (int part = 0; part < Width; part++, i++)
            {
                sum += Times(samples[i], factors[part]) + Times(Odd(samples[i]), Odd(factors[part]));
            }

            output[frame] = (int)((Vector.Sum(sum) + (FixedPoint.One / 2)) >> FixedPoint.FractionBits);
        }
    }

    private static bool Suits(int channels) =>
        channels == Channels && Vector.IsHardwareAccelerated && BitConverter.IsLittleEndian;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Span<Vector<int>> Vectors(int[] block, int frames, int first = 0) =>
        MemoryMarshal.Cast<int, Vector<int>>(block.AsSpan(first * Channels, frames * Channels));
}
