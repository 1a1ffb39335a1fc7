using EdgeEeg.Ads1299;
using EdgeEeg.Device.Recording;
using EdgeEeg.Signal;

namespace EdgeEeg.Workbench.Kernels;

/// <summary>BDF packing in plain C#: the reference for the twins that boards run.</summary>
internal sealed class PackKernel : IPackKernel
{
    public void Pack(byte[] frames, int first, int count, int[] offsets, byte[] record, int at)
    {
        for (int channel = 0; channel < offsets.Length; channel++)
        {
            for (int frame = 0; frame < count; frame++)
            {
                int from = ((first + frame) * Frame.Bytes) + offsets[channel];
                int to = Frame.WordBytes * ((channel * Samples.RateHz) + at + frame);
                (record[to], record[to + 1], record[to + 2]) = (frames[from + 2], frames[from + 1], frames[from]);
            }
        }
    }
}
