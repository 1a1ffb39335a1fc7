using EdgeEeg.Core.Events;
using EdgeEeg.Signal.Dsp;

namespace EdgeEeg.Core.Waves;

/// <summary>
/// Finds 0.5 to 3 s in which 11-16 Hz stands out, both from its own background and from the other bands.
/// </summary>
/// <param name="signal">Read after each tick.</param>
/// <param name="output">Takes the spindles.</param>
/// <param name="riseEighths">How far the envelope must rise above the background.</param>
/// <param name="sharePercent">How much of a spindle's 4.5-25 Hz power must lie in 11-16 Hz.</param>
[Experimental("EDGEEEG001")]
public sealed class SpindleDetector(WaveSignal signal, WaveOutput output, int riseEighths, int sharePercent)
{
    public const int RiseEighths = 30;
    public const int SharePercent = 40;

    /// <summary>AASM: 11-16 Hz.</summary>
    public const int LowestHz = 11, HighestHz = 16;

    private const int LowestHzAmidAlpha = 12;

    /// <summary>AASM: 0.5 s or longer. A step is 0.1 s.</summary>
    private const int FewestSteps = 5;
    private const int MostSteps = 30;

    /// <summary>In every step, sigma has more than one part in so many of the 4.5-25 Hz power.</summary>
    private const int StepParts = 4;

    private const int DelayFrames = 10;

    /// <summary>
    /// The threshold leans half on this, so that neither a very quiet nor a spindle-rich minute moves it far.
    /// </summary>
    private const int UsualBackground = 9 * BandPower.SquareMicrovolt / 2;

    private readonly int[] _steps = new int[signal.Columns];
    private readonly int[] _sigma = new int[signal.Columns];
    private readonly int[] _fast = new int[signal.Columns];
    private readonly int[] _peak = new int[signal.Columns];
    private readonly int[] _power = new int[signal.Columns];
    private readonly int[] _product = new int[signal.Columns];

    public void Add()
    {
        BandPower band = signal.Sigma;
        int[] sigma = band.Envelope, fast = signal.Fast.Envelope, background = band.Background, lengths = _steps;
        int[] powers = band.Steps, products = band.StepProducts, extremes = signal.SigmaExtremes;
        int width = signal.Columns, end = BandPower.StepsPerTick * width;
        for (int column = 0, clean = signal.Clean; column < width; column++, clean >>= 1)
        {
            if ((clean & 1) == 0)
            {
                lengths[column] = 0;
                continue;
            }

            int threshold = (background[column] + UsualBackground) / (2 * BandPower.StepsPerTick) * riseEighths / 8;
            int steps = lengths[column];
            if (steps == 0 && extremes[width + column] <= threshold)
            {
                continue;
            }

            for (int at = column; at < end; at += width)
            {
                int level = sigma[at];
                if (level <= threshold || StepParts * level <= fast[at])
                {
                    if (steps is >= FewestSteps and <= MostSteps)
                    {
                        Judge(column, steps, WaveSignal.Frames - (at / width * BandPower.StepFrames));
                    }

                    steps = 0;
                }
                else if (steps == 0)
                {
                    steps = 1;
                    _sigma[column] = _peak[column] = level;
                    _fast[column] = fast[at];
                    _power[column] = powers[at];
                    _product[column] = products[at];
                }
                else if (steps <= MostSteps)
                {
                    steps++;
                    _sigma[column] += level;
                    _fast[column] += fast[at];
                    _power[column] += powers[at];
                    _product[column] += products[at];
                    if (level > _peak[column])
                    {
                        _peak[column] = level;
                    }
                }
            }

            lengths[column] = steps;
        }
    }

    private void Judge(int column, int steps, int framesSince)
    {
        int frames = steps * BandPower.StepFrames, age = framesSince + frames + DelayFrames;

        // The envelope spreads even the briefest burst over three steps, so a strong one could pass for half a second.
        bool brief = 4L * _sigma[column] < 13L * _peak[column];
        if (brief || 100L * _sigma[column] < (long)sharePercent * _fast[column] || !signal.IsClean(column, age))
        {
            return;
        }

        // Where alpha is the ruling rhythm, a burst at the foot of the band is more of it.
        int frequency = BandPower.Frequency(_product[column], _power[column]);
        bool alphaRules = signal.Alpha.Background[column] > 2 * signal.Sigma.Background[column]
            && 2 * signal.Alpha.Background[column] > signal.Fast.Background[column];
        if (frequency >= (alphaRules ? LowestHzAmidAlpha : LowestHz) * FixedPoint.One
            && frequency <= HighestHz * FixedPoint.One)
        {
            int amplitude = BandPower.Amplitude(_peak[column], BandPower.StepFrames);
            output.Report(EventKinds.Spindle, column, age, frames, amplitude, frequency);
        }
    }
}
