using EdgeEeg.Core.Analysis;
using EdgeEeg.Signal;

namespace EdgeEeg.Core.Artifacts;

/// <summary>Finds pops and mains by rule, and the electrodes that keep misbehaving.</summary>
internal sealed class ElectrodeCheck(BandMeter meter, int width)
{
    // Strikes wear off by one a tick. Three pops in five seconds, or five seconds of hum or noise, reach the limit.
    private const int StrikesForPop = 8;
    private const int StrikesForNoise = 4;
    private const int StrikeLimit = 30;

    /// <summary>A step of about 100 µV leaves this swing above 30 Hz.</summary>
    private const int PopMicrovolts = 50;

    /// <summary>
    /// The RMS above 30 Hz of a noisy electrode, and the RMS that the notch takes from one that hums.
    /// </summary>
    private const int NoiseMicrovolts = 25, HumMicrovolts = 20;

    private readonly int _popSwing = Samples.FromMicrovolts(PopMicrovolts);
    private readonly long _noiseEnergy = BandMeter.FastEnergy(NoiseMicrovolts);
    private readonly long _humEnergy = HumEnergy(HumMicrovolts);
    private readonly int[] _strikes = new int[width];
    private int _struck;
    private int _mains;
    private int _humStarted;
    private int _popped;
    private int _jumped;
    private int _jumpedBefore;
    private int _jumpedEarlier;

    /// <summary>Columns whose filters still hold a pop or the start of hum, which would pass for an artifact.</summary>
    public int Ringing;

    /// <summary>Columns with repeated pops, or with lasting hum or noise that the others do not share.</summary>
    public int Unreliable;

    /// <summary>Sets the tick's pop and mains masks. Amid eye or muscle activity, only a lone peak is a pop.</summary>
    public void Add(Tick tick, int active)
    {
        int[] fast = meter.Ago(0).Fast;
        long[] energies = meter.Ago(0).Energies, earlier = meter.Ago(2).Energies, notch = tick.NotchEnergies;
        long humEnergy = _humEnergy, noiseEnergy = _noiseEnergy;
        int second = width, usable = tick.Usable, popSwing = _popSwing, jumped = 0, mains = 0, noisy = 0;
        for (int column = 0; usable >> column != 0; column++)
        {
            // Muscle has at most a quarter of its power in the notches. Found hum may halve, or hide under a blink.
            long rest = notch[second + column], hum = notch[column] - rest;
            if (hum > humEnergy >> 2 && (ChannelMask.Contains(_mains, column) || (hum > humEnergy && hum > rest >> 1)))
            {
                mains |= 1 << column;
            }

            int swing = fast[second + column] - fast[column];
            if (swing >= popSwing)
            {
                // A step's squared swing is 0.8 to 1.5 times its energy. That of noise is a quarter of it.
                long energy = energies[column];
                bool peaked = ((long)swing * swing) >> BandMeter.Shift >= (energy >> 3) * 5;
                bool sudden = energy >> 2 > earlier[column];
                jumped |= peaked && sudden ? 1 << column : 0;
                noisy |= energy > noiseEnergy ? 1 << column : 0;
            }
        }

        // The notch takes a moment to catch new hum, and what slips through looks like a jump or like muscle.
        int started = mains & ~_mains, leaking = started | _humStarted;
        _humStarted = started;
        jumped &= usable & ~leaking;
        if ((jumped & active) != 0 && !IsLone(jumped, usable, fast))
        {
            jumped &= ~active;
        }

        tick.Mains = _mains = mains & usable;
        int swinging = Swinging(_popped & usable, _jumpedBefore | _jumpedEarlier);
        tick.Pop = (jumped | _jumped | swinging) & usable;
        _popped = jumped | _jumped | _jumpedBefore | _jumpedEarlier | swinging;
        Ringing = _popped | leaking;
        _jumpedEarlier = _jumpedBefore;
        _jumpedBefore = _jumped;
        _jumped = jumped;

        noisy &= usable;
        bool alone = (noisy & (noisy - 1)) == 0;
        bool few = _mains != 0 && 2 * ChannelMask.CountOf(_mains) <= ChannelMask.CountOf(usable);
        Strike(jumped | _jumpedBefore, (alone ? noisy : 0) | (few ? _mains : 0));
    }

    private static long HumEnergy(int microvolts)
    {
        long rms = Samples.FromMicrovolts(microvolts);
        return (rms * rms * Tick.Frames) >> Tick.NotchShift;
    }

    /// <summary>Whether other columns are there to compare with, and all have far less above 30 Hz.</summary>
    private bool IsLone(int jumped, int usable, int[] fast)
    {
        int others = usable & ~jumped;
        bool lone = others != 0 && (jumped & (jumped - 1)) == 0;
        for (int column = 0; lone && others >> column != 0; column++)
        {
            lone = !ChannelMask.Contains(others, column) || fast[width + column] - fast[column] < _popSwing;
        }

        return lone;
    }

    /// <summary>Those columns still far from their baseline that jumped lately, or are on their way back.</summary>
    private int Swinging(int columns, int lately)
    {
        int found = 0;
        for (int column = 0; columns >> column != 0; column++)
        {
            int peak = ChannelMask.Contains(columns, column) ? SlowPeak(0, column) : 0;
            bool held = peak >= _popSwing && (ChannelMask.Contains(lately, column) || peak < SlowPeak(2, column));
            found |= held ? 1 << column : 0;
        }

        return found;
    }

    private int SlowPeak(int ago, int column)
    {
        int[] slow = meter.Ago(ago).Slow;
        return -slow[column] > slow[width + column] ? -slow[column] : slow[width + column];
    }

    private void Strike(int popped, int noisy)
    {
        int due = _struck | popped | noisy, struck = 0, unreliable = Unreliable;
        for (int column = 0; due >> column != 0; column++)
        {
            int bit = due & (1 << column);
            if (bit != 0)
            {
                int added = (popped & bit) != 0 ? StrikesForPop : (noisy & bit) != 0 ? StrikesForNoise : 0;
                int strikes = _strikes[column] - 1 + added;
                _strikes[column] = strikes < 2 * StrikeLimit ? strikes : 2 * StrikeLimit;
                struck |= strikes > 0 ? bit : 0;
                unreliable |= strikes >= StrikeLimit ? bit : 0;
            }
        }

        _struck = struck;
        Unreliable = unreliable & struck;
    }
}
