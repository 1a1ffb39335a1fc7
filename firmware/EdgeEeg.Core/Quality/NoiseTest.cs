using EdgeEeg.Signal.Kernels;

namespace EdgeEeg.Core.Quality;

/// <summary>Tells noise from EEG, by the spectra of one signal's last few epochs.</summary>
/// <remarks>
/// A brain has rhythms, and they come and go. So a signal is noise if its levels in 12 bands from 1.5 to 26.5 Hz lie on
/// a straight line against log frequency, or if they lie on a parabola, as those of mixed or filtered noise do, and
/// change no more than chance explains. Levels are in hundredths of a decibel, and distances are RMS over the bands.
/// </remarks>
/// <param name="kernels">The kernels to measure with.</param>
/// <param name="scatterPercent">How far the spectra scatter by chance, against those of overlapping windows.</param>
internal sealed class NoiseTest(IKernels kernels, int scatterPercent)
{
    private const int Bands = 12;
    private const int MostFromLine = 32, MostFromParabola = 28;

    /// <summary>Of an epoch from the mean of those before. Steady noise has about 60.</summary>
    private const int MostChange = 70;

    /// <summary>A change of shape beyond this is another signal, with which the mean starts anew.</summary>
    private const int NewSignalChange = 150;

    /// <summary>What has been found to be noise stays so within this much of the limits.</summary>
    private const int HoldPercent = 140;

    private const int MeanEpochs = 3, HoldEpochs = 2, BasisBits = 12;

    /// <summary>In bins of 0.5 Hz.</summary>
    private static readonly int[] Edges = [3, 5, 7, 10, 13, 16, 20, 24, 28, 33, 39, 46, 54];

    /// <summary>The line and the parabola in the bands' mean log frequency, made orthonormal.</summary>
    private static readonly short[] Basis =
    [
        -2333, -1655, -1102, -627, -268, 62, 368, 621, 861, 1110, 1359, 1603,
        2345, 319, -734, -1209, -1305, -1194, -919, -568, -130, 432, 1101, 1861,
    ];

    private readonly long[] _powers = new long[Bands];
    private readonly int[] _levels = new int[Bands];
    private int _squaredChange;
    private int _held;

    /// <summary>For how many epochs the signal has been the same one, up to four.</summary>
    public int Epochs;

    /// <summary>Adds a spectrum in bins of 0.5 Hz to the present epoch.</summary>
    public void Add(long[] spectrum) => kernels.AddBands(spectrum, spectrum.Length, 1, Edges, _powers);

    /// <summary>Returns whether the signal is noise. That takes two epochs to find, and two to clear.</summary>
    public bool EndEpoch()
    {
        Average();
        int percent = _held > 0 ? scatterPercent * HoldPercent / 100 : scatterPercent;
        bool isNoise = (Epochs > 1 && IsWithin(SquaredDistance(curved: false), MostFromLine, percent))
            || (Epochs > MeanEpochs && IsWithin(_squaredChange, MostChange, percent)
                && IsWithin(SquaredDistance(curved: true), MostFromParabola, percent));
        _held = isNoise ? HoldEpochs : _held > 0 ? _held - 1 : 0;
        return _held > 0;
    }

    private static bool IsWithin(int squared, int limit, int percent) =>
        squared < limit * limit * percent / 100 * percent / 100;

    /// <summary>Within 0.03 dB, at a tenth of the cost of an exact logarithm.</summary>
    private static int Level(long power)
    {
        const int One = 256, Bow = 88, PerOctave = 301;
        int octaves = 0;
        for (int step = 32; step > 0; step >>= 1)
        {
            octaves += power >> (octaves + step) > 0 ? step : 0;
        }

        int fraction = (int)(octaves > 8 ? power >> (octaves - 8) : power << (8 - octaves)) - One;
        return ((octaves * One) + fraction + (Bow * fraction * (One - fraction) / (One * One))) * PerOctave / One;
    }

    private void Average()
    {
        long sum = 0, squares = 0;
        for (int band = 0; band < Bands; band++)
        {
            long change = Level((_powers[band] / (Edges[band + 1] - Edges[band])) + 1) - _levels[band];
            _powers[band] = change;
            sum += change;
            squares += change * change;
        }

        int shapeChange = (int)((squares - (sum * sum / Bands)) / Bands);
        bool isNew = !IsWithin(shapeChange, NewSignalChange, scatterPercent);
        Epochs = isNew ? 1 : Epochs > MeanEpochs ? Epochs : Epochs + 1;
        _squaredChange += Epochs > 1 ? ((int)(squares / Bands) - _squaredChange) / (Epochs - 1) : 0;
        for (int band = 0; band < Bands; band++)
        {
            _levels[band] = _levels[band] + ((int)_powers[band] / (Epochs < MeanEpochs ? Epochs : MeanEpochs));
            _powers[band] = 0;
        }
    }

    private int SquaredDistance(bool curved)
    {
        int sum = 0, slope = 0, bend = 0, squares = 0;
        for (int band = 0; band < Bands; band++)
        {
            int level = _levels[band] - _levels[0];
            sum += level;
            slope += level * Basis[band];
            bend += curved ? level * Basis[Bands + band] : 0;
        }

        for (int band = 0; band < Bands; band++)
        {
            int fitted = ((slope >> BasisBits) * Basis[band]) + ((bend >> BasisBits) * Basis[Bands + band]);
            int distance = _levels[band] - _levels[0] - (sum / Bands) - (fitted >> BasisBits);
            squares += distance * distance / Bands;
        }

        return squares;
    }
}
