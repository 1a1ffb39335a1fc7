using EdgeEeg.Core.Analysis;
using EdgeEeg.Core.Events;
using EdgeEeg.Core.Sleep;
using EdgeEeg.Signal;
using EdgeEeg.Signal.Inference;
using EdgeEeg.Signal.Kernels;
using static EdgeEeg.Signal.ChannelMask;

namespace EdgeEeg.Core.Artifacts;

/// <summary>
/// The default classifier. A network says whether there is an artifact; amplitudes say on which columns.
/// </summary>
/// <remarks>
/// That takes one run of the network for any number of columns, and suits marks that name no channel. The thresholds
/// are the project's own: see docs/screening.md.
/// </remarks>
[Experimental("EDGEEEG001")]
public sealed class BandDetector : IArtifactClassifier
{
    public const int Outputs = 4;

    /// <summary>The network's outputs: log odds for the tick before, where they are final, and for this one.</summary>
    private const int EyeBefore = 0, MuscleBefore = 1, EyeNow = 2, MuscleNow = 3;

    /// <summary>Swings in 0.5-5 Hz: one that a reader would notice, and one that waking EEG does not have.</summary>
    private const int PlainSwingMicrovolts = 60, LargeSwingMicrovolts = 100;

    /// <summary>RMS above 30 Hz: the least that may be muscle, and what plainly is.</summary>
    private const int LeastMuscleMicrovolts = 5, PlainMuscleMicrovolts = 8;

    /// <summary><see cref="BandFeatures.Energies"/> are sums over so many ticks.</summary>
    private const int EnergyTicks = 2;

    private readonly int _plainSwing = Samples.FromMicrovolts(PlainSwingMicrovolts);
    private readonly int _largeSwing = Samples.FromMicrovolts(LargeSwingMicrovolts);
    private readonly long _plainEnergy = EnergyTicks * BandMeter.FastEnergy(PlainMuscleMicrovolts);
    private readonly long _leastEnergy = EnergyTicks * BandMeter.FastEnergy(LeastMuscleMicrovolts);
    private readonly long _certainEnergy = EnergyTicks * BandMeter.FastEnergy(Surges.CertainMicrovolts);
    private readonly Model _model;
    private readonly IKernels _kernels;
    private readonly ScalpRegions _regions;
    private readonly BandFeatures _features;
    private readonly Surges? _surges;
    private readonly bool _night;
    private readonly int[] _values;
    private readonly int[] _scratch;
    private bool _staged;
    private int _bursts;
    private int _blink;

    /// <summary>At night it takes care to leave slow waves and K-complexes alone.</summary>
    /// <exception cref="ModelFormatException">The model is of another kind.</exception>
    public BandDetector(Model model, IKernels kernels, ChannelOrder order, BandMeter meter, bool night)
    {
        ArtifactModels.Check(model);
        _model = model;
        _kernels = kernels;
        _regions = order.Regions;
        _features = new BandFeatures(kernels, meter, order);
        _surges = night ? null : new Surges(meter, order);
        _night = night;
        _values = new int[model.Widest > BandFeatures.Count ? model.Widest : BandFeatures.Count];
        _scratch = new int[model.Widest];
    }

    private long MuscleEnergy => _features.Energies[_features.MuscleColumn];

    public void Add(Tick tick, int columns, Screening screening)
    {
        int burstsBefore = _bursts, blinkBefore = _blink;
        _bursts = _blink = 0;
        if (columns == 0)
        {
            return;
        }

        SleepStage stage = tick.LastStage;
        _staged = stage != SleepStage.Unknown;
        int[] odds = Score(columns);
        int leader = _features.EyeColumn, swing = _features.Swings[leader], index = tick.Index;
        bool blink = _surges != null && (_surges.Blink(columns) || IsCertainEye(leader));
        bool eyesAreStill = stage is SleepStage.N2 or SleepStage.N3;
        int eye = 0, muscle = odds[MuscleBefore] > 0 || odds[MuscleNow] > 0 ? MuscleColumns(columns) : 0;
        if ((odds[EyeBefore] > 0 || odds[EyeNow] > 0 || blink) && !eyesAreStill)
        {
            if (HasEyeField(leader, columns))
            {
                eye = EyeColumns(columns);
            }
            else if (!_night && swing >= _largeSwing)
            {
                // The electrodes beside the eyes are quieter, so it is this one that sways.
                tick.Pop |= 1 << leader;
            }
        }

        _blink = blink ? eye : 0;
        if (_surges != null)
        {
            _bursts = _surges.Bursts(columns);
            muscle = (muscle & _surges.Raised) == 0 && IsUsualTone(columns, swing) ? 0 : muscle;
        }

        int before = (odds[EyeBefore] > 0 ? eye : 0) | blinkBefore, now = odds[EyeNow] > 0 ? eye : _blink;
        tick.Eye = Mark(screening, EventKinds.Eye, index, before, now);
        before = (odds[MuscleBefore] > 0 ? muscle : 0) | burstsBefore;
        now = (odds[MuscleNow] > 0 ? muscle : 0) | _bursts;
        tick.Muscle = Mark(screening, EventKinds.Muscle, index, before, now);
    }

    /// <summary>Returns this tick's columns, and those of the tick before that only now came to light.</summary>
    private static int Mark(Screening screening, EventKind cause, int index, int before, int now)
    {
        screening.Mark(cause, index, now);
        if (index == 0)
        {
            return now;
        }

        int late = before & ~screening.Marked(cause, index - 1);
        screening.Mark(cause, index - 1, before);
        return now | late;
    }

    /// <summary>The network's outputs, put right where amplitudes leave no doubt.</summary>
    private int[] Score(int columns)
    {
        int[] values = _values;
        _features.Compute(columns, values);
        _model.Standardise(_kernels, values);
        _model.Networks[0].Run(_kernels, values, _scratch);
        int leader = _features.EyeColumn;
        if (_night)
        {
            values[MuscleNow] = MuscleEnergy > _certainEnergy ? 1 : values[MuscleNow];
        }
        else if (Contains(_regions.Periocular, leader) && _features.Swings[leader] >= _plainSwing)
        {
            TellBlinkFromBrow(values, EyeBefore, MuscleBefore);
            TellBlinkFromBrow(values, EyeNow, MuscleNow);
        }

        return values;
    }

    /// <summary>The network can take a blink for a raised brow. That is muscle too only with fast activity.</summary>
    private void TellBlinkFromBrow(int[] odds, int eye, int muscle)
    {
        if (odds[muscle] > 0 && HasEyeField(_features.EyeColumn, _regions.Periocular))
        {
            odds[eye] = odds[muscle];
            odds[muscle] = MuscleEnergy < _leastEnergy ? 0 : odds[muscle];
        }
    }

    /// <summary>The eyes' field falls steeply towards the back of the head. That of slow waves does not.</summary>
    private bool HasEyeField(int leader, int columns)
    {
        int swing = _features.Swings[leader], half = swing >> 1, behind = _features.SwingBehind;
        bool frontal = Contains(_regions.Frontal, leader);
        if (_night)
        {
            return frontal && (behind > 0 ? half > behind : _staged);
        }

        // What reaches F3 or F4 from the eyes has passed the poles.
        int poles = columns & _regions.Poles;
        bool passedPoles = poles == 0 || Contains(_regions.Periocular, leader) || WidestSwing(poles) > half;
        bool fallsBehind = swing >= _largeSwing || swing > behind + (behind >> 1);
        return (columns & _regions.Periocular) == 0 || (frontal && passedPoles && fallsBehind);
    }

    private int WidestSwing(int columns)
    {
        int[] swings = _features.Swings;
        int widest = 0;
        for (int column = 0; columns != 0; column++, columns >>= 1)
        {
            widest = (columns & 1) != 0 && swings[column] > widest ? swings[column] : widest;
        }

        return widest;
    }

    /// <summary>A glance sideways cancels in the forehead's mean, so the network can miss even a wide one.</summary>
    private bool IsCertainEye(int leader) => Contains(_regions.Periocular, leader)
        && _features.SwingNow >= _largeSwing && _features.Swings[leader] >> 1 > _features.SwingBehind;

    /// <summary>The loudest of several columns often has a little tone. It counts only if it has risen.</summary>
    private bool IsUsualTone(int columns, int swing) =>
        (columns & (columns - 1)) != 0 && swing < _plainSwing && MuscleEnergy < _plainEnergy;

    /// <summary>Those with three quarters of the leader's swing, or with one that is plain for this person.</summary>
    private int EyeColumns(int columns)
    {
        // The quietest column at the back shows how wide this person's own waves are.
        int[] swings = _features.Swings;
        int own = 0, back = columns & (_regions.Posterior | _regions.Occipital);
        for (int column = 0; back != 0; column++, back >>= 1)
        {
            own = (back & 1) != 0 && (own == 0 || swings[column] < own) ? swings[column] : own;
        }

        int plain = 2 * own > _plainSwing ? 2 * own : _plainSwing;
        int least = (swings[_features.EyeColumn] >> 2) * 3, found = 0;
        least = least < plain ? least : plain;
        for (int column = swings.Length - 1; column >= 0; column--)
        {
            found |= swings[column] >= least ? 1 << column : 0;
        }

        return found & columns;
    }

    /// <summary>Those with half of the leader's fast energy, or with plain muscle.</summary>
    private int MuscleColumns(int columns)
    {
        long[] energies = _features.Energies;
        long least = MuscleEnergy >> 1;
        least = least > _plainEnergy ? _plainEnergy : _night && least < _leastEnergy ? _leastEnergy : least;
        int found = 0;
        for (int column = energies.Length - 1; column >= 0; column--)
        {
            found |= energies[column] >= least ? 1 << column : 0;
        }

        return found & columns;
    }
}
