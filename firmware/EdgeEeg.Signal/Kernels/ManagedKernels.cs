using EdgeEeg.Ads1299;

namespace EdgeEeg.Signal.Kernels;

/// <summary>The kernels in C#: the reference for their twins.</summary>
/// <param name="urgent">
/// Polled about every 70,000 interpreter instructions. Without a native capture task, this is how frames get read while
/// a block is being filtered.
/// </param>
internal partial class ManagedKernels(IPollable? urgent = null) : IKernels
{
    protected const long HalfQ30 = 1L << 29;

    public virtual void Dot(byte[] weights, int offset, int[] inputs, int columns, int[] sums, int rows)
    {
        for (int row = 0; row < rows; row++)
        {
            urgent?.Poll();
            int sum = 0;
            for (int column = 0; column < columns; column++)
            {
                sum += (sbyte)weights[offset++] * inputs[column];
            }

            sums[row] = sum;
        }
    }

    /// <summary>Polls, and returns the index at which a loop should do so again.</summary>
    protected int NextPoll(int index, int stretch, int end)
    {
        urgent?.Poll();
        return end - index > stretch ? index + stretch : end;
    }
}
