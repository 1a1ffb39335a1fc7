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

    private const int Taps = 40;
    private const int Db4Steps = 9;

    private readonly IPollable _urgent = urgent;
    private readonly int[] _window = new int[Taps];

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

    public override void Resample(
        int[] taps, int up, int down, int phase, int[] input, int[] output, int frames, int channels)
    {
        if (channels != 1 || taps.Length != up * Taps)
        {
            _urgent.Poll();
            base.Resample(taps, up, down, phase, input, output, frames, channels);
            return;
        }

        // Outputs that lie "up" apart share a row of taps.
        int[] x = _window;
        for (int first = 0; first < up; first++, phase += down)
        {
            int row = phase % up * Taps, at = phase / up;
            long t0 = taps[row], t1 = taps[row + 1], t2 = taps[row + 2], t3 = taps[row + 3];
            long t4 = taps[row + 4], t5 = taps[row + 5], t6 = taps[row + 6], t7 = taps[row + 7];
            long t8 = taps[row + 8], t9 = taps[row + 9], t10 = taps[row + 10], t11 = taps[row + 11];
            long t12 = taps[row + 12], t13 = taps[row + 13], t14 = taps[row + 14], t15 = taps[row + 15];
            long t16 = taps[row + 16], t17 = taps[row + 17], t18 = taps[row + 18], t19 = taps[row + 19];
            long t20 = taps[row + 20], t21 = taps[row + 21], t22 = taps[row + 22], t23 = taps[row + 23];
            long t24 = taps[row + 24], t25 = taps[row + 25], t26 = taps[row + 26], t27 = taps[row + 27];
            long t28 = taps[row + 28], t29 = taps[row + 29], t30 = taps[row + 30], t31 = taps[row + 31];
            long t32 = taps[row + 32], t33 = taps[row + 33], t34 = taps[row + 34], t35 = taps[row + 35];
            long t36 = taps[row + 36], t37 = taps[row + 37], t38 = taps[row + 38], t39 = taps[row + 39];
            for (int frame = first; frame < frames;)
            {
                for (int stop = NextPoll(frame, 5 * up, frames); frame < stop; frame += up, at += down)
                {
                    Array.Copy(input, at, x, 0, Taps);
                    long sum = HalfQ30
                        + (t0 * x[0]) + (t1 * x[1]) + (t2 * x[2]) + (t3 * x[3]) + (t4 * x[4])
                        + (t5 * x[5]) + (t6 * x[6]) + (t7 * x[7]) + (t8 * x[8]) + (t9 * x[9])
                        + (t10 * x[10]) + (t11 * x[11]) + (t12 * x[12]) + (t13 * x[13]) + (t14 * x[14])
                        + (t15 * x[15]) + (t16 * x[16]) + (t17 * x[17]) + (t18 * x[18]) + (t19 * x[19])
                        + (t20 * x[20]) + (t21 * x[21]) + (t22 * x[22]) + (t23 * x[23]) + (t24 * x[24])
                        + (t25 * x[25]) + (t26 * x[26]) + (t27 * x[27]) + (t28 * x[28]) + (t29 * x[29])
                        + (t30 * x[30]) + (t31 * x[31]) + (t32 * x[32]) + (t33 * x[33]) + (t34 * x[34])
                        + (t35 * x[35]) + (t36 * x[36]) + (t37 * x[37]) + (t38 * x[38]) + (t39 * x[39]);
                    sum >>= 30;
                    output[frame] =
                        sum > Samples.Limit ? Samples.Limit : sum < -Samples.Limit ? -Samples.Limit : (int)sum;
                }
            }
        }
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
        // First the columns that are left over, then eight at a time.
        int whole = columns / 8 * 8;
        for (int row = 0; row < rows;)
        {
            for (int stop = NextPoll(row, 8, rows); row < stop; row++)
            {
                int sum = 0;
                for (int column = whole, at = offset + (row * columns); column < columns; column++)
                {
                    sum += (sbyte)weights[at + column] * inputs[column];
                }

                sums[row] = sum;
            }
        }

        for (int column = 0; column < whole; column += 8)
        {
            int a = inputs[column], b = inputs[column + 1], c = inputs[column + 2], d = inputs[column + 3];
            int e = inputs[column + 4], f = inputs[column + 5], g = inputs[column + 6], h = inputs[column + 7];
            for (int row = 0, at = offset + column; row < rows;)
            {
                for (int stop = NextPoll(row, 16, rows); row < stop; row++, at += columns)
                {
                    sums[row] = sums[row] + ((sbyte)weights[at] * a) + ((sbyte)weights[at + 1] * b)
                        + ((sbyte)weights[at + 2] * c) + ((sbyte)weights[at + 3] * d) + ((sbyte)weights[at + 4] * e)
                        + ((sbyte)weights[at + 5] * f) + ((sbyte)weights[at + 6] * g) + ((sbyte)weights[at + 7] * h);
                }
            }
        }
    }
}
