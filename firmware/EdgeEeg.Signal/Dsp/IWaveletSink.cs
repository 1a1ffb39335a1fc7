namespace EdgeEeg.Signal.Dsp;

/// <summary>Takes a wavelet transform's coefficients as they are computed.</summary>
public interface IWaveletSink
{
    /// <summary>
    /// The next frames of a band. Band 0 is the approximation, and details follow from coarse to fine.
    /// </summary>
    void Take(int band, int[] coefficients, int frames);
}
