using EdgeEeg.Core.Events;
using EdgeEeg.Signal;
using EdgeEeg.Signal.Dsp;

namespace EdgeEeg.Core.Waves;

/// <summary>Tells for each tick whether an input shows alpha or ripple, and finds the bursts of alpha.</summary>
internal sealed class RhythmDetector(WaveSignal signal, WaveOutput output, EvidenceTally tally)
{
    private const int Inputs = Montage.Count;
    private const int FewestTicks = 2;

    /// <summary>Alpha that lasts longer is the waking rhythm, and no burst.</summary>
    private const int MostTicks = 20;

    private const int DelayFrames = 5;

    /// <summary>A sine of 8 µV from peak to peak.</summary>
    private const int LeastAlpha = 8 * BandPower.SquareMicrovolt;

    /// <summary>15 µV rms.</summary>
    private const int MostRipple = 225 * BandPower.SquareMicrovolt;

    private readonly int[] _ticks = new int[Inputs];
    private readonly int[] _before = new int[Inputs];
    private readonly int[] _peak = new int[Inputs];
    private readonly int[] _power = new int[Inputs];
    private readonly int[] _product = new int[Inputs];

    public void Add()
    {
        int[] alphas = signal.Alpha.Power, fasts = signal.Fast.Power, slows = signal.Slow.Power;
        int[] sigmas = signal.Sigma.Power;
        int[] products = signal.Alpha.Product, background = signal.Alpha.Background, lengths = _ticks;
        int[] cleanTicks = tally.CleanTicks, alphaTicks = tally.AlphaTicks, rippleTicks = tally.RippleTicks;
        for (int input = 0, clean = signal.Clean; input < Inputs; input++, clean >>= 1)
        {
            if ((clean & 1) == 0)
            {
                lengths[input] = 0;
                continue;
            }

            int alpha = alphas[input], fast = fasts[input], slow = slows[input], sigma = sigmas[input];
            int ticks = lengths[input];
            cleanTicks[input]++;
            if (alpha > LeastAlpha && 5 * alpha > 2 * fast && alpha > sigma && 2 * alpha > slow)
            {
                alphaTicks[input]++;
                if (ticks == 0)
                {
                    _before[input] = background[input];
                    _peak[input] = _power[input] = _product[input] = 0;
                }

                if (ticks <= MostTicks)
                {
                    lengths[input] = ticks + 1;
                    _power[input] += alpha;
                    _product[input] += products[input];
                    _peak[input] = alpha > _peak[input] ? alpha : _peak[input];
                }

                continue;
            }

            if (slow + fast < MostRipple && 2 * slow > fast && 3 * sigma < fast)
            {
                rippleTicks[input]++;
            }

            lengths[input] = 0;
            if (ticks is >= FewestTicks and <= MostTicks && _power[input] / ticks > 3 * _before[input])
            {
                Report(input, ticks * WaveSignal.Frames);
            }
        }
    }

    /// <summary>From 11 Hz up, a burst is for the spindle detector to judge.</summary>
    private void Report(int input, int frames)
    {
        int frequency = BandPower.Frequency(_product[input], _power[input]);
        if (frequency < 11 * FixedPoint.One)
        {
            int age = frames + WaveSignal.Frames + DelayFrames;
            int amplitude = BandPower.Amplitude(_peak[input], WaveSignal.Frames);
            output.Report(EventKinds.AlphaBurst, input, age, frames, amplitude, frequency);
        }
    }
}
