using EdgeEeg.Signal;

namespace EdgeEeg.Device.Stock;

// The stager's resampler, from 250 to 100 Hz. Its window slides through locals, so each input is read from its array
// once instead of 16 times, and taps that mirror each other share a product.
public sealed partial class StockKernels
{
    private const int Up = 2, Down = 5, Taps = 40, ResampledPerPoll = 8;

    public override void Resample(
        int[] taps, int up, int down, int phase, int[] input, int[] output, int frames, int channels)
    {
        if (channels != 1 || up != Up || down != Down || phase != 0 || frames == 0 || frames % Up != 0
            || !AreMirrored(taps))
        {
            _urgent.Poll();
            base.Resample(taps, up, down, phase, input, output, frames, channels);
            return;
        }

        long a0 = taps[0], a1 = taps[1], a2 = taps[2], a3 = taps[3], a4 = taps[4];
        long a5 = taps[5], a6 = taps[6], a7 = taps[7], a8 = taps[8], a9 = taps[9];
        long a10 = taps[10], a11 = taps[11], a12 = taps[12], a13 = taps[13], a14 = taps[14];
        long a15 = taps[15], a16 = taps[16], a17 = taps[17], a18 = taps[18], a19 = taps[19];
        long last = taps[39];
        long b0 = taps[40], b1 = taps[41], b2 = taps[42], b3 = taps[43], b4 = taps[44];
        long b5 = taps[45], b6 = taps[46], b7 = taps[47], b8 = taps[48], b9 = taps[49];
        long b10 = taps[50], b11 = taps[51], b12 = taps[52], b13 = taps[53], b14 = taps[54];
        long b15 = taps[55], b16 = taps[56], b17 = taps[57], b18 = taps[58], b19 = taps[59];
        long x5 = input[0], x6 = input[1], x7 = input[2], x8 = input[3], x9 = input[4];
        long x10 = input[5], x11 = input[6], x12 = input[7], x13 = input[8], x14 = input[9];
        long x15 = input[10], x16 = input[11], x17 = input[12], x18 = input[13], x19 = input[14];
        long x20 = input[15], x21 = input[16], x22 = input[17], x23 = input[18], x24 = input[19];
        long x25 = input[20], x26 = input[21], x27 = input[22], x28 = input[23], x29 = input[24];
        long x30 = input[25], x31 = input[26], x32 = input[27], x33 = input[28], x34 = input[29];
        long x35 = input[30], x36 = input[31], x37 = input[32], x38 = input[33], x39 = input[34];
        long x40 = input[35], x41 = input[36];
        for (int frame = 0, at = 37; frame < frames;)
        {
            for (int stop = NextPoll(frame, ResampledPerPoll, frames); frame < stop; at += Down)
            {
                long x0 = x5, x1 = x6, x2 = x7, x3 = x8, x4 = x9;
                x5 = x10;
                x6 = x11;
                x7 = x12;
                x8 = x13;
                x9 = x14;
                x10 = x15;
                x11 = x16;
                x12 = x17;
                x13 = x18;
                x14 = x19;
                x15 = x20;
                x16 = x21;
                x17 = x22;
                x18 = x23;
                x19 = x24;
                x20 = x25;
                x21 = x26;
                x22 = x27;
                x23 = x28;
                x24 = x29;
                x25 = x30;
                x26 = x31;
                x27 = x32;
                x28 = x33;
                x29 = x34;
                x30 = x35;
                x31 = x36;
                x32 = x37;
                x33 = x38;
                x34 = x39;
                x35 = x40;
                x36 = x41;
                x37 = input[at];
                x38 = input[at + 1];
                x39 = input[at + 2];
                x40 = input[at + 3];
                x41 = input[at + 4];
                long sum = HalfQ30 + (a19 * x19) + (last * x39)
                    + (a0 * (x0 + x38)) + (a1 * (x1 + x37)) + (a2 * (x2 + x36)) + (a3 * (x3 + x35))
                    + (a4 * (x4 + x34)) + (a5 * (x5 + x33)) + (a6 * (x6 + x32)) + (a7 * (x7 + x31))
                    + (a8 * (x8 + x30)) + (a9 * (x9 + x29)) + (a10 * (x10 + x28)) + (a11 * (x11 + x27))
                    + (a12 * (x12 + x26)) + (a13 * (x13 + x25)) + (a14 * (x14 + x24)) + (a15 * (x15 + x23))
                    + (a16 * (x16 + x22)) + (a17 * (x17 + x21)) + (a18 * (x18 + x20));
                sum >>= 30;
                output[frame++] =
                    sum > Samples.Limit ? Samples.Limit : sum < -Samples.Limit ? -Samples.Limit : (int)sum;
                sum = HalfQ30
                    + (b0 * (x2 + x41)) + (b1 * (x3 + x40)) + (b2 * (x4 + x39)) + (b3 * (x5 + x38))
                    + (b4 * (x6 + x37)) + (b5 * (x7 + x36)) + (b6 * (x8 + x35)) + (b7 * (x9 + x34))
                    + (b8 * (x10 + x33)) + (b9 * (x11 + x32)) + (b10 * (x12 + x31)) + (b11 * (x13 + x30))
                    + (b12 * (x14 + x29)) + (b13 * (x15 + x28)) + (b14 * (x16 + x27)) + (b15 * (x17 + x26))
                    + (b16 * (x18 + x25)) + (b17 * (x19 + x24)) + (b18 * (x20 + x23)) + (b19 * (x21 + x22));
                sum >>= 30;
                output[frame++] =
                    sum > Samples.Limit ? Samples.Limit : sum < -Samples.Limit ? -Samples.Limit : (int)sum;
            }
        }
    }

    /// <summary>Whether the first row, without its last tap, and the second read the same backwards.</summary>
    private bool AreMirrored(int[] taps)
    {
        _urgent.Poll();
        bool mirrored = taps.Length == Up * Taps;
        for (int tap = 0; mirrored && tap < Taps / 2; tap++)
        {
            mirrored = taps[tap] == taps[Taps - 2 - tap] && taps[Taps + tap] == taps[(2 * Taps) - 1 - tap];
        }

        return mirrored;
    }
}
