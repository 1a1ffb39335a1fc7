using static EdgeEeg.Device.Archive.Packing;

namespace EdgeEeg.Device.Archive;

/// <summary>A break between two parts. A power cut takes no recorded time; a card fault lies within it.</summary>
internal sealed class Gap
{
    public const int Bytes = 32;
    public const int PowerCut = 1, CardFault = 2;

    /// <summary>Its place among the recording's gaps.</summary>
    public int Index;

    public bool IsSaved;
    public int Cause;

    /// <summary>The first epoch after a power cut, or the one in which the card failed.</summary>
    public int Epoch;

    /// <summary>In milliseconds.</summary>
    public long Onset, Duration = Summary.Unknown;

    public long EndDate = Summary.Unknown;

    /// <returns>Null for a place that was never filled.</returns>
    public static Gap? Unpack(byte[] bytes)
    {
        int at = 0;
        var gap = new Gap
        {
            Cause = (int)Get(bytes, ref at, 4),
            Epoch = (int)Get(bytes, ref at, 4),
            Onset = Get(bytes, ref at, 8),
            Duration = Get(bytes, ref at, 8),
            EndDate = Get(bytes, ref at, 8),
        };
        return gap.Cause == 0 ? null : gap;
    }

    public byte[] Pack()
    {
        byte[] bytes = new byte[Bytes];
        int at = 0;
        Put(bytes, ref at, 4, Cause);
        Put(bytes, ref at, 4, Epoch);
        Put(bytes, ref at, 8, Onset);
        Put(bytes, ref at, 8, Duration);
        Put(bytes, ref at, 8, EndDate);
        return bytes;
    }
}
