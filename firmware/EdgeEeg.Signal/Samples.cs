namespace EdgeEeg.Signal;

/// <summary>The one number format of the signal path.</summary>
/// <remarks>
/// A sample is an <see cref="int"/> that counts the ADS1299's steps at gain 24, 22.35 nV each, whatever the board's
/// gain. A block holds frames one after the other: sample = block[frame * channels + channel].
/// </remarks>
public static class Samples
{
    /// <summary>Frames in a second.</summary>
    public const int RateHz = 250;

    /// <summary>With <see cref="FullScaleMicrovolts"/>, the exact size of a step.</summary>
    public const int FullScale = 1 << 23;

    /// <summary>The voltage of <see cref="FullScale"/>.</summary>
    public const int FullScaleMicrovolts = 187_500;

    /// <summary>Filters saturate here. The full scale at gain 1 is 24 × 2^23, which leaves a factor of 2.6.</summary>
    [Experimental("EDGEEEG001")]
    public const int Limit = (1 << 29) - 1;

    /// <summary>The sample for a voltage, rounded towards zero.</summary>
    public static int FromMicrovolts(int microvolts) => (int)((long)microvolts * FullScale / FullScaleMicrovolts);
}
