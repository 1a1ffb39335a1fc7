namespace EdgeEeg.Ads1299;

/// <summary>The hot loops over the chips' <see cref="Frame"/>s. Every implementation gives the same bits.</summary>
[Experimental("EDGEEEG001")]
public interface IFrameKernels
{
    /// <summary>Counts the frames from <paramref name="first"/> on, up to the first that needs a closer look.</summary>
    /// <remarks>
    /// That is one in which one of the 1 or 2 chips has a wrong status word, or one stamped more than
    /// <paramref name="longest"/> after the one before it. The first frame's stamp is not judged.
    /// </remarks>
    int CountRegular(byte[] frames, long[] stamps, int first, int count, int chips, int signature, int longest);

    /// <summary>
    /// Stores the listed channels' 24-bit codes, times a scale of at most ±24, from frame <paramref name="at"/> on.
    /// </summary>
    /// <remarks>The offsets tell where in a frame each channel's code lies.</remarks>
    void Unpack(byte[] frames, int first, int count, int[] offsets, int[] channels, int scale, int[] block, int at);
}
