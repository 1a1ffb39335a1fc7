using EdgeEeg.Core.Analysis;
using EdgeEeg.Signal.Dsp;
using EdgeEeg.Signal.Inference;
using EdgeEeg.Signal.Kernels;
using static EdgeEeg.Core.Waves.WaveSignal;

namespace EdgeEeg.Core.Waves;

/// <summary>Judges a wave with the shape of a K-complex by signs of wake, the other channels and a network.</summary>
internal sealed class KComplexJudge
{
    private const int Second = KComplexNetwork.Frames;

    private const int ReboundFrames = 400 / FrameMilliseconds;

    /// <summary>7 µV rms. With more than this, the slow band must have 1.8 times the power of the fast.</summary>
    private const int QuietFastPower = 50 * BandPower.SquareMicrovolt;

    /// <summary>An error so many times the usual one is a new segment, whatever its colour.</summary>
    private const int CertainErrorRatio = 16;

    /// <summary>The spectral error measure above which a new segment starts, in Q16.</summary>
    private const int LeastChange = FixedPoint.One / 2;

    private readonly WaveSignal _signal;
    private readonly MuscleTone _tone;
    private readonly LinearPredictor _predictor;
    private readonly KComplexNetwork? _network;
    private readonly int _witnesses;

    /// <summary>Where a K-complex is largest.</summary>
    private readonly int _core;
    private readonly int _midFrontal;
    private readonly int[] _samples = new int[HistoryFrames];
    private long _judgedAt = -Second;
    private bool _verdict;

    /// <summary>Without a model, the network's vote is left out.</summary>
    public KComplexJudge(
        IKernels kernels, WaveSignal signal, ScalpRegions regions, MuscleTone tone, Model? model, int bipolar)
    {
        _signal = signal;
        _tone = tone;
        _midFrontal = regions.MidFrontal;
        _core = regions.MidFrontal | regions.Central;
        _witnesses = (_core | regions.Periocular) & ~bipolar;
        _predictor = new LinearPredictor(kernels, KComplexNetwork.Order, Second);
        _network = model == null ? null : new KComplexNetwork(model, kernels, _predictor);
    }

    public bool Accepts(WaveShape wave)
    {
        int column = wave.Column, age = wave.Age - wave.LeadFrames, troughAge = wave.Age - wave.FallFrames;
        if (!IsAsleep(column) || (_tone.IsHigh(column) && MayBeOcular(wave, troughAge)))
        {
            return false;
        }

        int deepest = Agree(column, HistoryFrames - troughAge);
        if (deepest < 0)
        {
            return false;
        }

        if (_network == null)
        {
            return true;
        }

        // One complex ends on many columns within a second. It is judged once, which also bounds the work.
        if (_signal.Elapsed - _judgedAt >= Second)
        {
            int first = HistoryFrames - (age < Second ? Second : age);
            _judgedAt = _signal.Elapsed;
            _signal.CopyHistory(_signal.IsClean(deepest, age) ? deepest : column, _samples);
            _verdict = (!_network.IsPapers || StartsSegment(first)) && _network.IsKComplex(_samples, first);
        }

        return _verdict;
    }

    /// <summary>Awake, the quick rhythms rival the slow ones.</summary>
    private bool IsAsleep(int column)
    {
        int usual = _signal.Fast.Background[column];
        return usual < QuietFastPower || 9 * usual < 5 * _signal.Slow.Background[column];
    }

    /// <summary>The dip after a blink follows a peak, and the wave of a glance lacks a quick one after it.</summary>
    private bool MayBeOcular(WaveShape wave, int troughAge) =>
        2 * wave.HeightBefore > wave.Depth || !Rebounds(wave, troughAge);

    /// <summary>
    /// Whether a full positive phase comes within 0.4 s of the trough. An eye's wave creeps back, or lacks one.
    /// </summary>
    private bool Rebounds(WaveShape wave, int troughAge)
    {
        int[] history = _signal.History;
        int column = wave.Column;
        int width = _signal.Columns;
        int first = ((HistoryFrames - troughAge) * width) + column, end = first + (ReboundFrames * width), highest = 0;
        for (int at = first; at < end && at + (3 * width) < history.Length; at += width)
        {
            int sum = history[at] + history[at + width] + history[at + (2 * width)] + history[at + (3 * width)];
            highest = sum > highest ? sum : highest;
        }

        // Four fifths of either phase.
        return 5 * (highest / 4) > 4 * (wave.Depth > wave.Height ? wave.Depth : wave.Height);
    }

    /// <summary>Returns the column on which the trough is deepest, or -1 if the others do not bear it out.</summary>
    private int Agree(int column, int frame)
    {
        int[] history = _signal.History;
        int at = frame * _signal.Columns, own = -history[at + column], witnesses = _signal.Clean & _witnesses;
        int deepest = column, core = 0, rim = 0, others = 0, agreeing = 0;
        for (int other = 0, left = witnesses; left != 0; other++, left >>= 1)
        {
            if ((left & 1) == 0)
            {
                continue;
            }

            int depth = -history[at + other];
            if (((_core >> other) & 1) == 0)
            {
                rim = depth > rim ? depth : -depth > rim ? -depth : rim;
            }
            else if (depth > core)
            {
                core = depth;
                deepest = depth > own ? other : deepest;
            }

            if (other != column)
            {
                others++;
                agreeing += 3 * depth > own ? 1 : 0;
            }
        }

        // The eyes' field falls to a third from Fp to F, and a K-complex's does not. One witness alone proves nothing.
        bool eyes = (witnesses & _core) != 0 && rim > ((witnesses & _midFrontal) != 0 ? 2 : 3) * core;
        bool quarterAgrees = agreeing >= (others + 2) / 4;
        return eyes || !quarterAgrees ? -1 : deepest;
    }

    /// <summary>
    /// Adaptive segmentation (Bodenstein and Praetorius 1977): the predictor of the second before must fail on the
    /// wave, with an error that is larger, or no longer white. Only the paper's network is helped by it: smooth
    /// complexes are predicted well.
    /// </summary>
    private bool StartsSegment(int first)
    {
        _predictor.Fit(_samples, first - Second);
        long usual = _predictor.Error(_samples, first - Second, out _) + 1;
        long now = _predictor.Error(_samples, first, out int colour);
        return now > CertainErrorRatio * usual || ((now << 8) / usual << 8) - FixedPoint.One + colour > LeastChange;
    }
}
