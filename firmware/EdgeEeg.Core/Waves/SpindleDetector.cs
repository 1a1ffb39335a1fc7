using EdgeEeg.Core.Events;
using EdgeEeg.Signal;
using EdgeEeg.Signal.Dsp;

namespace EdgeEeg.Core.Waves;

/// <summary>
/// Finds 0.5 to 3 s in which 11-16 Hz stands out, both from its own background and from the other bands.
/// </summary>
/// <param name="signal">Read after each tick.</param>
/// <param name="output">Takes the spindles.</param>
/// <param name="riseEighths">How far the envelope must rise above the background.</param>
/// <param name="sharePercent">How much of a spindle's 4.5-25 Hz power must lie in 11-16 Hz.</param>
internal sealed class SpindleDetector(WaveSignal signal, WaveOutput output, int riseEighths, int sharePercent)
{
    public const int RiseEighths = 30;
    public const int SharePercent = 40;

    private const int Inputs = Montage.Count;
    private const int FewestSteps = 5;
    private const int MostSteps = 30;
    private const int DelayFrames = 10;

    /// <summary>
    /// The threshold leans half on this, so that neither a very quiet nor a spindle-rich minute moves it far.
    /// </summary>
    private const int UsualBackground = 9 * BandPower.SquareMicrovolt / 2;

    private readonly int[] _steps = new int[Inputs];
    private readonly int[] _sigma = new int[Inputs];
    private readonly int[] _fast = new int[Inputs];
    private readonly int[] _peak = new int[Inputs];
    private readonly int[] _power = new int[Inputs];
    private readonly int[] _product = new int[Inputs];

    public void Add()
    {
        BandPower band = signal.Sigma;
        int[] sigma = band.Envelope, fast = signal.Fast.Envelope, background = band.Background, lengths = _steps;
        int[] powers = band.Steps, products = band.StepProducts;
        for (int input = 0, clean = signal.Clean; input < Inputs; input++, clean >>= 1)
        {
            if ((clean & 1) == 0)
            {
                lengths[input] = 0;
                continue;
            }

            int threshold = (background[input] + UsualBackground) / (2 * BandPower.StepsPerTick) * riseEighths / 8;
            int steps = lengths[input];
            for (int at = input; at < BandPower.StepsPerTick * Inputs; at += Inputs)
            {
                int level = sigma[at];
                if (level <= threshold || 4 * level <= fast[at])
                {
                    if (steps is >= FewestSteps and <= MostSteps)
                    {
                        Judge(input, steps, WaveSignal.Frames - (at / Inputs * BandPower.StepFrames));
                    }

                    steps = 0;
                }
                else if (steps == 0)
                {
                    steps = 1;
                    _sigma[input] = _peak[input] = level;
                    _fast[input] = fast[at];
                    _power[input] = powers[at];
                    _product[input] = products[at];
                }
                else if (steps <= MostSteps)
                {
                    steps++;
                    _sigma[input] += level;
                    _fast[input] += fast[at];
                    _power[input] += powers[at];
                    _product[input] += products[at];
                    if (level > _peak[input])
                    {
                        _peak[input] = level;
                    }
                }
            }

            lengths[input] = steps;
        }
    }

    private void Judge(int input, int steps, int framesSince)
    {
        int frames = steps * BandPower.StepFrames, age = framesSince + frames + DelayFrames;

        // The envelope spreads even the briefest burst over three steps, so a strong one could pass for half a second.
        bool brief = 4L * _sigma[input] < 13L * _peak[input];
        if (brief || 100L * _sigma[input] < (long)sharePercent * _fast[input] || !signal.IsClean(input, age))
        {
            return;
        }

        // Where alpha is the ruling rhythm, a burst at the foot of the band is more of it.
        int frequency = BandPower.Frequency(_product[input], _power[input]);
        bool alphaRules = signal.Alpha.Background[input] > 2 * signal.Sigma.Background[input]
            && 2 * signal.Alpha.Background[input] > signal.Fast.Background[input];
        if (frequency >= (alphaRules ? 12 : 11) * FixedPoint.One && frequency <= 16 * FixedPoint.One)
        {
            int amplitude = BandPower.Amplitude(_peak[input], BandPower.StepFrames);
            output.Report(EventKinds.Spindle, input, age, frames, amplitude, frequency);
        }
    }
}
