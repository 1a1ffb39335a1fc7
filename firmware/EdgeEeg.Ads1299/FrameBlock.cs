using EdgeEeg.Signal;

namespace EdgeEeg.Ads1299;

/// <summary>The block that the driver hands out: the chips' frames, turned into samples on request.</summary>
[Experimental("EDGEEEG001")]
public sealed class FrameBlock : SampleBlock
{
    private readonly IFrameKernels _kernels;
    private readonly int _scale;

    public FrameBlock(IFrameKernels kernels, BoardProfile board, byte[] bytes)
    {
        _kernels = kernels;
        _scale = Frame.Scale(board);
        Bytes = bytes;
        Offsets = new int[board.Layout.Count];
        for (int channel = 0; channel < Offsets.Length; channel++)
        {
            Offsets[channel] = Frame.OffsetOf(board.Layout[channel].Input);
        }
    }

    /// <summary>The chips' own bytes, <see cref="Frame.Bytes"/> for each frame.</summary>
    public readonly byte[] Bytes;

    /// <summary>Where in a frame each channel's code lies. They ascend.</summary>
    public readonly int[] Offsets;

    public override int LeadOff(int frame)
    {
        int inputs = Frame.LeadOff(Bytes, frame), channels = 0;
        if (inputs == 0)
        {
            return 0;
        }

        int[] offsets = Offsets;
        int last = offsets.Length - 1;
        if (offsets[last] == Frame.OffsetOf(last))
        {
            // No input is left out before the last, so channels and inputs have the same numbers.
            return inputs & ((2 << last) - 1);
        }

        for (int channel = 0; channel <= last; channel++)
        {
            int word = offsets[channel] / Frame.WordBytes;
            channels |= ((inputs >> (word > Frame.ChipChannels ? word - 2 : word - 1)) & 1) << channel;
        }

        return channels;
    }

    public override void Read(int first, int count, int[] channels, int[] target, int at) =>
        _kernels.Unpack(Bytes, first, count, Offsets, channels, _scale, target, at);
}
