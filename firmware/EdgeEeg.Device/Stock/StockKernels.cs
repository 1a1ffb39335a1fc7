using System;
using EdgeEeg.Ads1299;
using EdgeEeg.Signal;
using EdgeEeg.Signal.Dsp;
using EdgeEeg.Signal.Kernels;

namespace EdgeEeg.Device.Stock;

/// <summary>The C# kernels, written out for the shapes of the stock profile's blocks.</summary>
/// <remarks>
/// On the interpreter a turn of a loop, or a read from an array, costs more than the arithmetic. Kernels and shapes
/// that the profile does not use are left to the reference, which does not poll.
/// </remarks>
/// <param name="urgent">
/// Polled about every 70,000 interpreter instructions, which is what the length of each stretch is chosen for. Without
/// a native capture task, this is how frames get read while a block is being filtered.
/// </param>
public sealed partial class StockKernels(IPollable urgent) : ManagedKernels, IDeviceKernels
{
    public const int Channels = 4;

    private const int DotColumns = 16;
    private const int Db4Steps = 9;

    private readonly IPollable _urgent = urgent;
    private readonly int[] _dotted = new int[DotColumns];

    public override void Mix(int[] block, int frames, int[] weights, int[] output)
    {
        if (weights.Length != Channels)
        {
            MixAny(block, frames, weights, output);
            return;
        }

        long a = weights[0], b = weights[1], c = weights[2], d = weights[3];
        for (int frame = 0, at = 0; frame < frames;)
        {
            for (int stop = NextPoll(frame, 32, frames); frame < stop; frame++, at += Channels)
            {
                output[frame] = (int)(((a * block[at]) + (b * block[at + 1]) + (c * block[at + 2])
                    + (d * block[at + 3]) + (FixedPoint.One / 2)) >> FixedPoint.FractionBits);
            }
        }
    }

    public override void Range(int[] block, int frames, int channels, int[] extremes)
    {
        if (channels != Channels || frames == 0)
        {
            RangeOfAny(block, frames, channels, extremes);
            return;
        }

        int lowA = block[0], lowB = block[1], lowC = block[2], lowD = block[3];
        int highA = lowA, highB = lowB, highC = lowC, highD = lowD, x;
        for (int i = Channels, end = frames * Channels; i < end;)
        {
            for (int stop = NextPoll(i, 38 * Channels, end); i < stop; i += Channels)
            {
                if ((x = block[i]) < lowA)
                {
                    lowA = x;
                }
                else if (x > highA)
                {
                    highA = x;
                }

                if ((x = block[i + 1]) < lowB)
                {
                    lowB = x;
                }
                else if (x > highB)
                {
                    highB = x;
                }

                if ((x = block[i + 2]) < lowC)
                {
                    lowC = x;
                }
                else if (x > highC)
                {
                    highC = x;
                }

                if ((x = block[i + 3]) < lowD)
                {
                    lowD = x;
                }
                else if (x > highD)
                {
                    highD = x;
                }
            }
        }

        extremes[0] = lowA;
        extremes[1] = lowB;
        extremes[2] = lowC;
        extremes[3] = lowD;
        extremes[4] = highA;
        extremes[5] = highB;
        extremes[6] = highC;
        extremes[7] = highD;
    }

    public override void Lift(
        int[] steps, int[] state, int[] input, int first, int[] smooth, int[] detail, int pairs, int channels)
    {
        if (channels != 1 || steps.Length != Db4Steps)
        {
            _urgent.Poll();
            base.Lift(steps, state, input, first, smooth, detail, pairs, channels);
            return;
        }

        long p0 = steps[1], u0 = steps[2], p1 = steps[3], u1 = steps[4];
        long p2 = steps[5], u2 = steps[6], p3 = steps[7], u3 = steps[8];
        int sign = steps[0], held0 = state[0], held1 = state[1], held2 = state[2];
        for (int i = 0; i < pairs;)
        {
            for (int stop = NextPoll(i, 9, pairs); i < stop; i++, first += 2)
            {
                // Each rotation takes the lower value that the one before it gave for the last pair.
                int lower = input[first] * sign, upper = input[first + 1] * sign;
                upper += (int)(((p0 * lower) + HalfQ30) >> 30);
                int next0 = lower + (int)(((u0 * upper) + HalfQ30) >> 30);
                upper += (int)(((p0 * next0) + HalfQ30) >> 30) + (int)(((p1 * held0) + HalfQ30) >> 30);
                int next1 = held0 + (int)(((u1 * upper) + HalfQ30) >> 30);
                upper += (int)(((p1 * next1) + HalfQ30) >> 30) + (int)(((p2 * held1) + HalfQ30) >> 30);
                int next2 = held1 + (int)(((u2 * upper) + HalfQ30) >> 30);
                upper += (int)(((p2 * next2) + HalfQ30) >> 30) + (int)(((p3 * held2) + HalfQ30) >> 30);
                detail[i] = lower = held2 + (int)(((u3 * upper) + HalfQ30) >> 30);
                smooth[i] = upper + (int)(((p3 * lower) + HalfQ30) >> 30);
                held0 = next0;
                held1 = next1;
                held2 = next2;
            }
        }

        state[0] = held0;
        state[1] = held1;
        state[2] = held2;
    }

    public override void Dot(byte[] weights, int offset, int[] inputs, int columns, int[] sums, int rows)
    {
        if (columns < DotColumns)
        {
            _urgent.Poll();
            base.Dot(weights, offset, inputs, columns, sums, rows);
            return;
        }

        // Sixteen columns at a time. The last pass reaches back, with zeros for the columns that are done.
        Array.Clear(sums, 0, rows);
        int[] x = _dotted;
        for (int done = 0; done < columns; done += DotColumns)
        {
            int first = done + DotColumns <= columns ? done : columns - DotColumns;
            Array.Copy(inputs, first, x, 0, DotColumns);
            Array.Clear(x, 0, done - first);
            int a = x[0], b = x[1], c = x[2], d = x[3], e = x[4], f = x[5], g = x[6], h = x[7];
            int i = x[8], j = x[9], k = x[10], l = x[11], m = x[12], n = x[13], o = x[14], p = x[15];
            for (int row = 0, at = offset + first; row < rows;)
            {
                for (int stop = NextPoll(row, 8, rows); row < stop; row++, at += columns)
                {
                    sums[row] = sums[row] + ((sbyte)weights[at] * a) + ((sbyte)weights[at + 1] * b)
                        + ((sbyte)weights[at + 2] * c) + ((sbyte)weights[at + 3] * d) + ((sbyte)weights[at + 4] * e)
                        + ((sbyte)weights[at + 5] * f) + ((sbyte)weights[at + 6] * g) + ((sbyte)weights[at + 7] * h)
                        + ((sbyte)weights[at + 8] * i) + ((sbyte)weights[at + 9] * j) + ((sbyte)weights[at + 10] * k)
                        + ((sbyte)weights[at + 11] * l) + ((sbyte)weights[at + 12] * m) + ((sbyte)weights[at + 13] * n)
                        + ((sbyte)weights[at + 14] * o) + ((sbyte)weights[at + 15] * p);
                }
            }
        }
    }
}
