using EdgeEeg.Signal.Dsp;

namespace EdgeEeg.Signal.Kernels;

public partial class ManagedKernels
{
    protected const int PairLimit = 1 << 21, PairFractionBits = 8;

    public virtual void Scale(int[] source, int[] target, int frames, int[] gains, int limit)
    {
        int channels = gains.Length, end = frames * channels;
        for (int channel = 0; channel < channels; channel++)
        {
            long gain = gains[channel];
            for (int i = channel; i < end; i += channels)
            {
                long value = source[i] * gain;
                target[i] = value > limit ? limit : value < -limit ? -limit : (int)value;
            }
        }
    }

    public virtual void Mix(int[] block, int frames, int[] weights, int[] output)
    {
        int channels = weights.Length, at = 0;
        for (int frame = 0; frame < frames; frame++)
        {
            long sum = FixedPoint.One / 2;
            for (int channel = 0; channel < channels; channel++)
            {
                sum += (long)weights[channel] * block[at++];
            }

            output[frame] = (int)(sum >> FixedPoint.FractionBits);
        }
    }

    public virtual void Biquads(int[] sections, int[] state, int[] block, int frames, int channels)
    {
        for (int section = 0; section < sections.Length / 5; section++)
        {
            for (int channel = 0; channel < channels; channel++)
            {
                int k = section * 5, s = (section * 6 * channels) + channel, end = frames * channels;
                long b0 = sections[k], b1 = sections[k + 1], b2 = sections[k + 2];
                long a1 = sections[k + 3], a2 = sections[k + 4];
                long x1 = state[s], x2 = state[s + channels], y1 = state[s + (2 * channels)];
                long y2 = state[s + (3 * channels)], e1 = state[s + (4 * channels)], e2 = state[s + (5 * channels)];
                for (int i = channel; i < end; i += channels)
                {
                    long x = block[i];
                    long sum =
                        (b0 * x) + (b1 * x1) + (b2 * x2) + (a1 * y1) + (a2 * y2) + (((a1 * e1) + (a2 * e2)) >> 30);
                    long y = (sum + HalfQ30) >> 30;
                    x2 = x1;
                    x1 = x;
                    e2 = e1;
                    e1 = sum - (y << 30);
                    y2 = y1;
                    y1 = y > Samples.Limit ? Samples.Limit : y < -Samples.Limit ? -Samples.Limit : y;
                    block[i] = (int)y1;
                }

                state[s] = (int)x1;
                state[s + channels] = (int)x2;
                state[s + (2 * channels)] = (int)y1;
                state[s + (3 * channels)] = (int)y2;
                state[s + (4 * channels)] = (int)e1;
                state[s + (5 * channels)] = (int)e2;
            }
        }
    }

    public virtual void BiquadPairs(int[] sections, int[] state, int[] block, int frames, int channels)
    {
        for (int section = 0; section < sections.Length / 10 * 2; section++)
        {
            int k = section * 5, end = frames * channels;
            long b0 = sections[k], b1 = sections[k + 1], b2 = sections[k + 2];
            long a1 = sections[k + 3], a2 = sections[k + 4];
            bool first = section % 2 == 0;
            for (int channel = 0, s = 2 * section * channels; channel < channels; channel++, s++)
            {
                int next = state[s], later = state[s + channels];
                for (int i = channel; i < end; i += channels)
                {
                    int x = first ? FixedPoint.Clamp(block[i], -PairLimit, PairLimit) << PairFractionBits : block[i];
                    int y = (next + (int)((b0 * x) >> 32)) << 2;
                    next = later + (int)((b1 * x) >> 32) + (int)((a1 * y) >> 32);
                    later = (int)((b2 * x) >> 32) + (int)((a2 * y) >> 32);
                    block[i] = first ? y : (y + (1 << (PairFractionBits - 1))) >> PairFractionBits;
                }

                state[s] = next;
                state[s + channels] = later;
            }
        }
    }

    public virtual void Resample(
        int[] taps, int up, int down, int phase, int[] input, int[] output, int frames, int channels)
    {
        int length = taps.Length / up;
        for (int frame = 0; frame < frames; frame++, phase += down)
        {
            int row = phase % up * length, end = row + length;
            for (int channel = 0; channel < channels; channel++)
            {
                long sum = HalfQ30;
                for (int tap = row, at = (phase / up * channels) + channel; tap < end; tap++, at += channels)
                {
                    sum += (long)taps[tap] * input[at];
                }

                sum >>= 30;
                output[(frame * channels) + channel] =
                    sum > Samples.Limit ? Samples.Limit : sum < -Samples.Limit ? -Samples.Limit : (int)sum;
            }
        }
    }

    public virtual void Lift(
        int[] steps, int[] state, int[] input, int first, int[] smooth, int[] detail, int pairs, int channels)
    {
        int sign = steps[0], last = steps.Length - 2, end = pairs * channels;
        for (int channel = 0; channel < channels; channel++)
        {
            int at = (first * channels) + channel;
            for (int i = channel; i < end; i += channels, at += 2 * channels)
            {
                int lower = input[at] * sign, upper = input[at + channels] * sign;
                for (int step = 1, delay = channel; ; step += 2, delay += channels)
                {
                    long predict = steps[step];
                    upper += (int)(((predict * lower) + HalfQ30) >> 30);
                    lower += (int)((((long)steps[step + 1] * upper) + HalfQ30) >> 30);
                    upper += (int)(((predict * lower) + HalfQ30) >> 30);
                    if (step == last)
                    {
                        break;
                    }

                    int delayed = state[delay];
                    state[delay] = lower;
                    lower = delayed;
                }

                smooth[i] = upper;
                detail[i] = lower;
            }
        }
    }
}
