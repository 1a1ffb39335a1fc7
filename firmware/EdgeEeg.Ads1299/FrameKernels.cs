namespace EdgeEeg.Ads1299;

/// <summary>The frame kernels in plain C#: the reference for their twins.</summary>
[Experimental("EDGEEEG001")]
public sealed class FrameKernels : IFrameKernels
{
    public int CountRegular(byte[] frames, long[] stamps, int first, int count, int chips, int signature, int longest)
    {
        for (int frame = first; frame < first + count; frame++)
        {
            bool regular = frame == first || stamps[frame] - stamps[frame - 1] <= longest;
            for (int chip = 0; chip < chips; chip++)
            {
                int at = (frame * Frame.Bytes) + (chip * Frame.ChipBytes);
                regular &= frames[at] >> 4 == Frame.StatusMark
                    && (signature == 0 || (frames[at + 2] & 0x0F) == Frame.GpioLevels(signature, chip));
            }

            if (!regular)
            {
                return frame - first;
            }
        }

        return count;
    }

    public void Unpack(
        byte[] frames, int first, int count, int[] offsets, int[] channels, int scale, int[] block, int at)
    {
        for (int frame = first, to = at * channels.Length; frame < first + count; frame++)
        {
            foreach (int channel in channels)
            {
                int code = (frame * Frame.Bytes) + offsets[channel];
                block[to++] = (((sbyte)frames[code] << 16) | (frames[code + 1] << 8) | frames[code + 2]) * scale;
            }
        }
    }
}
