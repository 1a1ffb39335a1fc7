using EdgeEeg.Ads1299;

namespace EdgeEeg.Device.Stock;

public sealed partial class StockKernels
{
    private const int UnpackedCodesPerPoll = 50;

    public int CountRegular(byte[] frames, long[] stamps, int first, int count, int chips, int signature, int longest)
    {
        _urgent.Poll();

        // A status word is checked by its first four bits and its last four. A single chip is checked twice.
        int last = (chips - 1) * Frame.ChipBytes, lastLevels = last + 2, signed = signature == 0 ? 0 : 0x0F0F;
        int wanted = (signature & 0x0F) | (((signature >> (4 * (chips - 1))) & 0x0F) << 8);
        long before = count > 0 ? stamps[first] : 0;
        for (int frame = first, at = first * Frame.Bytes, end = first + count; frame < end; frame++, at += Frame.Bytes)
        {
            if (frames[at] >> 4 != Frame.StatusMark || frames[at + last] >> 4 != Frame.StatusMark
                || ((frames[at + 2] | (frames[at + lastLevels] << 8)) & signed) != wanted
                || before + longest < (before = stamps[frame]))
            {
                return frame - first;
            }
        }

        return count;
    }

    public void Unpack(
        byte[] frames, int first, int count, int[] offsets, int[] channels, int scale, int[] block, int at)
    {
        // One channel at a time: five frames at once where the block has the usual width, and then the rest.
        byte[] b = frames;
        int width = channels.Length, end = (at + count) * width;
        int unrolledEnd = width == Channels ? end - (count % 5 * Channels) : 0;
        for (int channel = 0; channel < width; channel++)
        {
            int k = (first * Frame.Bytes) + offsets[channels[channel]], i = (at * width) + channel;
            while (i < unrolledEnd)
            {
                int stop = NextPoll(i, UnpackedCodesPerPoll * Channels, unrolledEnd);
                for (; i < stop; i += 5 * Channels, k += 5 * Frame.Bytes)
                {
                    block[i] = (((sbyte)b[k] << 16) | (b[k + 1] << 8) | b[k + 2]) * scale;
                    block[i + 4] = (((sbyte)b[k + 54] << 16) | (b[k + 55] << 8) | b[k + 56]) * scale;
                    block[i + 8] = (((sbyte)b[k + 108] << 16) | (b[k + 109] << 8) | b[k + 110]) * scale;
                    block[i + 12] = (((sbyte)b[k + 162] << 16) | (b[k + 163] << 8) | b[k + 164]) * scale;
                    block[i + 16] = (((sbyte)b[k + 216] << 16) | (b[k + 217] << 8) | b[k + 218]) * scale;
                }
            }

            while (i < end)
            {
                for (int stop = NextPoll(i, UnpackedCodesPerPoll * width, end); i < stop; i += width, k += Frame.Bytes)
                {
                    block[i] = (((sbyte)b[k] << 16) | (b[k + 1] << 8) | b[k + 2]) * scale;
                }
            }
        }
    }
}
