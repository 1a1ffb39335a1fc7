using EdgeEeg.Signal.Kernels;

namespace EdgeEeg.Signal.Dsp;

/// <summary>A 200-point FFT with a Hann window: bins of 1 Hz at 200 Hz, and of 0.5 Hz at 100 Hz.</summary>
[Experimental("EDGEEEG001")]
public sealed class PowerSpectrum(IKernels kernels)
{
    public const int Points = 200;
    public const int Bins = (Points / 2) + 1;

    /// <summary>
    /// Divide by this for one-sided power in squared samples, which adds up to the signal's mean square.
    /// </summary>
    public const int Gain = Points * Points * 3 / 16;

    private readonly int[] _cosines = FilterTables.Cosines();
    private readonly int[] _work = new int[2 * Points];

    /// <summary>Adds the spectrum of block[start + n × stride] to the bins from <paramref name="at"/> on.</summary>
    public void Add(int[] block, int start, int stride, long[] power, int at) =>
        kernels.AddSpectrum(_cosines, block, start, stride, _work, power, at);
}
