using EdgeEeg.Signal.Dsp;

namespace EdgeEeg.Signal.Kernels;

public partial class ManagedKernels
{
    protected const int PowerShift = 8;
    protected const int MostPower = 1 << 25;

    public virtual void Powers(
        int[] block, int frames, int channels, int step, int[] last, int[] powers, int[] products)
    {
        for (int channel = 0; channel < channels; channel++)
        {
            long before = last[channel];
            for (int i = channel, at = channel, steps = frames / step; steps > 0; steps--, at += channels)
            {
                long power = 0, product = 0;
                for (int end = i + (step * channels); i < end; i += channels)
                {
                    long x = block[i];
                    power += x * x;
                    product += x * before;
                    before = x;
                }

                powers[at] = SaturatePower(power >> PowerShift);
                products[at] = SaturatePower(product >> PowerShift);
            }

            last[channel] = (int)before;
        }
    }

    public virtual int Cycles(
        int[] block, int frames, int channels, int leastFrames, int leastSwing, int[] state, int[] cycles)
    {
        int listed = 0;
        for (int channel = 0, s = 0; channel < channels; channel++, s += Cycle.Size)
        {
            int length = state[s + Cycle.Frames], negative = state[s + Cycle.NegativeFrames];
            int lowest = state[s + Cycle.Lowest], lowestAt = state[s + Cycle.LowestAt];
            int highest = state[s + Cycle.Highest];
            for (int frame = 0, i = channel; frame < frames; frame++, i += channels, length++)
            {
                int x = block[i];
                if (x >= 0)
                {
                    highest = x > highest ? x : highest;
                    continue;
                }

                if (negative != length)
                {
                    int at = listed * Cycle.Size;
                    if (length >= leastFrames && (long)highest - lowest >= leastSwing
                        && at + Cycle.Size <= cycles.Length)
                    {
                        cycles[at + Cycle.Channel] = channel;
                        cycles[at + Cycle.End] = frame;
                        cycles[at + Cycle.Frames] = length;
                        cycles[at + Cycle.NegativeFrames] = negative;
                        cycles[at + Cycle.Lowest] = lowest;
                        cycles[at + Cycle.LowestAt] = lowestAt;
                        cycles[at + Cycle.Highest] = highest;
                        cycles[at + Cycle.HighestBefore] = state[s + Cycle.HighestBefore];
                        listed++;
                    }

                    state[s + Cycle.HighestBefore] = highest;
                    length = negative = lowest = highest = 0;
                }

                negative++;
                if (x < lowest)
                {
                    lowest = x;
                    lowestAt = length;
                }
            }

            state[s + Cycle.Frames] = length;
            state[s + Cycle.NegativeFrames] = negative;
            state[s + Cycle.Lowest] = lowest;
            state[s + Cycle.LowestAt] = lowestAt;
            state[s + Cycle.Highest] = highest;
        }

        return listed;
    }

    private static int SaturatePower(long sum) =>
        sum > MostPower ? MostPower : sum < -MostPower ? -MostPower : (int)sum;
}
