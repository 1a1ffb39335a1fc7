namespace EdgeEeg.Signal;

/// <summary>A set of channels is an int in which bit n stands for channel n.</summary>
public static class ChannelMask
{
    /// <summary>Whether a channel is in the set.</summary>
    public static bool Contains(int mask, int channel) => ((mask >> channel) & 1) != 0;

    /// <summary>How many channels are in the set.</summary>
    public static int CountOf(int mask)
    {
        int count = 0;
        for (; mask != 0; mask &= mask - 1)
        {
            count++;
        }

        return count;
    }
}
