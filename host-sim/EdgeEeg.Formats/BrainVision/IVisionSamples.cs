namespace EdgeEeg.Formats.BrainVision;

/// <summary>The file of samples that a header describes.</summary>
internal interface IVisionSamples
{
    /// <summary>The samples of each channel that are whole.</summary>
    long Count { get; }

    /// <summary>Whether more follows them, but not enough for every channel.</summary>
    bool IsCutShort { get; }

    bool AreIntegers { get; }

    /// <param name="resolutions">What each channel's numbers are multiplied by.</param>
    ISampleDecoder Open(double[] resolutions);
}
