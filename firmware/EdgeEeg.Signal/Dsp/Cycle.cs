namespace EdgeEeg.Signal.Dsp;

/// <summary>
/// The places in a record of <see cref="Kernels.IKernels.Cycles"/>: a negative half-wave, then a positive one.
/// </summary>
[Experimental("EDGEEEG001")]
public static class Cycle
{
    public const int Channel = 0;

    /// <summary>The frame of the block at which the next cycle starts.</summary>
    public const int End = 1;

    public const int Frames = 2;
    public const int NegativeFrames = 3;
    public const int Lowest = 4;

    /// <summary>Frames from the cycle's start.</summary>
    public const int LowestAt = 5;

    public const int Highest = 6;

    /// <summary>The highest sample of the cycle before, whether that was listed or not.</summary>
    public const int HighestBefore = 7;

    public const int Size = 8;
}
