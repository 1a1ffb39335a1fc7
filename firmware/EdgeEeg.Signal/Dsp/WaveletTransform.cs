using EdgeEeg.Signal.Kernels;

namespace EdgeEeg.Signal.Dsp;

/// <summary>What a wavelet transform takes to lie beyond the ends of its signal. The names are PyWavelets'.</summary>
public enum Extension
{
    /// <summary>Keeps the signal's energy exactly.</summary>
    Zero,

    /// <summary>The signal's mirror image.</summary>
    Symmetric,
}

/// <summary>
/// A streaming Daubechies DWT of every channel, db2 to db10, with the coefficients of PyWavelets' wavedec.
/// </summary>
/// <remarks>
/// The usual lifting factorisation, by polynomial division, has factors in the thousands for long filters. This one
/// lifts the rotations of the filter's lattice, so no factor exceeds 1 and every stage keeps the signal's energy.
/// Coefficients have <see cref="FractionBits"/> more bits than samples, which keeps rounding 80 dB below EEG.
/// </remarks>
public sealed class WaveletTransform
{
    /// <summary>How many more bits coefficients have than samples.</summary>
    public const int FractionBits = 8;

    /// <summary>Larger samples, above 2.9 mV, saturate. Eight levels then fit 32 bits.</summary>
    [Experimental("EDGEEEG001")]
    public const int LargestSample = 1 << 17;

    /// <summary>The first level that may wait for more frames.</summary>
    private const int DeepLevel = 3;

    private readonly IKernels _kernels;
    private readonly IWaveletSink _sink;
    private readonly LiftingLevel[] _levels;
    private readonly int[] _gains;
    private readonly int[] _smooth;
    private readonly int[] _detail;
    private readonly int[] _buffer;
    private readonly int[]? _gathered;
    private readonly int _batch;
    private int _waiting;

    /// <summary>
    /// Makes a transform with db2 to db10, of 1 to 8 levels. The capacity is the most frames in a block.
    /// </summary>
    /// <exception cref="System.ArgumentException">A number is out of its range.</exception>
    public WaveletTransform(int order, int levels, Extension extension, int channels, int capacity, IWaveletSink sink)
        : this(new ManagedKernels(), order, levels, extension, channels, capacity, sink)
    {
    }

    /// <summary>
    /// If it gathers, the deep levels run only on half a block or more. Their coefficients are the same, but come
    /// later and in fewer calls.
    /// </summary>
    [Experimental("EDGEEEG001")]
    public WaveletTransform(
        IKernels kernels, int order, int levels, Extension extension, int channels, int capacity, IWaveletSink sink,
        bool gathers = false)
    {
        if (order is < 2 or > 10 || levels is < 1 or > 8 || channels < 1)
        {
            throw new System.ArgumentException("A transform needs an order of 2 to 10, 1 to 8 levels, and a channel.");
        }

        _kernels = kernels;
        _sink = sink;
        _gains = new int[channels];
        for (int channel = 0; channel < channels; channel++)
        {
            _gains[channel] = 1 << FractionBits;
        }

        int[] steps = WaveletTables.Steps(order);
        _levels = new LiftingLevel[levels];
        for (int level = 0; level < levels; level++)
        {
            _levels[level] = new LiftingLevel(kernels, steps, extension, channels);
        }

        // The levels take turns with the buffers. Each may add what it kept and an extension to the frames it is given.
        int added = _levels[0].MostAdded, most = capacity > added ? capacity : added;
        if (gathers)
        {
            _batch = most / 2;
            int gathered = _batch + (most >> DeepLevel) + added;
            _gathered = new int[gathered * channels];
            most = most > gathered ? most : gathered;
        }

        _smooth = new int[most * channels];
        _detail = new int[(most + added) / 2 * channels];
        _buffer = new int[(_levels[0].Margin + most + added) * channels];
    }

    /// <summary>Takes the next frames. Samples above 2.9 mV saturate.</summary>
    public void Write(int[] block, int frames)
    {
        _kernels.Scale(block, _smooth, frames, _gains, LargestSample << FractionBits);
        Descend(frames, last: false);
    }

    /// <summary>Ends the signal and gives its last coefficients. The next block starts another.</summary>
    public void Finish() => Descend(0, last: true);

    private void Descend(int frames, bool last)
    {
        for (int level = 0; level < _levels.Length && (frames > 0 || last); level++)
        {
            if (level == DeepLevel && _gathered != null)
            {
                int channels = _gains.Length;
                System.Array.Copy(_smooth, 0, _gathered, _waiting * channels, frames * channels);
                _waiting += frames;
                if (!last && _waiting < _batch)
                {
                    return;
                }

                frames = _waiting;
                _waiting = 0;
                System.Array.Copy(_gathered, _smooth, frames * channels);
            }

            frames = _levels[level].Split(_smooth, _detail, _buffer, frames, last);
            if (frames > 0)
            {
                _sink.Take(_levels.Length - level, _detail, frames);
            }
        }

        if (frames > 0)
        {
            _sink.Take(0, _smooth, frames);
        }
    }
}
