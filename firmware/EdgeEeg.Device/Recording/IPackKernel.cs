using EdgeEeg.Ads1299;

namespace EdgeEeg.Device.Recording;

/// <summary>The recorder's hot loop. Every implementation gives the same bits.</summary>
public interface IPackKernel
{
    /// <summary>
    /// Copies frames into a BDF record, as each channel's samples from number <paramref name="at"/> on.
    /// </summary>
    /// <remarks>
    /// The frames and offsets are those of a <see cref="FrameBlock"/>. The record has a run of 250 little-endian 24-bit
    /// codes for each offset.
    /// </remarks>
    void Pack(byte[] frames, int first, int count, int[] offsets, byte[] record, int at);
}
