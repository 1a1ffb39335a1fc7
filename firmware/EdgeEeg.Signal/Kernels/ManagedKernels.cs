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

    public int CountRegular(byte[] frames, long[] stamps, int first, int count, int signature, int longest)
    {
        urgent?.Poll();

        // A status word is checked by its first four bits and its last four.
        int signed = signature == 0 ? 0 : 0x0F0F, wanted = (signature & 0x0F) | ((signature >> 4) << 8);
        long before = count > 0 ? stamps[first] : 0;
        for (int frame = first, at = first * Frame.Bytes, end = first + count; frame < end; frame++, at += Frame.Bytes)
        {
            if (frames[at] >> 4 != 0xC || frames[at + Frame.ChipBytes] >> 4 != 0xC
                || ((frames[at + 2] | (frames[at + (Frame.ChipBytes + 2)] << 8)) & signed) != wanted
                || before + longest < (before = stamps[frame]))
            {
                return frame - first;
            }
        }

        urgent?.Poll();
        return count;
    }

    public virtual void Unpack(byte[] frames, int first, int count, int[] inputs, int scale, int[] block, int at)
    {
        int channels = inputs.Length, end = (at + count) * channels;
        for (int channel = 0; channel < channels; channel++)
        {
            int code = (first * Frame.Bytes) + Frame.OffsetOf(inputs[channel]);
            for (int i = (at * channels) + channel; i < end;)
            {
                for (int stop = NextPoll(i, 50 * channels, end); i < stop; i += channels, code += Frame.Bytes)
                {
                    block[i] = (((sbyte)frames[code] << 16) | (frames[code + 1] << 8) | frames[code + 2]) * scale;
                }
            }
        }
    }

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
