namespace EdgeEeg.Core.Analysis;

/// <summary>One step of what is done with each tick. It may read all that the steps before it have filled in.</summary>
[Experimental("EDGEEEG001")]
public abstract class TickStage
{
    public abstract void Add(Tick tick);

    /// <summary>Called once, where the signal ends.</summary>
    public virtual void Finish()
    {
    }
}
