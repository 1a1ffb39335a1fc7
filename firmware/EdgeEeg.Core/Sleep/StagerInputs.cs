using EdgeEeg.Signal.Dsp;

namespace EdgeEeg.Core.Sleep;

/// <summary>Describes an epoch to the stager: by itself, and against what is usual for this person so far.</summary>
/// <remarks>
/// Of all inputs only one changes with the gain. The trainer runs this same code. Everything is Q16, and a
/// logarithm.
/// </remarks>
/// <param name="isFirstSet">Gives the inputs of <see cref="StagerNetworks.FirstFeatures"/>.</param>
[Experimental("EDGEEEG001")]
public sealed class StagerInputs(bool isFirstSet = false)
{
    public const int Count = (2 * Traits) + (2 * Bands);

    private const int Bands = EpochFeatures.WaveletBands;
    private const int Traits = (2 * Bands) + EpochFeatures.SpectralBands;

    /// <summary>
    /// The usual values are means over all epochs until there are this many, and then forget as slowly.
    /// </summary>
    private const int MemoryEpochs = 1024, FirstMemoryEpochs = 256;

    /// <summary>Less gamma than this, against beta, is what a low-pass filter left, and says nothing more.</summary>
    private const int LeastGamma = -5 * FixedPoint.One;

    /// <summary>A smaller share of delta than this comes from drift, and says nothing more.</summary>
    private const int LeastDelta = -3 * FixedPoint.One;

    /// <summary>How much faster a floor falls than it rises, and a ceiling rises than it falls.</summary>
    private const int Asymmetry = 4;

    /// <summary>Features are cut off here, far outside any EEG, so that no sum overflows.</summary>
    private const int Range = 24 * FixedPoint.One;

    /// <summary>The highest entropy of each band, ln of its 100, 100, 194, 381, 755 and 1503 coefficients.</summary>
    private static readonly int[] EvenEntropy = [301_804, 301_804, 345_234, 389_467, 434_289, 479_410];

    private readonly int[] _traits = new int[Traits];
    private readonly int[] _means = new int[Traits];
    private readonly int[] _floors = new int[Bands];
    private readonly int[] _ceilings = new int[Bands];
    private int _epochs;

    /// <summary>Takes the next epoch's <see cref="EpochFeatures"/>, and writes <see cref="Count"/> inputs.</summary>
    public void Next(int[] features, int[] inputs)
    {
        ReadTraits(features);
        _epochs += _epochs < (isFirstSet ? FirstMemoryEpochs : MemoryEpochs) ? 1 : 0;
        for (int trait = 0; trait < Traits; trait++)
        {
            int value = _traits[trait];
            _means[trait] += (value - _means[trait]) / _epochs;
            inputs[trait] = trait > 0 && trait < Bands ? value - _traits[trait - 1] : value;
            inputs[Traits + trait] = value - _means[trait];
        }

        for (int band = 0; band < Bands; band++)
        {
            int value = _traits[band];
            _floors[band] += Pull(value - _floors[band], value < _floors[band]);
            _ceilings[band] += Pull(value - _ceilings[band], value > _ceilings[band]);
            inputs[(2 * Traits) + band] = value - _floors[band];
            inputs[(2 * Traits) + Bands + band] = value - _ceilings[band];
        }
    }

    private static int Bounded(int feature) => FixedPoint.Clamp(feature, -Range, Range);

    private int Pull(int distance, bool outwards) => _epochs == 1 ? distance
        : outwards ? distance * Asymmetry / (_epochs + Asymmetry)
        : distance / (_epochs * Asymmetry);

    private void ReadTraits(int[] features)
    {
        for (int band = 0; band < Bands; band++)
        {
            _traits[band] = Bounded(features[EpochFeatures.LogVariance + band]);

            // Steady noise falls 0.73 short of an even spread; spindles, K-complexes and twitches fall further.
            int shortfall = EvenEntropy[band] - Bounded(features[EpochFeatures.Entropy + band]);
            _traits[Bands + band] = FixedPoint.Log2(FixedPoint.Clamp(shortfall, FixedPoint.One / 4, Range));
        }

        // Drift lowers every share alike, so each is taken against the one below it.
        for (int band = 0, below = 0; band < EpochFeatures.SpectralBands; band++)
        {
            int share = Bounded(features[EpochFeatures.LogShare + band]);
            int least = band == 0 ? LeastDelta : band == EpochFeatures.SpectralBands - 1 ? LeastGamma : -Range;
            _traits[(2 * Bands) + band] = isFirstSet ? share : FixedPoint.Clamp(share - below, least, Range);
            below = share;
        }
    }
}
