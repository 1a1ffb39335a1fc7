namespace EdgeEeg.Signal.Kernels;

public partial class ManagedKernels
{
    public virtual void Range(int[] block, int frames, int channels, int[] extremes)
    {
        for (int channel = 0; channel < channels; channel++)
        {
            RangeOf(block, frames, channels, channel, extremes);
        }
    }

    public virtual void AddSquares(int[] block, int frames, int channels, int shift, long[] sums, int at)
    {
        int end = frames * channels;
        for (int channel = 0; channel < channels; channel++)
        {
            long sum = 0;
            for (int i = channel; i < end; i += channels)
            {
                long value = block[i];
                sum += value * value;
            }

            sums[at + channel] = sums[at + channel] + (sum >> shift);
        }
    }

    public virtual void AddDifferences(int[] block, int frames, int channels, int shift, long[] sums)
    {
        for (int lag = 1, end = frames * channels; lag < channels; lag++)
        {
            for (int channel = 0, at = lag * channels; channel + lag < channels; channel++, at++)
            {
                long sum = 0;
                for (int i = channel; i < end; i += channels)
                {
                    int difference = block[i] - block[i + lag];
                    sum += (long)difference * difference;
                }

                sums[at] = sums[at] + (sum >> shift);
            }
        }
    }

    public virtual void AddMoments(int[] values, int count, long[] sums, int at) =>
        AddMomentsOf(values, 0, count, sums, at);

    protected static void RangeOf(int[] block, int frames, int channels, int channel, int[] extremes)
    {
        int lowest = int.MaxValue, highest = int.MinValue;
        for (int i = channel, end = frames * channels; i < end; i += channels)
        {
            int value = block[i];
            if (value < lowest)
            {
                lowest = value;
            }

            if (value > highest)
            {
                highest = value;
            }
        }

        extremes[channel] = lowest;
        extremes[channels + channel] = highest;
    }

    protected static void AddMomentsOf(int[] values, int first, int end, long[] sums, int at)
    {
        long total = sums[at], squares = sums[at + 1], weighted = sums[at + 2];
        for (int i = first; i < end; i++)
        {
            int value = ((values[i] >> 7) + 1) >> 1;
            long square = (long)value * value;
            total += value;
            squares += square;
            weighted += square * QuickLog2(value < 0 ? -value : value);
        }

        sums[at] = total;
        sums[at + 1] = squares;
        sums[at + 2] = weighted;
    }

    /// <summary>log2 in Q10 of 1 to 2^23, within 0.0015.</summary>
    private static int QuickLog2(int value)
    {
        int whole = value >= 1 << 12 ? (value >= 1 << 18 ? 18 : 12) : value >= 1 << 6 ? 6 : 0, top = value >> whole;
        whole += top >= 8 ? (top >= 32 ? 5 : top >= 16 ? 4 : 3) : top >= 4 ? 2 : top >= 2 ? 1 : 0;

        // With f the mantissa less one in Q14, log2(1 + f) is nearly f + f (1 - f) (0.4229 - 0.1592 f).
        int f = ((value << (23 - whole)) >> 9) & 0x3FFF;
        int bow = (((f * (0x4000 - f)) >> 14) * (6929 - ((2608 * f) >> 14))) >> 14;
        return (whole << 10) + ((f + bow + 8) >> 4);
    }
}
