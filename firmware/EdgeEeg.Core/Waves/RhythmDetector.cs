using EdgeEeg.Core.Events;
using EdgeEeg.Signal.Dsp;

namespace EdgeEeg.Core.Waves;

/// <summary>Tells for each tick whether a column shows alpha or ripple, and finds the bursts of alpha.</summary>
internal sealed class RhythmDetector(WaveSignal signal, WaveOutput output, EvidenceTally tally)
{
    private const int FewestTicks = 2;

    /// <summary>Alpha that lasts longer is the waking rhythm, and no burst.</summary>
    private const int MostTicks = 20;

    private const int DelayFrames = 5;

    /// <summary>In power, against the alpha before the burst.</summary>
    private const int BurstTimesBackground = 3;

    /// <summary>A sine of 8 µV from peak to peak.</summary>
    private const int LeastAlpha = 8 * BandPower.SquareMicrovolt;

    /// <summary>15 µV rms.</summary>
    private const int MostRipple = 225 * BandPower.SquareMicrovolt;

    private readonly int[] _ticks = new int[signal.Columns];
    private readonly int[] _before = new int[signal.Columns];
    private readonly int[] _peak = new int[signal.Columns];
    private readonly int[] _power = new int[signal.Columns];
    private readonly int[] _product = new int[signal.Columns];

    public void Add()
    {
        int[] alphas = signal.Alpha.Power, fasts = signal.Fast.Power, slows = signal.Slow.Power;
        int[] sigmas = signal.Sigma.Power;
        int[] products = signal.Alpha.Product, background = signal.Alpha.Background, lengths = _ticks;
        int[] cleanTicks = tally.CleanTicks, alphaTicks = tally.AlphaTicks, rippleTicks = tally.RippleTicks;
        for (int column = 0, width = signal.Columns, clean = signal.Clean; column < width; column++, clean >>= 1)
        {
            if ((clean & 1) == 0)
            {
                lengths[column] = 0;
                continue;
            }

            int alpha = alphas[column], fast = fasts[column], slow = slows[column], sigma = sigmas[column];
            int ticks = lengths[column];
            cleanTicks[column]++;

            // Alpha rules with two fifths of the fast power, more than sigma's, and half of the slow power.
            if (alpha > LeastAlpha && 5 * alpha > 2 * fast && alpha > sigma && 2 * alpha > slow)
            {
                alphaTicks[column]++;
                if (ticks == 0)
                {
                    _before[column] = background[column];
                    _peak[column] = _power[column] = _product[column] = 0;
                }

                if (ticks <= MostTicks)
                {
                    lengths[column] = ticks + 1;
                    _power[column] += alpha;
                    _product[column] += products[column];
                    _peak[column] = alpha > _peak[column] ? alpha : _peak[column];
                }

                continue;
            }

            // Ripple is low, mixed activity: mostly slow, and with under a third of the fast power in sigma.
            if (slow + fast < MostRipple && 2 * slow > fast && 3 * sigma < fast)
            {
                rippleTicks[column]++;
            }

            lengths[column] = 0;
            if (ticks is >= FewestTicks and <= MostTicks
                && _power[column] / ticks > BurstTimesBackground * _before[column])
            {
                Report(column, ticks * WaveSignal.Frames);
            }
        }
    }

    /// <summary>From 11 Hz up, a burst is for the spindle detector to judge.</summary>
    private void Report(int column, int frames)
    {
        int frequency = BandPower.Frequency(_product[column], _power[column]);
        if (frequency < SpindleDetector.LowestHz * FixedPoint.One)
        {
            int age = frames + WaveSignal.Frames + DelayFrames;
            int amplitude = BandPower.Amplitude(_peak[column], WaveSignal.Frames);
            output.Report(EventKinds.AlphaBurst, column, age, frames, amplitude, frequency);
        }
    }
}
