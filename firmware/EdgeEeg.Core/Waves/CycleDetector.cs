using EdgeEeg.Core.Analysis;
using EdgeEeg.Core.Events;
using EdgeEeg.Signal.Dsp;
using EdgeEeg.Signal.Kernels;
using static EdgeEeg.Core.Waves.WaveSignal;
using static EdgeEeg.Signal.ChannelMask;

namespace EdgeEeg.Core.Waves;

/// <summary>
/// Names the cycles of the 0.3-6 Hz signal by their shape and their context: slow, K-complex, vertex or sawtooth.
/// </summary>
internal sealed class CycleDetector
{
    private const int LeastSwing = 30 * Microvolt, MostSwing = 600 * Microvolt;

    /// <summary>How far a vertex wave must stand out, against the usual RMS of 0.3-6 Hz.</summary>
    private const int VertexDepthTimesRms = 4;

    private const int MostCyclesInTick = 4;

    private readonly IKernels _kernels;
    private readonly WaveSignal _signal;
    private readonly ScalpRegions _regions;
    private readonly MuscleTone _tone;
    private readonly WaveOutput _output;
    private readonly KComplexJudge _judge;
    private readonly SlowBackground _background;
    private readonly SawtoothTrains _trains;
    private readonly WaveShape _wave = new();
    private readonly int[] _slowFrames;
    private readonly int[] _state;
    private readonly int[] _cycles;

    // Of each column's last cycle, slow wave and tallied stretch. Ends count frames as _now does, and may wrap.
    private readonly int[] _lastEnd;
    private readonly int[] _lastPositiveFrames;
    private readonly int[] _slowEnd;
    private readonly int[] _talliedEnd;
    private int _now;

    public CycleDetector(
        IKernels kernels, WaveSignal signal, ScalpRegions regions, MuscleTone tone, WaveOutput output,
        EvidenceTally tally, KComplexJudge judge)
    {
        int columns = signal.Columns;
        _kernels = kernels;
        _signal = signal;
        _regions = regions;
        _tone = tone;
        _output = output;
        _judge = judge;
        _background = new SlowBackground(signal, tone);
        _trains = new SawtoothTrains(columns, _background, output);
        _slowFrames = tally.SlowFrames;
        _state = new int[columns * Cycle.Size];
        _cycles = new int[columns * MostCyclesInTick * Cycle.Size];
        _lastEnd = new int[columns];
        _lastPositiveFrames = new int[columns];
        _slowEnd = new int[columns];
        _talliedEnd = new int[columns];
    }

    /// <summary>Takes the columns on which the eyes moved in this tick or shortly before.</summary>
    public void Add(int eyes)
    {
        _now += Frames;
        int[] cycles = _cycles;
        int end = Cycle.Size * _kernels.Cycles(
            _signal.SlowBlock, Frames, _signal.Columns, WaveShape.FewestFrames, LeastSwing, _state, cycles);
        for (int at = 0; at < end; at += Cycle.Size)
        {
            int column = cycles[at + Cycle.Channel], frames = cycles[at + Cycle.Frames];
            int depth = -cycles[at + Cycle.Lowest], swing = cycles[at + Cycle.Highest] + depth;
            int age = Frames - cycles[at + Cycle.End] + frames + SlowDelayFrames;
            bool lone = false;
            if (frames <= WaveShape.MostSlowFrames && swing <= MostSwing && _signal.IsClean(column, age)
                && (((eyes >> column) & 1) == 0 || !BelievesEyeMark(column, eyes)))
            {
                int start = _now - age;
                bool slow = frames >= WaveShape.FewestSlowFrames;
                bool nearVertex = ((_regions.NearVertex >> column) & 1) != 0;
                bool fallsFar = depth + cycles[at + Cycle.HighestBefore] > SlowBackground.LeastBusySwing
                    && _lastEnd[column] == start;
                bool mayBeVertex = nearVertex && depth >= WaveShape.LeastVertexDepth;
                bool mayBeKComplex = frames >= WaveShape.FewestKComplexFrames && swing >= WaveShape.LeastKComplexSwing;

                // Most cycles are small and quick, and the interpreter cannot afford a closer look at those.
                if (slow || fallsFar || mayBeVertex || mayBeKComplex)
                {
                    Read(at, age);
                    if (fallsFar)
                    {
                        TallyFall();
                    }

                    bool isKComplex = mayBeKComplex && (eyes & _regions.Periocular) == 0 && TakeKComplex();
                    bool isVertex = !isKComplex && mayBeVertex && TakeVertex();
                    if (slow && !isVertex)
                    {
                        TakeSlow(isKComplex);
                    }

                    lone = isKComplex || isVertex;
                }

                if (!slow && nearVertex)
                {
                    _trains.Add(column, _now, start, frames, swing);
                }

                _lastEnd[column] = start + frames;
                _lastPositiveFrames[column] = frames - cycles[at + Cycle.NegativeFrames];
            }

            if (swing > SlowBackground.LeastBusySwing && frames > SlowBackground.FewestBusyFrames)
            {
                _background.Add(column, frames, swing, lone);
            }
        }

        _background.EndTick();
        _trains.EndTick(_now);
    }

    private void Read(int at, int age)
    {
        int[] cycles = _cycles;
        WaveShape wave = _wave;
        wave.Column = cycles[at + Cycle.Channel];
        wave.Age = age;
        wave.Frames = cycles[at + Cycle.Frames];
        wave.NegativeFrames = cycles[at + Cycle.NegativeFrames];
        wave.FallFrames = cycles[at + Cycle.LowestAt];
        wave.HeightBefore = cycles[at + Cycle.HighestBefore];
        wave.Swing = (wave.Depth = -cycles[at + Cycle.Lowest]) + (wave.Height = cycles[at + Cycle.Highest]);
    }

    /// <summary>In a sleeper, an eye mark may well be the mistake, unless it also lies beside the eyes.</summary>
    private bool BelievesEyeMark(int column, int eyes) => (eyes & _regions.Periocular) != 0 || _tone.IsHigh(column);

    /// <summary>A blink is one phase, which the high-pass follows with a long, shallow one of the other sign.</summary>
    private bool IsOcular(WaveShape wave, int height) => _tone.IsHigh(wave.Column)
        ? 2 * wave.HeightBefore > 3 * wave.Depth || 2 * height < wave.Depth
        : wave.HeightBefore > 2 * wave.Depth && Contains(_regions.Periocular, wave.Column);

    /// <summary>Counts the frames of a stretch as slow, but for those that have been counted.</summary>
    private void Tally(int column, int end, int frames)
    {
        int fresh = end - _talliedEnd[column];
        _slowFrames[column] = _slowFrames[column] + (fresh >= 0 && fresh < frames ? fresh : frames);
        _talliedEnd[column] = end;
    }

    /// <summary>A scorer measures a slow wave on its falling flank too: from the peak before to this trough.</summary>
    private void TallyFall()
    {
        WaveShape wave = _wave;
        int negative = wave.NegativeFrames, positive = _lastPositiveFrames[wave.Column];
        int frames = (positive < 2 * negative ? positive : 2 * negative) + negative;
        if (wave.FallIsSlowWave(frames) && !IsOcular(wave, wave.HeightBefore))
        {
            Tally(wave.Column, _now - wave.Age + negative, frames);
        }
    }

    /// <summary>Returns whether the cycle is a vertex wave, which stands alone.</summary>
    private bool TakeVertex()
    {
        WaveShape wave = _wave;
        bool isVertex = wave.IsVertexWave()
            && !_trains.IsUnderWay(wave.Column)
            && _background.StandsOut(wave.Column, wave.Depth, VertexDepthTimesRms);
        if (isVertex)
        {
            int frames = wave.Frames < 2 * wave.NegativeFrames ? wave.Frames : 2 * wave.NegativeFrames;
            _output.Report(EventKinds.Vertex, wave.Column, wave.Age, frames, wave.Swing, Frequency(1, frames));
        }

        return isVertex;
    }

    /// <summary>Returns whether the cycle is a K-complex. One in a train of slow waves is not.</summary>
    private bool TakeKComplex()
    {
        WaveShape wave = _wave;
        int column = wave.Column;
        bool isKComplex = _now - wave.Age != _slowEnd[column]
            && _background.StandsOutAsKComplex(column, wave.Swing)
            && wave.IsKComplex(Contains(_regions.Frontal, column))
            && _judge.Accepts(wave);
        if (isKComplex)
        {
            int lead = wave.LeadFrames, frames = wave.Frames - lead;
            _output.Report(EventKinds.KComplex, column, wave.Age - lead, frames, wave.Size, Frequency(1, frames));
        }

        return isKComplex;
    }

    /// <summary>Tallies a slow wave, and reports it unless it has been as a K-complex.</summary>
    private void TakeSlow(bool isKComplex)
    {
        WaveShape wave = _wave;
        if (!wave.IsSlowWave || IsOcular(wave, wave.Height))
        {
            return;
        }

        int column = wave.Column, start = _now - wave.Age, filled = wave.FilledFrames;
        _slowEnd[column] = start + wave.Frames;
        Tally(column, start + filled, filled);
        if (!isKComplex)
        {
            _output.Report(EventKinds.SlowWave, column, wave.Age, wave.Frames, wave.Size, Frequency(1, wave.Frames));
        }
    }
}
