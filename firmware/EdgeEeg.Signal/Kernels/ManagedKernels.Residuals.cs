namespace EdgeEeg.Signal.Kernels;

public partial class ManagedKernels
{
    private const int LargestFitted = 1 << 17;

    public void AddResidualLogs(int[] block, int channels, int length, int step, int windows, int weight, int[] sums)
    {
        int logSquaredLength = 2 * QuickLog2(length);
        for (int channel = 0; channel < channels; channel++)
        {
            // Σ x, Σ i x and Σ x² slide along, with i counted from the window's start. It starts empty, before the
            // block.
            long total = 0, moment = 0, squares = 0;
            for (int window = 0, next = 0; window < windows; window++)
            {
                for (int end = (window * step) + length; next < end; next++)
                {
                    long entering = Fitted(block[(next * channels) + channel]);
                    long leaving = next < length ? 0 : Fitted(block[((next - length) * channels) + channel]);
                    total += entering - leaving;
                    moment += (length * entering) - total;
                    squares += (entering * entering) - (leaving * leaving);
                }

                long tilt = (2 * moment) - ((length - 1) * total);
                long residual = (length * squares) - (total * total) - (tilt * tilt / ((length * length) - 1) * 3);
                int shift = 0;
                while (residual >> shift >= 1 << 23)
                {
                    shift += 8;
                }

                int log = QuickLog2(residual < 1 ? 1 : (int)(residual >> shift)) + (shift << 10) - logSquaredLength;
                sums[(window * channels) + channel] += (int)((((long)weight * log) + 512) >> 10);
            }
        }
    }

    private static int Fitted(int sample) =>
        sample > LargestFitted ? LargestFitted : sample < -LargestFitted ? -LargestFitted : sample;
}
