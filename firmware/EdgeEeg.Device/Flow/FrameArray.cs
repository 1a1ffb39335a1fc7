using System;
using EdgeEeg.Ads1299;

namespace EdgeEeg.Device.Flow;

/// <summary>Frames on the managed heap.</summary>
public class FrameArray(int slots) : IFrameStore
{
    private readonly byte[] _bytes = new byte[slots * Frame.Bytes];

    public int Slots => slots;

    public void Put(int slot, int count, byte[]? frames, int first)
    {
        if (frames == null)
        {
            Array.Clear(_bytes, slot * Frame.Bytes, count * Frame.Bytes);
        }
        else
        {
            Array.Copy(frames, first * Frame.Bytes, _bytes, slot * Frame.Bytes, count * Frame.Bytes);
        }
    }

    public void Get(int slot, int count, byte[] target) =>
        Array.Copy(_bytes, slot * Frame.Bytes, target, 0, count * Frame.Bytes);
}
