using System.Numerics;
using System.Runtime.CompilerServices;
using EdgeEeg.Signal;
using static EdgeEeg.Workbench.Kernels.Lanes;

namespace EdgeEeg.Workbench.Kernels;

internal sealed partial class VectorKernels
{
    [MethodImpl(Hot)]
    public override void Biquads(int[] sections, int[] state, int[] block, int frames, int channels)
    {
        if (!Suits(channels))
        {
            base.Biquads(sections, state, block, frames, channels);
            return;
        }

        // Each output waits for the one before, so the sections take turns frame by frame and their waits overlap.
        Span<Vector<int>> samples = Vectors(block, frames), memory = Vectors(state, sections.Length / 5 * 6);
        for (int i = 0; i < samples.Length; i++)
        {
            Vector<int> x = samples[i];
            for (int k = 0, at = i % Width; k + 5 <= sections.Length; k += 5, at += 6 * Width)
            {
                x = Biquad(sections.AsSpan(k, 5), memory.Slice(at, (5 * Width) + 1), x);
            }

            samples[i] = x;
        }
    }

    [MethodImpl(Hot)]
    public override void BiquadPairs(int[] sections, int[] state, int[] block, int frames, int channels)
    {
        if (!Suits(channels))
        {
            base.BiquadPairs(sections, state, block, frames, channels);
            return;
        }

        Span<Vector<int>> samples = Vectors(block, frames);
        Vector<int> half = new(1 << (PairFractionBits - 1));
        for (int pair = 0; pair < sections.Length / 10; pair++)
        {
            ReadOnlySpan<int> one = sections.AsSpan(10 * pair, 5), other = sections.AsSpan((10 * pair) + 5, 5);
            Span<Vector<int>> memory = Vectors(state, 4, 4 * pair);
            for (int part = 0; part < Width; part++)
            {
                Vector<int> next = memory[part], later = memory[Width + part];
                Vector<int> otherNext = memory[(2 * Width) + part], otherLater = memory[(3 * Width) + part];
                for (int i = part; i < samples.Length; i += Width)
                {
                    Vector<int> x = Clamp(samples[i], PairLimit) << PairFractionBits;
                    x = ShortBiquad(other, ref otherNext, ref otherLater, ShortBiquad(one, ref next, ref later, x));
                    samples[i] = (x + half) >> PairFractionBits;
                }

                (memory[part], memory[Width + part]) = (next, later);
                (memory[(2 * Width) + part], memory[(3 * Width) + part]) = (otherNext, otherLater);
            }
        }
    }

    [MethodImpl(Hot)]
    public override void Resample(
        int[] taps, int up, int down, int phase, int[] input, int[] output, int frames, int channels)
    {
        if (TryConvolve(taps, up, down, phase, input, output, frames, channels))
        {
            return;
        }

        int length = taps.Length / up;
        if (channels == 1 && length % Vector<int>.Count == 0)
        {
            ResampleOne(taps, up, down, phase, input, output.AsSpan(0, frames));
            return;
        }

        if (!Suits(channels))
        {
            base.Resample(taps, up, down, phase, input, output, frames, channels);
            return;
        }

        Span<Vector<int>> results = Vectors(output, frames);
        for (int i = 0; i < results.Length; phase += down)
        {
            (int start, int row) = Math.DivRem(phase, up);
            ReadOnlySpan<int> factors = taps.AsSpan(row * length, length);
            Span<Vector<int>> window = Vectors(input, length, start);
            for (int part = 0; part < Width; part++)
            {
                Vector<long> even = new(1L << 29), odd = even;
                for (int tap = 0; tap < factors.Length; tap++)
                {
                    Vector<int> factor = new(factors[tap]), x = window[(tap * Width) + part];
                    even += Times(x, factor);
                    odd += Times(Odd(x), factor);
                }

                results[i++] = Narrow(even, odd);
            }
        }
    }

    [MethodImpl(Hot)]
    public override void Lift(
        int[] steps, int[] state, int[] input, int first, int[] smooth, int[] detail, int pairs, int channels)
    {
        if (!Suits(channels))
        {
            base.Lift(steps, state, input, first, smooth, detail, pairs, channels);
            return;
        }

        Span<Vector<int>> from = Vectors(input, 2 * pairs, first);
        Span<Vector<int>> uppers = Vectors(smooth, pairs);
        Span<Vector<int>> lowers = Vectors(detail, pairs);
        for (int i = 0; i < uppers.Length; i++)
        {
            int at = (2 * i) - (i % Width);
            (lowers[i], uppers[i]) = (from[at] * steps[0], from[at + Width] * steps[0]);
        }

        // One rotation at a time over the whole block, so that no step waits for the one before.
        for (int step = 1; step < steps.Length; step += 2)
        {
            Vector<int> predict = new(steps[step]), update = new(steps[step + 1]);
            Span<Vector<int>> delays = step + 2 < steps.Length ? Vectors(state, 1, step / 2) : [];
            for (int i = 0; i < uppers.Length; i++)
            {
                Vector<int> upper = uppers[i] + Shear(lowers[i], predict), lower = lowers[i] + Shear(upper, update);
                uppers[i] = upper + Shear(lower, predict);
                if (!delays.IsEmpty)
                {
                    ref Vector<int> delay = ref delays[i & (Width - 1)];
                    (lower, delay) = (delay, lower);
                }

                lowers[i] = lower;
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<int> Biquad(ReadOnlySpan<int> section, Span<Vector<int>> memory, Vector<int> x)
    {
        Vector<int> b0 = new(section[0]), b1 = new(section[1]), b2 = new(section[2]);
        Vector<int> a1 = new(section[3]), a2 = new(section[4]);
        Vector<int> x1 = memory[0], x2 = memory[Width], y1 = memory[2 * Width], y2 = memory[3 * Width];
        Vector<int> e1 = memory[4 * Width], e2 = memory[5 * Width];

        // With its sign bit flipped the error term takes a plain shift. The rounding constant takes that bit out again.
        Vector<long> sign = new(long.MinValue), half = new((1L << 29) - (1L << 33));
        Vector<long> even = half + Times(b0, x) + Times(b1, x1) + Times(b2, x2) + Times(a2, y2) + Times(a1, y1)
            + (((Times(a1, e1) + Times(a2, e2)) ^ sign) >>> 30);
        Vector<long> odd = half + Times(b0, Odd(x)) + Times(b1, Odd(x1)) + Times(b2, Odd(x2))
            + Times(a2, Odd(y2)) + Times(a1, Odd(y1))
            + (((Times(a1, Odd(e1)) + Times(a2, Odd(e2))) ^ sign) >>> 30);
        Vector<int> y = Narrow(even, odd);
        memory[0] = x;
        memory[Width] = x1;
        memory[2 * Width] = y;
        memory[3 * Width] = y1;
        memory[4 * Width] = (Join(even, odd) & new Vector<int>((1 << 30) - 1)) - new Vector<int>(1 << 29);
        memory[5 * Width] = e1;
        return y;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<int> ShortBiquad(
        ReadOnlySpan<int> section, ref Vector<int> next, ref Vector<int> later, Vector<int> x)
    {
        Vector<int> y = (next + Upper(x, new(section[0]))) << 2;
        next = later + Upper(x, new(section[1])) + Upper(y, new(section[3]));
        later = Upper(x, new(section[2])) + Upper(y, new(section[4]));
        return y;
    }

    [MethodImpl(Hot)]
    private static void ResampleOne(int[] taps, int up, int down, int phase, int[] input, Span<int> output)
    {
        int length = taps.Length / up;
        for (int i = 0; i < output.Length; i++, phase += down)
        {
            (int start, int row) = Math.DivRem(phase, up);
            Vector<long> sum = Vector<long>.Zero;
            for (int tap = 0; tap < length; tap += Vector<int>.Count)
            {
                Vector<int> factors = new(taps, (row * length) + tap), x = new(input, start + tap);
                sum += Times(x, factors) + Times(Odd(x), Odd(factors));
            }

            output[i] = (int)Math.Clamp((Vector.Sum(sum) + (1L << 29)) >> 30, -Samples.Limit, Samples.Limit);
        }
    }
}
