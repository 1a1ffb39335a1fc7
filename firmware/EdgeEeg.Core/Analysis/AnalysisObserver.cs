using EdgeEeg.Core.Artifacts;
using EdgeEeg.Core.Events;
using EdgeEeg.Core.Sleep;
using EdgeEeg.Core.Tasks;

namespace EdgeEeg.Core.Analysis;

/// <summary>Takes the device's results as they are decided. This one ignores them all.</summary>
[Experimental("EDGEEEG001")]
public class AnalysisObserver : IEventSink
{
    /// <summary>
    /// Called for each tick in every mode, once its masks are set and before the mode's analyses read it.
    /// </summary>
    public virtual void TickScreened(Tick tick, Screening screening)
    {
    }

    /// <summary>
    /// Called for each tick, in order, when its marks in the screening are final: two seconds after it ended.
    /// </summary>
    public virtual void TickSettled(int index, Screening screening)
    {
    }

    /// <summary>Called once for each whole epoch, in order.</summary>
    public virtual void EpochEnded(Epoch epoch)
    {
    }

    /// <summary>Called once for each epoch, in order, at most ten minutes after it ended.</summary>
    /// <remarks>The confidence is the final stage's probability, in Q16.</remarks>
    public virtual void EpochRevised(int index, SleepStage finalStage, int confidence)
    {
    }

    /// <summary>Called in task mode for each whole second, in order.</summary>
    public virtual void SecondEnded(TaskSecond second)
    {
    }

    /// <summary>Called as each event ends, which is not the order of their onsets.</summary>
    public virtual void EventFound(EegEvent found)
    {
    }
}
