using EdgeEeg.Signal;
using EdgeEeg.Signal.Dsp;

namespace EdgeEeg.Device.Stock;

// The kernels that gain nothing from being written out. They are only cut into stretches between polls.
public sealed partial class StockKernels
{
    private const int MomentsPerPoll = 13, FilteredPerPoll = 25, MixedPerPoll = 21;

    public override void Scale(int[] source, int[] target, int frames, int[] gains, int limit)
    {
        _urgent.Poll();
        base.Scale(source, target, frames, gains, limit);
    }

    public override void AddMoments(int[] values, int count, long[] sums, int at)
    {
        for (int i = 0; i < count;)
        {
            AddMomentsOf(values, i, i = NextPoll(i, MomentsPerPoll, count), sums, at);
        }
    }

    public override void Biquads(int[] sections, int[] state, int[] block, int frames, int channels)
    {
        if (channels != 1)
        {
            base.Biquads(sections, state, block, frames, channels);
            return;
        }

        for (int k = 0, s = 0; k + 5 <= sections.Length; k += 5, s += 6)
        {
            long b0 = sections[k], b1 = sections[k + 1], b2 = sections[k + 2];
            long a1 = sections[k + 3], a2 = sections[k + 4], x1 = state[s], x2 = state[s + 1];
            long y1 = state[s + 2], y2 = state[s + 3], e1 = state[s + 4], e2 = state[s + 5];
            for (int i = 0; i < frames;)
            {
                for (int stop = NextPoll(i, FilteredPerPoll, frames); i < stop; i++)
                {
                    long sum = (b2 * x2) + (b1 * (x2 = x1)) + (b0 * (x1 = block[i])) + (a2 * y2) + (a1 * (y2 = y1))
                        + (((a2 * e2) + (a1 * (e2 = e1))) >> 30);
                    y1 = (sum + HalfQ30) >> 30;
                    e1 = sum - (y1 << 30);
                    if (y1 is > Samples.Limit or < -Samples.Limit)
                    {
                        y1 = y1 > 0 ? Samples.Limit : -Samples.Limit;
                    }

                    block[i] = (int)y1;
                }
            }

            state[s] = (int)x1;
            state[s + 1] = (int)x2;
            state[s + 2] = (int)y1;
            state[s + 3] = (int)y2;
            state[s + 4] = (int)e1;
            state[s + 5] = (int)e2;
        }
    }

    private void MixAny(int[] block, int frames, int[] weights, int[] output)
    {
        for (int frame = 0, at = 0; frame < frames;)
        {
            for (int stop = NextPoll(frame, MixedPerPoll, frames); frame < stop; frame++)
            {
                long sum = FixedPoint.One / 2;
                foreach (long weight in weights)
                {
                    sum += weight * block[at++];
                }

                output[frame] = (int)(sum >> FixedPoint.FractionBits);
            }
        }
    }

    private void RangeOfAny(int[] block, int frames, int channels, int[] extremes)
    {
        _urgent.Poll();
        for (int channel = 0; channel < channels; channel++)
        {
            RangeOf(block, frames, channels, channel, extremes);
            _urgent.Poll();
        }
    }

    /// <summary>Polls, and returns the index at which a loop should do so again.</summary>
    private int NextPoll(int index, int stretch, int end)
    {
        _urgent.Poll();
        return end - index > stretch ? index + stretch : end;
    }
}
