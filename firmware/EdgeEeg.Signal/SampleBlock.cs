namespace EdgeEeg.Signal;

/// <summary>Some frames of every channel of a layout. It is filled anew each time: copy what you keep.</summary>
/// <remarks>
/// A block hands out samples only on request, in the form and for the channels that are wanted: an interpreter cannot
/// afford to convert them all for everyone.
/// </remarks>
public abstract class SampleBlock
{
    /// <summary>The mask of the channels whose electrodes were off the skin in a frame.</summary>
    public abstract int LeadOff(int frame);

    /// <summary>
    /// Stores <see cref="Samples"/> of the listed channels, frame after frame, from the target's frame
    /// <paramref name="at"/> on.
    /// </summary>
    public abstract void Read(int first, int count, int[] channels, int[] target, int at);
}

/// <summary>Hears of every frame that was due, in order: it either arrived or was lost.</summary>
public interface ISampleSink
{
    /// <summary>Takes the frames of the block from <paramref name="first"/> on.</summary>
    void Add(SampleBlock block, int first, int count);

    /// <summary>So many frames were lost.</summary>
    void Skip(long count);
}
