using EdgeEeg.Signal.Dsp;
using EdgeEeg.Signal.Inference;
using EdgeEeg.Signal.Kernels;
using static EdgeEeg.Signal.Montage;
using static EdgeEeg.Core.Waves.WaveSignal;

namespace EdgeEeg.Core.Waves;

/// <summary>Judges a wave with the shape of a K-complex by the other channels, and by linear prediction.</summary>
internal sealed class KComplexJudge
{
    private const int Second = KComplexNetwork.Frames;
    private const int Core = (1 << F3) | (1 << F4) | (1 << C3) | (1 << C4);
    private const int Witnesses = Core | CycleDetector.Periocular;

    /// <summary>16 µV rms in 4.5-25 Hz, spindles aside. Sleep lies far below this; a movement does not.</summary>
    private const int MostFastPower = 250 * BandPower.SquareMicrovolt;

    /// <summary>The spectral error measure above which a new segment starts, in Q16.</summary>
    private const int LeastChange = FixedPoint.One / 2;

    private readonly WaveSignal _signal;
    private readonly MuscleTone _tone;
    private readonly LinearPredictor _predictor;
    private readonly KComplexNetwork? _network;
    private readonly int _bipolarInputs;
    private readonly int[] _samples = new int[HistoryFrames];
    private long _judgedAt = -Second;
    private bool _verdict;

    /// <summary>Without a model, the network's vote is left out.</summary>
    public KComplexJudge(IKernels kernels, WaveSignal signal, MuscleTone tone, Model? model, int bipolarInputs)
    {
        _signal = signal;
        _tone = tone;
        _bipolarInputs = bipolarInputs;
        _predictor = new LinearPredictor(kernels, KComplexNetwork.Order, Second);
        _network = model == null ? null : new KComplexNetwork(model, kernels, _predictor);
    }

    /// <summary>The ages are the frames from the wave's onset, and from its trough, to the end of the tick.</summary>
    public bool Accepts(int input, int age, int troughAge, int depth)
    {
        if (!IsAsleep(input) || (_tone.IsHigh(input) && !Rebounds(input, troughAge, depth)))
        {
            return false;
        }

        int deepest = Agree(input, HistoryFrames - troughAge);
        if (deepest < 0)
        {
            return false;
        }

        // One complex ends on many inputs within a second. It is judged once, which also bounds the work.
        if (_signal.Elapsed - _judgedAt >= Second)
        {
            int first = HistoryFrames - (age < Second ? Second : age);
            _judgedAt = _signal.Elapsed;
            _signal.CopyHistory(_signal.IsClean(deepest, age) ? deepest : input, _samples);
            _verdict = StartsSegment(first) && (_network == null || _network.IsKComplex(_samples, first));
        }

        return _verdict;
    }

    /// <summary>Awake, the quick rhythms rival the slow ones; and a movement brings a burst of them.</summary>
    private bool IsAsleep(int input)
    {
        int usual = _signal.Fast.Background[input];
        return _signal.Fast.Power[input] - _signal.Sigma.Power[input] < MostFastPower + usual
            && (usual < 50 * BandPower.SquareMicrovolt || 9 * usual < 5 * _signal.Slow.Background[input]);
    }

    /// <summary>Whether a full positive phase comes within 0.5 s of the trough. An eye's wave creeps back.</summary>
    private bool Rebounds(int input, int troughAge, int depth)
    {
        int[] history = _signal.History;
        int first = ((HistoryFrames - troughAge) * Count) + input, end = first + (Second / 2 * Count), highest = 0;
        for (int at = first; at < end && at + (3 * Count) < history.Length; at += Count)
        {
            int sum = history[at] + history[at + Count] + history[at + (2 * Count)] + history[at + (3 * Count)];
            highest = sum > highest ? sum : highest;
        }

        return 5 * (highest / 4) > 4 * depth;
    }

    /// <summary>Returns the input on which the trough is deepest, or -1 if the others do not bear it out.</summary>
    private int Agree(int input, int frame)
    {
        int[] history = _signal.History;
        int at = frame * Count, own = -history[at + input], witnesses = _signal.Clean & Witnesses & ~_bipolarInputs;
        int deepest = input, core = 0, rim = 0, others = 0, agreeing = 0;
        for (int other = 0, left = witnesses; left != 0; other++, left >>= 1)
        {
            if ((left & 1) == 0)
            {
                continue;
            }

            int depth = -history[at + other];
            if (((Core >> other) & 1) == 0)
            {
                rim = depth > rim ? depth : -depth > rim ? -depth : rim;
            }
            else if (depth > core)
            {
                core = depth;
                deepest = depth > own ? other : deepest;
            }

            if (other != input)
            {
                others++;
                agreeing += 3 * depth > own ? 1 : 0;
            }
        }

        // The eyes' field falls to a third from Fp to F, and a K-complex's does not. One witness alone proves nothing.
        bool eyes = (witnesses & Core) != 0 && rim > ((witnesses & ((1 << F3) | (1 << F4))) != 0 ? 2 : 3) * core;
        return eyes || agreeing < (others + 2) / 4 ? -1 : deepest;
    }

    /// <summary>
    /// Adaptive segmentation (Bodenstein and Praetorius 1977): the predictor of the second before must fail on the
    /// wave,
    /// with an error that is larger, or no longer white.
    /// </summary>
    private bool StartsSegment(int first)
    {
        _predictor.Fit(_samples, first - Second);
        long usual = _predictor.Error(_samples, first - Second, out _) + 1;
        long now = _predictor.Error(_samples, first, out int colour);
        return now > 16 * usual || ((now << 8) / usual << 8) - FixedPoint.One + colour > LeastChange;
    }
}
