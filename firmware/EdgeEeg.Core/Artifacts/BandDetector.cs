using EdgeEeg.Core.Analysis;
using EdgeEeg.Core.Events;
using EdgeEeg.Signal;
using EdgeEeg.Signal.Inference;
using EdgeEeg.Signal.Kernels;
using static EdgeEeg.Signal.ChannelMask;
using static EdgeEeg.Signal.Montage;

namespace EdgeEeg.Core.Artifacts;

/// <summary>
/// The default detector. A network says whether there is an artifact; amplitudes say on which inputs.
/// </summary>
/// <remarks>That takes one run of the network for any number of inputs, and suits marks that name no channel.</remarks>
internal sealed class BandDetector : IArtifactDetector
{
    /// <summary>The log odds of eye and of muscle in the tick before, where they are final, then in this one.</summary>
    public const int Outputs = 4;

    private const int Poles = (1 << Fp1) | (1 << Fp2);
    private const int BesideEyes = Poles | (1 << F7) | (1 << F8);
    private const int Frontal = BesideEyes | (1 << F3) | (1 << F4);

    private readonly int _plainSwing = Samples.FromMicrovolts(60);
    private readonly int _largeSwing = Samples.FromMicrovolts(100);
    private readonly long _plainEnergy = 2 * BandMeter.FastEnergy(8);
    private readonly long _leastEnergy = 2 * BandMeter.FastEnergy(5);
    private readonly long _certainEnergy = 2 * BandMeter.FastEnergy(Surges.CertainMicrovolts);
    private readonly Model _model;
    private readonly IKernels _kernels;
    private readonly BandFeatures _features;
    private readonly Surges? _surges;
    private readonly bool _night;
    private readonly int[] _values;
    private readonly int[] _scratch;
    private int _bursts;
    private int _blink;

    /// <summary>At night it takes care to leave slow waves and K-complexes alone.</summary>
    /// <exception cref="ModelFormatException">The model is of another kind.</exception>
    public BandDetector(Model model, IKernels kernels, BandMeter meter, bool night)
    {
        ArtifactModels.Check(model);
        _model = model;
        _kernels = kernels;
        _features = new BandFeatures(meter);
        _surges = night ? null : new Surges(meter);
        _night = night;
        _values = new int[model.Widest];
        _scratch = new int[model.Widest];
    }

    /// <summary>Whether the last epoch has a sleep stage.</summary>
    public bool Staged { get; set; }

    /// <summary>Whether that is N2 or N3, in which the eyes are still.</summary>
    public bool Asleep { get; set; }

    public void Add(Tick tick, int inputs, Screening screening)
    {
        int burstsBefore = _bursts, blinkBefore = _blink;
        _bursts = _blink = 0;
        if (inputs == 0)
        {
            return;
        }

        int[] values = _values;
        _features.Compute(inputs, values);
        _model.Standardise(values);
        _model.Networks[0].Run(_kernels, values, _scratch);
        int leader = _features.EyeInput, swing = _features.Swings[leader], index = tick.Index;
        if (!_night && Contains(BesideEyes, leader) && swing >= _plainSwing)
        {
            NameEye(values, 0);
            NameEye(values, 2);
        }

        if (_night && _features.Energies[_features.MuscleInput] > _certainEnergy)
        {
            values[3] = 1;
        }

        bool blink = _surges != null && (_surges.Blink(inputs) || IsCertainEye(leader));
        int eye = 0, muscle = values[1] > 0 || values[3] > 0 ? MuscleInputs(inputs) : 0;
        if ((values[0] > 0 || values[2] > 0 || blink) && !Asleep)
        {
            if (IsEye(leader, inputs))
            {
                eye = EyeInputs(inputs);
            }
            else if (!_night && swing >= _largeSwing)
            {
                // The inputs beside the eyes are quieter, so it is this electrode that sways.
                tick.Pop |= 1 << leader;
            }
        }

        _blink = blink ? eye : 0;
        if (_surges != null)
        {
            _bursts = _surges.Bursts(inputs);
            muscle = (muscle & _surges.Raised) == 0 && IsUsualTone(inputs, swing) ? 0 : muscle;
        }

        int before = (values[0] > 0 ? eye : 0) | blinkBefore, now = values[2] > 0 ? eye : _blink;
        tick.Eye = Mark(screening, EventKinds.Eye, index, before, now);
        before = (values[1] > 0 ? muscle : 0) | burstsBefore;
        now = (values[3] > 0 ? muscle : 0) | _bursts;
        tick.Muscle = Mark(screening, EventKinds.Muscle, index, before, now);
    }

    /// <summary>Returns this tick's inputs, and those of the tick before that only now came to light.</summary>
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

    /// <summary>The network can take a blink for a raised brow. That is muscle too only with fast activity.</summary>
    private void NameEye(int[] scores, int eye)
    {
        int muscle = scores[eye + 1];
        if (muscle > 0 && IsEye(_features.EyeInput, BesideEyes))
        {
            scores[eye] = muscle;
            scores[eye + 1] = _features.Energies[_features.MuscleInput] < _leastEnergy ? 0 : muscle;
        }
    }

    /// <summary>The eyes' field falls steeply towards the back of the head. That of slow waves does not.</summary>
    private bool IsEye(int leader, int inputs)
    {
        int[] swings = _features.Swings;
        int swing = swings[leader], behind = _features.SwingBehind;
        if (_night)
        {
            return Contains(Frontal, leader) && (behind > 0 ? swing >> 1 > behind : Staged);
        }

        // What reaches F3 or F4 from the eyes has passed the poles.
        bool passed = (inputs & Poles) == 0 || Contains(BesideEyes, leader)
            || (Contains(inputs, Fp1) && swings[Fp1] > swing >> 1)
            || (Contains(inputs, Fp2) && swings[Fp2] > swing >> 1);
        bool near = passed && Contains(Frontal, leader);
        return (inputs & BesideEyes) == 0 || (near && (swing >= _largeSwing || swing > behind + (behind >> 1)));
    }

    /// <summary>A glance sideways cancels in the forehead's mean, so the network can miss even a wide one.</summary>
    private bool IsCertainEye(int leader) => Contains(BesideEyes, leader)
        && _features.SwingNow >= _largeSwing && _features.Swings[leader] >> 1 > _features.SwingBehind;

    /// <summary>The loudest of several inputs often has a little tone. It counts only if it has risen.</summary>
    private bool IsUsualTone(int inputs, int swing) =>
        (inputs & (inputs - 1)) != 0 && swing < _plainSwing && _features.Energies[_features.MuscleInput] < _plainEnergy;

    private int EyeInputs(int inputs)
    {
        // The quietest input at the back shows how wide this person's own waves are.
        int[] swings = _features.Swings;
        int own = 0;
        for (int input = T5; input < Count; input++)
        {
            own = Contains(inputs, input) && (own == 0 || swings[input] < own) ? swings[input] : own;
        }

        int plain = 2 * own > _plainSwing ? 2 * own : _plainSwing;
        int least = (swings[_features.EyeInput] >> 2) * 3, found = 0;
        least = least < plain ? least : plain;
        for (int input = 0; input < Count; input++)
        {
            found |= swings[input] >= least ? 1 << input : 0;
        }

        return found & inputs;
    }

    private int MuscleInputs(int inputs)
    {
        long[] energies = _features.Energies;
        long least = energies[_features.MuscleInput] >> 1;
        least = least > _plainEnergy ? _plainEnergy : _night && least < _leastEnergy ? _leastEnergy : least;
        int found = 0;
        for (int input = 0; input < Count; input++)
        {
            found |= energies[input] >= least ? 1 << input : 0;
        }

        return found & inputs;
    }
}
