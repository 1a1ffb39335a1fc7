using EdgeEeg.Core.Artifacts;
using EdgeEeg.Core.Events;

namespace EdgeEeg.Reports.Screen;

/// <summary>A channel judged over the whole recording. Each tick counts once, for its gravest cause.</summary>
public sealed record ChannelVerdict(Strip Causes, bool IsEeg)
{
    /// <summary>Someone who blinks at the usual rate loses about a fifth of the time on the forehead.</summary>
    public const double GoodShare = 0.8;

    public static readonly EventKind[] Faults = EventKinds.Causes[1..];

    /// <summary>Null where the profile keeps no traces.</summary>
    public SampledSpectrum? Spectrum { get; init; }

    /// <summary>Bad if it has no EEG for half of the time or more.</summary>
    public Verdict Verdict =>
        Share(EventKinds.None) >= GoodShare ? Verdict.Good
        : Faults.Where(cause => cause.Verdict == Verdict.Bad).Sum(Share) >= 0.5 ? Verdict.Bad
        : Verdict.Spoiled;

    /// <summary>What cost the most time; for a bad channel, among the causes that make it bad.</summary>
    public EventKind Cause => Faults
        .Where(cause => Share(cause) > 0 && (cause.Verdict == Verdict.Bad || Verdict != Verdict.Bad))
        .OrderByDescending(Share).FirstOrDefault(EventKinds.None);

    /// <summary>The cause in plain words.</summary>
    public string Advice => !IsEeg && Cause == EventKinds.None ? "Good contact. Only EEG is screened for artifacts."
        : Verdict != Verdict.Good || Cause == EventKinds.None ? Cause.Advice
        : $"Mostly clean. {Cause.Advice.Split(':')[0]} at times.";

    public double Share(EventKind cause) => (double)Causes.Total(cause.Severity) / Causes.Ticks;
}
