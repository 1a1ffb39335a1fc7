namespace EdgeEeg.Signal;

/// <summary>A block over samples that are already in memory.</summary>
[Experimental("EDGEEEG001")]
public sealed class SampleArray(int channelCount, int frames) : SampleBlock
{
    /// <summary>Frame after frame.</summary>
    public int[] Values { get; } = new int[frames * channelCount];

    /// <summary>A mask for each frame.</summary>
    public int[] LeadOffs { get; } = new int[frames];

    public override int LeadOff(int frame) => LeadOffs[frame];

    public override void Read(int first, int count, int[] channels, int[] target, int at)
    {
        int[] values = Values;
        for (int frame = first, to = at * channels.Length; frame < first + count; frame++)
        {
            foreach (int channel in channels)
            {
                target[to++] = values[(frame * channelCount) + channel];
            }
        }
    }
}
