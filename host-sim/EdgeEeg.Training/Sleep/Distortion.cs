using EdgeEeg.Core.Sleep;
using EdgeEeg.Signal.Dsp;
using EdgeEeg.Training.Networks;

namespace EdgeEeg.Training.Sleep;

/// <summary>Changes a recording's features as another amplifier, derivation or head might.</summary>
/// <remarks>
/// Half of all recordings change only in gain. The rest also get another frequency response, and most of those are
/// moved from the forehead to a central electrode. Levels are in log2 of power, and bands run from a5 to d1.
/// </remarks>
internal sealed class Distortion
{
    /// <summary>
    /// Effects of a stage fade in and out over this many epochs, or their edges would give the stage away.
    /// </summary>
    private const int FadeEpochs = 9;

    private const int Bands = EpochFeatures.WaveletBands;

    /// <summary>Where each spectral band lies among the wavelet bands.</summary>
    private static readonly float[] Places = [0.4f, 2.2f, 3.1f, 4.1f, 4.99f];

    /// <summary>A central electrode against the ear, relative to Fpz-Cz: from N3 in UCDDB and in Sleep-EDF.</summary>
    private static readonly float[] CentralResponse = [0.2f, 0.7f, 1.1f, 1.5f, 1.8f, 0.8f];

    /// <summary>
    /// How much each band holds of eye movements and of slow waves, which are both largest at the forehead.
    /// </summary>
    private static readonly float[] EyeBands = [1, 1, 0.6f, 0, 0, 0], SlowWaveBands = [1, 0.6f, 0.2f, 0, 0, 0];

    /// <summary>How much each stage has of them.</summary>
    private static readonly float[] EyeStages = [1, 0.3f, 0, 0, 0.4f, 0], SlowWaveStages = [0, 0, 0, 1, 0, 0];

    /// <summary>The entropy of steady noise in each band.</summary>
    private static readonly float[] SteadyEntropy = [3.875f, 3.875f, 4.538f, 5.213f, 5.897f, 6.585f];

    private readonly float[] _response = new float[Bands];
    private readonly float[] _burstiness = new float[Bands];
    private readonly float[] _shareResponse = new float[EpochFeatures.SpectralBands];
    private readonly float _driftLoss;
    private readonly float _eyeLoss;
    private readonly float _slowWaveLoss;

    public Distortion(Random random)
    {
        float strength = random.Next(2);
        float central = random.NextSingle() < 0.6f * strength ? 1 + (0.3f * random.Bell()) : 0;
        float gain = (0.6f + (0.7f * strength)) * random.Bell(), tilt = 0.15f * strength * random.Bell();
        for (int band = 0; band < Bands; band++)
        {
            float ripple = strength * (band is 0 or Bands - 1 ? 0.4f : 0.15f) * random.Bell();
            _response[band] = gain + (tilt * (band - 2)) + ripple + (central * CentralResponse[band]);
            _burstiness[band] = 1 + (strength * (band == Bands - 1 ? 0.3f : 0.15f) * random.Bell());
        }

        for (int band = 0; band < _shareResponse.Length; band++)
        {
            _shareResponse[band] = 0.1f * strength * random.Bell();
        }

        // Clinical amplifiers cut off near 35 Hz, which takes more from 30-45 Hz than from d1 as a whole.
        _shareResponse[^1] -= 0.7f * central;
        _driftLoss = central > 0 || random.NextSingle() < 0.3f * strength ? 0.95f * MathF.Sqrt(random.NextSingle()) : 0;
        _eyeLoss = central * 2.4f * random.NextSingle();
        _slowWaveLoss = central * 1.4f * random.NextSingle();
    }

    /// <summary>Writes the features that the stager reads. All epochs must have a signal.</summary>
    public void Apply(ReadOnlySpan<FeatureRow> night, int epoch, int[] distorted)
    {
        int[] features = night[epoch].Features!;
        float eyes = _eyeLoss > 0 ? _eyeLoss * Around(night, epoch, EyeStages) : 0;
        float slowWaves = _slowWaveLoss > 0 ? _slowWaveLoss * Around(night, epoch, SlowWaveStages) : 0;
        Span<float> levels = stackalloc float[Bands];
        for (int band = 0; band < Bands; band++)
        {
            levels[band] = _response[band] - (eyes * EyeBands[band]) - (slowWaves * SlowWaveBands[band]);
            float bursts = SteadyEntropy[band] - FromQ16(features[EpochFeatures.Entropy + band]);
            bursts *= _burstiness[band] / (EyeBands[band] > 0 ? 1 + (eyes / 2) : 1);
            distorted[EpochFeatures.Entropy + band] = ToQ16(SteadyEntropy[band] - bursts);
        }

        float highPassed = ChangeShares(features, levels, distorted);
        levels[0] += highPassed;
        for (int band = 0; band < Bands; band++)
        {
            distorted[EpochFeatures.LogVariance + band] =
                features[EpochFeatures.LogVariance + band] + ToQ16(levels[band]);
        }
    }

    private static float Around(ReadOnlySpan<FeatureRow> night, int epoch, float[] weights)
    {
        float sum = 0;
        for (int other = epoch - (FadeEpochs / 2); other <= epoch + (FadeEpochs / 2); other++)
        {
            sum += weights[(int)night[Math.Clamp(other, 0, night.Length - 1)].Stage];
        }

        return sum / FadeEpochs;
    }

    private static float FromQ16(int value) => (float)value / FixedPoint.One;

    private static int ToQ16(float value) => (int)(value * FixedPoint.One);

    /// <summary>
    /// Applies the levels and a high-pass filter to the shares, and returns what the filter does to a5.
    /// </summary>
    private float ChangeShares(int[] features, ReadOnlySpan<float> levels, int[] distorted)
    {
        Span<double> shares = stackalloc double[EpochFeatures.SpectralBands];
        double drift = 1;
        for (int band = 0; band < shares.Length; band++)
        {
            shares[band] = double.Exp2(Math.Clamp(FromQ16(features[EpochFeatures.LogShare + band]), -40, 0));
            drift -= shares[band];
        }

        // What the shares leave over lies below 0.5 Hz. The window leaks half as much again into the delta band.
        drift = Math.Max(drift, 0);
        double lowBefore = drift + shares[0];
        shares[0] -= _driftLoss * Math.Min(drift / 2, shares[0]);
        drift *= 1 - _driftLoss;
        double lowAfter = drift + shares[0], total = drift;
        for (int band = 0; band < shares.Length; band++)
        {
            int below = (int)Places[band];
            float level = levels[below] + ((Places[band] - below) * (levels[below + 1] - levels[below]));
            total += shares[band] *= double.Exp2(level - levels[0] + _shareResponse[band]);
        }

        for (int band = 0; band < shares.Length; band++)
        {
            distorted[EpochFeatures.LogShare + band] = ToQ16((float)Math.Log2(shares[band] / total));
        }

        return (float)Math.Log2(lowAfter / lowBefore);
    }
}
