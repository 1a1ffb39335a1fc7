using EdgeEeg.Core.Analysis;
using EdgeEeg.Signal.Dsp;
using EdgeEeg.Signal.Kernels;

namespace EdgeEeg.Core.Waves;

/// <summary>
/// One band's power on every column, and its background. Powers are sums of <see cref="IKernels.Powers"/>.
/// </summary>
/// <param name="kernels">The kernels to measure with.</param>
/// <param name="width">The number of columns.</param>
/// <param name="ceiling">
/// A tick counts as at most this many times the background, so that waves hardly raise it.
/// </param>
/// <param name="inSteps">Whether to fill <see cref="Steps"/> too.</param>
internal sealed class BandPower(IKernels kernels, int width, int ceiling, bool inSteps)
{
    public const int StepFrames = 5;
    public const int StepsPerTick = WaveSignal.Frames / StepFrames;

    /// <summary>Powers lack so many bits.</summary>
    public const int Shift = 8;

    /// <summary>A mean square of 1 µV², summed over a tick.</summary>
    public const int SquareMicrovolt = 195;

    /// <summary>The background is the mean of all ticks at first, and later forgets with this time constant.</summary>
    private const int MemoryTicks = 10 * Tick.PerSecond;

    private readonly int[] _last = new int[width];
    private readonly int[] _lastOfSteps = new int[inSteps ? width : 0];
    private readonly int[] _ticksSeen = new int[width];
    private readonly BiquadCascade? _smoother = inSteps
        ? new BiquadCascade(kernels, WaveTables.MeanOfThree(), width)
        : null;

    public readonly int[] Power = new int[width];

    /// <summary>The tick's sum of each sample times the one before, from which the frequency follows.</summary>
    public readonly int[] Product = new int[width];

    /// <summary>The usual <see cref="Power"/> of the clean ticks.</summary>
    public readonly int[] Background = new int[width];

    /// <summary>A frame for each tenth of a second.</summary>
    public readonly int[] Steps = new int[inSteps ? StepsPerTick * width : 0];

    public readonly int[] StepProducts = new int[inSteps ? StepsPerTick * width : 0];

    /// <summary>The mean of each of <see cref="Steps"/> and the two before it.</summary>
    public readonly int[] Envelope = new int[inSteps ? StepsPerTick * width : 0];

    /// <summary>In Q16 Hz, between 6 and 19 Hz: the product over the power is the cosine of a frame's angle.</summary>
    public static int Frequency(long product, long power)
    {
        const long HzPerRadian = WaveSignal.RateHz * 10_430;
        long cosine = (product << FixedPoint.FractionBits) / (power + 1);
        long square = (cosine * cosine) >> FixedPoint.FractionBits;
        long arcsine =
            cosine + ((cosine * square * (FixedPoint.One + (square * 9 / 16)) / 6) >> (2 * FixedPoint.FractionBits));
        return (WaveSignal.RateHz * FixedPoint.One / 4) - (int)((arcsine * HzPerRadian) >> FixedPoint.FractionBits);
    }

    /// <summary>From peak to peak, in samples, of a sine that has this power over so many frames.</summary>
    public static int Amplitude(int power, int frames)
    {
        // Newton's method, falling from above: the square is 8 × mean square, and powers lack 8 bits.
        long square = ((long)power << 11) / frames, root = 2048 + (square >> 13);
        for (long next; root > 0 && (next = (root + (square / root)) >> 1) < root;)
        {
            root = next;
        }

        return (int)root;
    }

    public void Add(int[] block, int clean)
    {
        kernels.Powers(block, WaveSignal.Frames, width, WaveSignal.Frames, _last, Power, Product);
        if (_smoother != null)
        {
            kernels.Powers(block, WaveSignal.Frames, width, StepFrames, _lastOfSteps, Steps, StepProducts);
            System.Array.Copy(Steps, Envelope, Steps.Length);
            _smoother.Process(Envelope, StepsPerTick);
        }

        kernels.FollowMeans(Power, clean, ceiling, SquareMicrovolt, MemoryTicks, _ticksSeen, Background);
    }
}
