namespace EdgeEeg.Core.Sleep;

/// <summary>Where each feature of a 30 s epoch lies in an array of Q16 values.</summary>
/// <remarks>
/// The wavelet bands are a5, d5, d4, d3, d2 and d1 of db4 at 100 Hz. The spectral bands are 0.5-4, 4-8, 8-13, 13-30
/// and 30-45 Hz.
/// </remarks>
[Experimental("EDGEEEG001")]
public static class EpochFeatures
{
    public const int WaveletBands = 6;
    public const int SpectralBands = 5;

    /// <summary>log2 of each wavelet band's sum of squares in µV².</summary>
    public const int LogEnergy = 0;

    /// <summary>log2 of each wavelet band's variance in µV².</summary>
    public const int LogVariance = LogEnergy + WaveletBands;

    /// <summary>Shannon entropy, in nats, of how each wavelet band's energy is spread over its coefficients.</summary>
    public const int Entropy = LogVariance + WaveletBands;

    /// <summary>log2 of each spectral band's share of the power.</summary>
    public const int LogShare = Entropy + WaveletBands;

    /// <summary>The frequency in Hz below which 95 % of the power lies.</summary>
    public const int EdgeHz = LogShare + SpectralBands;

    public const int Count = EdgeHz + 1;
}
