using EdgeEeg.Core.Analysis;
using EdgeEeg.Signal.Kernels;

namespace EdgeEeg.Core.Quality;

/// <summary>Keeps noise from being staged, by the spectrum that the stager has made of its derivation.</summary>
/// <param name="kernels">The kernels to measure with.</param>
/// <param name="blames">
/// Whether it sets <see cref="Tick.Noise"/> itself, for want of a <see cref="QualityCheck"/>. It blames all that was
/// read, and the stager tries other electrodes.
/// </param>
internal sealed class StageGate(IKernels kernels, bool blames)
{
    /// <summary>An electrode that is not read cannot clear itself. It is tried again after so much noise.</summary>
    private const int BlameTicks = 600 * Tick.PerSecond;

    private readonly NoiseTest _test = new(kernels, scatterPercent: 100);
    private int _triedAt;

    /// <summary>Whether an epoch was noise, at bit index % 32, until it has been revised.</summary>
    private int _noisy;

    /// <summary>Judges an epoch that has just ended.</summary>
    /// <param name="epoch">With its index and derivation.</param>
    /// <param name="spectrum">The derivation's, in bins of 0.5 Hz.</param>
    /// <param name="tick">Its last tick.</param>
    /// <param name="hasSignal">Whether enough of it could be read.</param>
    /// <returns>Whether it may be staged.</returns>
    public bool Admits(Epoch epoch, long[] spectrum, Tick tick, bool hasSignal)
    {
        _noisy &= ~(1 << (epoch.Index & 31));
        if (!hasSignal)
        {
            return false;
        }

        int read = tick.Order.ToColumns(epoch.Derivation.Inputs);
        _test.Add(spectrum);
        bool isNoise = _test.EndEpoch();
        if (blames)
        {
            // In the epoch after a move the verdict is still the last electrode's.
            int blamed = isNoise && _test.Epochs > 1 ? read : 0;
            bool retries = isNoise && tick.Index - _triedAt > BlameTicks;
            _triedAt = isNoise && !retries ? _triedAt : tick.Index;
            tick.Noise = retries ? read : isNoise ? tick.Noise | blamed : tick.Noise & ~read;
        }

        isNoise |= (tick.Noise & read) != 0;

        // The epochs that it took to find the noise lose their final stages.
        for (int back = 0; isNoise && back < _test.Epochs; back++)
        {
            _noisy |= 1 << ((epoch.Index - back) & 31);
        }

        return !isNoise;
    }

    /// <summary>For one of the last 32 epochs.</summary>
    public bool WasNoise(int index) => ((_noisy >> (index & 31)) & 1) != 0;
}
