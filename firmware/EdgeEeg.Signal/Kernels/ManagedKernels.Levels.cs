namespace EdgeEeg.Signal.Kernels;

public partial class ManagedKernels
{
    public void AddBands(long[] spectra, int bins, int channels, int[] edges, long[] sums)
    {
        for (int band = 0, at = 0; band < edges.Length - 1; band++)
        {
            for (int first = 0; first < channels * bins; first += bins)
            {
                long sum = sums[at];
                for (int bin = first + edges[band], end = first + edges[band + 1]; bin < end; bin++)
                {
                    sum += spectra[bin];
                }

                sums[at++] = sum;
            }
        }
    }

    public void Logarithms(long[] values, int count, int bow, int[] logarithms)
    {
        for (int i = 0; i < count; i++)
        {
            long value = values[i] < 1 ? 1 : values[i];
            int whole = 0;
            for (int step = 32; step > 0; step >>= 1)
            {
                whole += value >> (whole + step) > 0 ? step : 0;
            }

            int fraction = (int)((value << (62 - whole)) >> 46) & 0xFFFF, f = fraction >> 6;
            logarithms[i] = (whole << 16) + fraction + ((((f * (1024 - f) * bow) + (1 << 19)) >> 20) << 6);
        }
    }

    public void FollowMeans(int[] values, int mask, int ceiling, int margin, int memory, int[] counts, int[] means)
    {
        for (int channel = 0; channel < means.Length; channel++, mask >>= 1)
        {
            if ((mask & 1) != 0)
            {
                int mean = means[channel], value = values[channel], limit = (ceiling * mean) + margin;
                int count = counts[channel] < memory ? counts[channel] + 1 : memory;
                counts[channel] = count;
                means[channel] = mean + (((value > limit && count > 1 ? limit : value) - mean) / count);
            }
        }
    }
}
