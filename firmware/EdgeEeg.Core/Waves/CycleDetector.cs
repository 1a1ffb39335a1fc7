using EdgeEeg.Core.Events;
using EdgeEeg.Signal;
using EdgeEeg.Signal.Dsp;
using EdgeEeg.Signal.Kernels;
using static EdgeEeg.Signal.ChannelMask;
using static EdgeEeg.Signal.Montage;
using static EdgeEeg.Core.Waves.WaveSignal;

namespace EdgeEeg.Core.Waves;

/// <summary>Names the cycles of the 0.3-6 Hz signal by their shape: slow, K-complex, vertex or sawtooth.</summary>
internal sealed class CycleDetector(
    IKernels kernels, WaveSignal signal, MuscleTone tone, WaveOutput output, EvidenceTally tally, KComplexJudge judge)
{
    /// <summary>The inputs beside the eyes, where a blink is as large as a slow wave.</summary>
    public const int Periocular = (1 << Fp1) | (1 << Fp2) | (1 << F7) | (1 << F8);

    private const int Frontal = Periocular | (1 << F3) | (1 << F4);
    private const int NearVertex = (1 << F3) | (1 << F4) | (1 << C3) | (1 << C4) | (1 << P3) | (1 << P4);

    // 6 Hz, and 2 Hz less a frame of jitter.
    private const int FewestFrames = 8;
    private const int FewestSlowFrames = 24;
    private const int MostSlowFrames = 110;

    private const int LeastSwing = 30 * Microvolt;
    private const int LeastSlowSwing = 75 * Samples.FullScale / Samples.FullScaleMicrovolts;
    private const int LeastBusySwing = 60 * Microvolt;
    private const int MostSwing = 600 * Microvolt;
    private const int FewestTeeth = 3;
    private const int MostTeeth = 30;

    /// <summary>The time constant of the recent share of slow waves, which is a sum of frames in Q8.</summary>
    private const int MemoryFrames = 15 * RateHz;

    private readonly int[] _state = new int[Count * Cycle.Size];
    private readonly int[] _cycles = new int[Count * 4 * Cycle.Size];
    private readonly int[] _recentSlow = new int[Count];

    // Each input's last cycle, last slow wave, and train of quick cycles. Ends count frames as _now does, and may wrap.
    private readonly int[] _lastEnd = new int[Count];
    private readonly int[] _lastPositive = new int[Count];
    private readonly int[] _slowEnd = new int[Count];
    private readonly int[] _talliedEnd = new int[Count];
    private readonly int[] _teeth = new int[Count];
    private readonly int[] _trainEnd = new int[Count];
    private readonly int[] _trainFrames = new int[Count];
    private readonly int[] _trainSwing = new int[Count];
    private int _now;

    /// <summary>Takes the inputs on which the eyes moved in this tick or shortly before.</summary>
    public void Add(int eyes)
    {
        _now += Frames;
        int[] cycles = _cycles, recent = _recentSlow, teeth = _teeth;
        int end =
            Cycle.Size * kernels.Cycles(signal.SlowBlock, Frames, Count, FewestFrames, LeastSwing, _state, cycles);
        for (int at = 0; at < end; at += Cycle.Size)
        {
            int input = cycles[at + Cycle.Channel], frames = cycles[at + Cycle.Frames];
            int depth = -cycles[at + Cycle.Lowest], swing = cycles[at + Cycle.Highest] + depth;
            int age = Frames - cycles[at + Cycle.End] + frames + SlowDelayFrames;
            bool alone = false;
            if (frames <= MostSlowFrames && swing <= MostSwing && signal.IsClean(input, age)
                && (((eyes >> input) & 1) == 0 || !TrustsEyeMark(input, eyes)))
            {
                if (depth + cycles[at + Cycle.HighestBefore] > LeastBusySwing && _lastEnd[input] == _now - age)
                {
                    TallyFall(at, input, age, depth);
                }

                alone = TakeVertex(at, input, age, depth, swing)
                    || (frames >= FewestSlowFrames && TakeSlow(at, input, age, depth, swing));
                if (frames < FewestSlowFrames)
                {
                    TakeTooth(input, age, frames, swing);
                }

                _lastEnd[input] = _now - age + frames;
                _lastPositive[input] = frames - cycles[at + Cycle.NegativeFrames];
            }

            // In a sleeper with a large EEG, a cycle must be large for that person to count.
            if (swing > LeastBusySwing && frames > 2 * FewestFrames
                && (Exceeds(signal.Fast, input, swing, 7) || tone.IsHigh(input)))
            {
                recent[input] += (frames < MostSlowFrames ? frames : MostSlowFrames) << (alone ? 7 : 8);
            }
        }

        for (int input = 0; input < Count; input++)
        {
            recent[input] = recent[input] * (MemoryFrames - Frames) / MemoryFrames;
            if (teeth[input] != 0 && _now - _trainEnd[input] > FewestSlowFrames + SlowDelayFrames)
            {
                EndTrain(input);
            }
        }
    }

    private static int Frequency(int cycles, int frames) => cycles * RateHz * FixedPoint.One / frames;

    /// <summary>Gives back what the two high-passes took from a wave: 5 % at 1 Hz, and 19 % at 0.5 Hz.</summary>
    private static int Restore(int swing, int frames) => swing + (swing * frames * frames / 43_000);

    /// <summary>Counts the frames of a stretch as slow, but for those that have been counted.</summary>
    private void Tally(int input, int end, int frames)
    {
        int fresh = end - _talliedEnd[input];
        tally.SlowFrames[input] += fresh >= 0 && fresh < frames ? fresh : frames;
        _talliedEnd[input] = end;
    }

    /// <summary>A scorer measures a slow wave on its falling flank too: from the peak before to this trough.</summary>
    private void TallyFall(int at, int input, int age, int depth)
    {
        int negative = _cycles[at + Cycle.NegativeFrames], before = _cycles[at + Cycle.HighestBefore];
        int frames = (_lastPositive[input] < 2 * negative ? _lastPositive[input] : 2 * negative) + negative;
        if (frames is >= FewestSlowFrames and <= MostSlowFrames && Restore(before + depth, frames) >= LeastSlowSwing
            && before <= 3 * depth && !IsOcular(input, before, depth, before))
        {
            Tally(input, _now - age + negative, frames);
        }
    }

    /// <summary>A blink is one phase, which the high-pass follows with a long, shallow one of the other sign.</summary>
    private bool IsOcular(int input, int before, int depth, int height) => tone.IsHigh(input)
        ? 2 * before > 3 * depth || 2 * height < depth
        : before > 2 * depth && Contains(Periocular, input);

    /// <summary>Whether a size is more than so many times the rms of a band's background.</summary>
    private static bool Exceeds(BandPower band, int input, int size, int times) =>
        ((long)size * size * Frames) >> 8 > (long)(times * times) * band.Background[input];

    private bool StandsOut(int input, int size, int times) => Exceeds(signal.Slow, input, size, times);

    /// <summary>In a sleeper, an eye mark may well be the mistake, unless it also lies beside the eyes.</summary>
    private bool TrustsEyeMark(int input, int eyes) => (eyes & Periocular) != 0 || tone.IsHigh(input);

    /// <summary>
    /// A sharp negative wave that stands alone, without the long, high positive phase of a K-complex.
    /// </summary>
    private bool TakeVertex(int at, int input, int age, int depth, int swing)
    {
        int negative = _cycles[at + Cycle.NegativeFrames], frames = _cycles[at + Cycle.Frames];
        if (negative > 11 || depth < 40 * Microvolt || 2 * depth < swing || !Contains(NearVertex, input)
            || (frames >= RateHz / 2 && swing >= LeastSlowSwing && 5 * depth < 3 * swing)
            || _cycles[at + Cycle.HighestBefore] > depth || _teeth[input] > 1
            || !IsCalm(input) || !StandsOut(input, depth, 4))
        {
            return false;
        }

        frames = frames < 2 * negative ? frames : 2 * negative;
        output.Report(EventKinds.Vertex, input, age, frames, swing, Frequency(1, frames));
        return true;
    }

    /// <summary>Returns whether the cycle is a K-complex.</summary>
    private bool TakeSlow(int at, int input, int age, int depth, int swing)
    {
        int frames = _cycles[at + Cycle.Frames], before = _cycles[at + Cycle.HighestBefore];
        int size = Restore(swing, frames);
        if (size < LeastSlowSwing || 4 * depth < swing || IsOcular(input, before, depth, swing - depth))
        {
            return false;
        }

        // A K-complex falls sharply. A fall of over 0.24 s, and twice as long as the rise, began as background.
        int negative = _cycles[at + Cycle.NegativeFrames], fall = _cycles[at + Cycle.LowestAt];
        int longestFall = negative - fall > 6 ? 2 * (negative - fall) : 12;
        int lead = fall > longestFall ? fall - longestFall : 0;
        bool follows = _now - age == _slowEnd[input];
        bool complex = !follows && frames - lead >= RateHz / 2 && negative - lead is >= 8 and <= 40
            && 3 * depth > swing && 7 * depth < 6 * swing
            && 4 * before < (Contains(Frontal, input) ? 3 : 6) * depth && 2 * before < 3 * (swing - depth)
            && IsCalm(input) && StandsOut(input, swing, 5) && judge.Accepts(input, age - lead, age - fall, depth);
        _slowEnd[input] = _now - age + frames;

        // A low positive phase may be no more than the high-pass's tail.
        int filled = 3 * depth > 2 * swing && 2 * frames > 3 * negative ? 3 * negative / 2 : frames;
        Tally(input, _now - age + filled, filled);
        if (complex)
        {
            output.Report(EventKinds.KComplex, input, age - lead, frames - lead, size, Frequency(1, frames - lead));
        }
        else
        {
            output.Report(EventKinds.SlowWave, input, age, frames, size, Frequency(1, frames));
        }

        return complex;
    }

    /// <summary>Large cycles have lately filled under a seventh of the time. Lone ones count half.</summary>
    private bool IsCalm(int input) => 7 * _recentSlow[input] < MemoryFrames << 8;

    private void TakeTooth(int input, int age, int frames, int swing)
    {
        int start = _now - age;
        if (_teeth[input] != 0 && start != _trainEnd[input])
        {
            EndTrain(input);
        }

        if (_teeth[input] == 0)
        {
            _trainFrames[input] = _trainSwing[input] = 0;
        }

        _trainEnd[input] = start + frames;
        if (_teeth[input] <= MostTeeth)
        {
            _teeth[input]++;
            _trainFrames[input] += frames;
            _trainSwing[input] += swing;
        }
    }

    private void EndTrain(int input)
    {
        int teeth = _teeth[input], frames = _trainFrames[input], swing = _trainSwing[input] / teeth;
        _teeth[input] = 0;
        if (teeth is >= FewestTeeth and <= MostTeeth && swing < 120 * Microvolt
            && Contains(NearVertex, input) && IsCalm(input) && StandsOut(input, swing, 4))
        {
            int age = _now - _trainEnd[input] + frames;
            output.Report(EventKinds.Sawtooth, input, age, frames, swing, Frequency(teeth, frames));
        }
    }
}
