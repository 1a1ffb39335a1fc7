using EdgeEeg.Core.Sleep;
using EdgeEeg.Signal.Dsp;

namespace EdgeEeg.Training.Sleep;

/// <summary>
/// An epoch's features in µV² and not as logarithms or shares, so that filters multiply them and other signals add.
/// </summary>
internal sealed class EpochPower
{
    public const int Bands = EpochFeatures.WaveletBands;

    /// <summary>Places in <see cref="Spectrum"/>. Drift lies below 0.5 Hz, and is what the shares leave over.</summary>
    public const int Delta = 0, Alpha = 2, Beta = 3, Gamma = 4, Drift = 5;

    /// <summary>Places in <see cref="Variances"/> and <see cref="Bursts"/>.</summary>
    public const int A5 = 0, D3 = 3, D2 = 4, D1 = 5;

    /// <summary>The entropy of steady noise in each wavelet band.</summary>
    private static readonly float[] SteadyEntropy = [3.875f, 3.875f, 4.538f, 5.213f, 5.897f, 6.585f];

    /// <summary>Each wavelet band's part of the coefficients.</summary>
    private static readonly float[] Widths = [1 / 32f, 1 / 32f, 1 / 16f, 1 / 8f, 1 / 4f, 1 / 2f];

    /// <summary>How much of each spectral band is its own: the bin on its lower edge is shared.</summary>
    private static readonly float[] Unshared = [1, 0.8f, 0.88f, 0.96f, 1, 1];

    public float[] Variances { get; init; } = new float[Bands];

    /// <summary>How far each wavelet band's entropy falls short of steady noise's, in nats.</summary>
    public float[] Bursts { get; init; } = new float[Bands];

    /// <summary>The spectral bands, and then the drift.</summary>
    public float[] Spectrum { get; init; } = new float[Drift + 1];

    public void Read(int[] features)
    {
        float total = 0, drift = 1;
        for (int band = 0; band < Bands; band++)
        {
            Variances[band] = Power(features[EpochFeatures.LogVariance + band]);
            Bursts[band] = SteadyEntropy[band] - ((float)features[EpochFeatures.Entropy + band] / FixedPoint.One);
            total += Widths[band] * Variances[band];
        }

        for (int band = 0; band < Drift; band++)
        {
            float share = Math.Min(Power(features[EpochFeatures.LogShare + band]), 1);
            Spectrum[band] = share * total;
            drift -= Unshared[band] * share;
        }

        Spectrum[Drift] = Math.Max(drift, 0) * total;
    }

    /// <summary>Adds an unrelated signal, with its power multiplied.</summary>
    public void Add(EpochPower other, float times)
    {
        for (int band = 0; band < Bands; band++)
        {
            Variances[band] += times * other.Variances[band];
            float theirs = times * other.Variances[band] / Variances[band], ours = 1 - theirs;
            Bursts[band] = (ours * ours * Bursts[band]) + (theirs * theirs * other.Bursts[band]);
        }

        for (int band = 0; band < Spectrum.Length; band++)
        {
            Spectrum[band] += times * other.Spectrum[band];
        }
    }

    /// <summary>Writes the features that the stager reads, at a gain in log2 of power.</summary>
    public void Write(int[] features, float gain)
    {
        for (int band = 0; band < Bands; band++)
        {
            features[EpochFeatures.LogVariance + band] = ToQ16(MathF.Log2(Variances[band]) + gain);
            features[EpochFeatures.Entropy + band] = ToQ16(SteadyEntropy[band] - Bursts[band]);
        }

        float total = 0;
        for (int band = 0; band < Spectrum.Length; band++)
        {
            total += Unshared[band] * Spectrum[band];
        }

        for (int band = 0; band < Drift; band++)
        {
            features[EpochFeatures.LogShare + band] = ToQ16(MathF.Log2(Spectrum[band] / total));
        }
    }

    private static float Power(int log2Q16) => float.Exp2(Math.Clamp((float)log2Q16 / FixedPoint.One, -40, 40));

    private static int ToQ16(float value) => (int)(value * FixedPoint.One);
}
