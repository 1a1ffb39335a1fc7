using EdgeEeg.Core.Detectors;

namespace EdgeEeg.Core.Events;

/// <summary>
/// The registry of event kinds. Whatever stores or shows events lists these, and names none of its own.
/// </summary>
/// <remarks>
/// The built-in kinds are made here since nanoCLR runs static constructors in no order that code can choose.
/// </remarks>
[Experimental("EDGEEEG001")]
public static class EventKinds
{
    public static readonly EventKind Spindle = new("spindle", "Spindles", EventGroup.Wave, true);
    public static readonly EventKind KComplex = new("k-complex", "K-complexes", EventGroup.Wave, true);
    public static readonly EventKind Vertex = new("vertex", "Vertex waves", EventGroup.Wave, false);
    public static readonly EventKind SlowWave = new("slow-wave", "Slow waves", EventGroup.Wave, false);
    public static readonly EventKind Sawtooth = new("sawtooth", "Sawtooth trains", EventGroup.Wave, false);
    public static readonly EventKind AlphaBurst = new("alpha-burst", "Alpha bursts", EventGroup.Wave, false);

    public static readonly EventKind Eye = new("eye", "Eye artifacts", EventGroup.Artifact, true);
    public static readonly EventKind Muscle = new("muscle", "Muscle artifacts", EventGroup.Artifact, true);
    public static readonly EventKind Pop = new("pop", "Electrode pops", EventGroup.Artifact, false);
    public static readonly EventKind Mains = new("mains", "Mains hum", EventGroup.Artifact, false);
    public static readonly EventKind Bridged = new("bridged", "Bridged electrodes", EventGroup.Artifact, false);
    public static readonly EventKind Isolated = new("isolated", "Isolated channels", EventGroup.Artifact, false);
    public static readonly EventKind Ecg = new("ecg", "ECG artifacts", EventGroup.Artifact, false);
    public static readonly EventKind Sweat = new("sweat", "Sweat artifacts", EventGroup.Artifact, false);

    public static readonly EventKind Noise = new("noise", "Noise", EventGroup.Fault, false);
    public static readonly EventKind Flat = new("flat", "Flat signal", EventGroup.Fault, true);
    public static readonly EventKind Railed = new("railed", "Out of range", EventGroup.Fault, true);
    public static readonly EventKind LeadOff = new("lead-off", "Electrodes off", EventGroup.Fault, true);

    /// <summary>A cause, but no event: recordings and reports have their own account of gaps.</summary>
    public static readonly EventKind Gap = new("gap", "Gaps", EventGroup.Fault, true);

    /// <summary>What is given as the cause for a good channel. It is no event.</summary>
    public static readonly EventKind None = new("none", "Clean signal", EventGroup.Wave, true);

    /// <summary>Why a channel may not be good, by <see cref="EventKind.Severity"/>: the gravest comes last.</summary>
    public static readonly EventKind[] Causes =
        Ranked([None, Mains, Bridged, Eye, Muscle, Pop, Isolated, Ecg, Sweat, Noise, Flat, Railed, LeadOff, Gap]);

    /// <summary>The waves that each epoch's evidence counts, in the order in which reports show them.</summary>
    public static readonly EventKind[] EpochWaves = [Spindle, KComplex, SlowWave, Vertex, Sawtooth, AlphaBurst];

    private static readonly EventKind[] BuiltIn = Numbered(
    [
        Spindle, KComplex, Vertex, SlowWave, Sawtooth, AlphaBurst, Eye, Muscle, Pop, Mains, Flat, Railed, LeadOff,
        Noise, Bridged, Isolated, Ecg, Sweat,
    ]);

    private static EventKind[]? _all;

    /// <summary>
    /// Every kind of event, by <see cref="EventKind.Index"/>: the built-in ones, then <see cref="Added"/>.
    /// </summary>
    public static EventKind[] All
    {
        get
        {
            if (_all == null)
            {
                AddedDetectors.MakeRegistered();
            }

            return _all!;
        }
    }

    /// <summary>The kinds of the detectors that a developer has added. Reports give each a total of its own.</summary>
    public static EventKind[] Added
    {
        get
        {
            var added = new EventKind[All.Length - BuiltIn.Length];
            System.Array.Copy(All, BuiltIn.Length, added, 0, added.Length);
            return added;
        }
    }

    /// <summary>Numbers the kinds of the added detectors. Detectors that are made anew get the same numbers.</summary>
    /// <exception cref="System.ArgumentException">Two kinds have one name.</exception>
    public static void Register(Detector[] detectors)
    {
        EventKind[] all = BuiltIn;
        foreach (Detector detector in detectors)
        {
            foreach (EventKind kind in detector.Kinds)
            {
                all = With(all, kind);
            }
        }

        _all ??= all;
    }

    /// <summary>Whether a cause is one that takes a minute to find, and stays until someone mends it.</summary>
    public static bool IsLasting(EventKind cause) => cause.Index >= Noise.Index && cause.Index <= Sweat.Index;

    public static void ForgetAdded() => _all = null;

    private static EventKind[] With(EventKind[] kinds, EventKind added)
    {
        foreach (EventKind kind in kinds)
        {
            if (kind == added)
            {
                return kinds;
            }

            if (kind.Name == added.Name)
            {
                throw new System.ArgumentException("Two kinds of event are named \"" + added.Name + "\".");
            }
        }

        var longer = new EventKind[kinds.Length + 1];
        System.Array.Copy(kinds, longer, kinds.Length);
        longer[added.Index = kinds.Length] = added;
        return longer;
    }

    private static EventKind[] Ranked(EventKind[] causes)
    {
        for (int severity = 0; severity < causes.Length; severity++)
        {
            causes[severity].Severity = severity;
        }

        return causes;
    }

    private static EventKind[] Numbered(EventKind[] kinds)
    {
        for (int index = 0; index < kinds.Length; index++)
        {
            kinds[index].Index = index;
        }

        return kinds;
    }
}
