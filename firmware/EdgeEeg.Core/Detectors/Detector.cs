using EdgeEeg.Core.Analysis;
using EdgeEeg.Core.Events;

namespace EdgeEeg.Core.Detectors;

/// <summary>Takes ticks, and reports events of the kinds that it describes. An instance serves one recording.</summary>
/// <remarks>
/// On a board it should allocate only in <see cref="Start"/>, and leave loops over samples to the context.
/// </remarks>
/// <param name="kinds">All that it may report.</param>
public abstract class Detector(params EventKind[] kinds)
{
    internal EventKind[] Kinds { get; } = kinds;

    /// <summary>Called once, before the first tick.</summary>
    public virtual void Start(DetectorContext context)
    {
    }

    /// <summary>Called for each tick, in order. Screening has judged it by then.</summary>
    public abstract void Add(Tick tick, DetectorContext context);

    /// <summary>Called once where the signal ends, so that events still under way can be reported.</summary>
    public virtual void Finish(DetectorContext context)
    {
    }
}
