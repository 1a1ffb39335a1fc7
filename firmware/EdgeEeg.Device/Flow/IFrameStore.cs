namespace EdgeEeg.Device.Flow;

/// <summary>The memory behind <see cref="LiveFrames"/>. A board's lies outside the managed heap.</summary>
public interface IFrameStore
{
    /// <summary>How many frames it holds: a power of two.</summary>
    int Slots { get; }

    /// <summary>Fills slots from <paramref name="slot"/> on, with zeros if there are no frames.</summary>
    void Put(int slot, int count, byte[]? frames, int first);

    void Get(int slot, int count, byte[] target);
}
