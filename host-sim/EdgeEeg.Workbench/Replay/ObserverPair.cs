using EdgeEeg.Core.Analysis;
using EdgeEeg.Core.Artifacts;
using EdgeEeg.Core.Events;
using EdgeEeg.Core.Sleep;
using EdgeEeg.Core.Tasks;

namespace EdgeEeg.Workbench.Replay;

/// <summary>Passes the device's results to two observers.</summary>
internal sealed class ObserverPair(AnalysisObserver first) : AnalysisObserver
{
    public AnalysisObserver? Second { get; set; }

    public override void TickScreened(Tick tick, Screening screening)
    {
        first.TickScreened(tick, screening);
        Second?.TickScreened(tick, screening);
    }

    public override void TickSettled(int index, Screening screening)
    {
        first.TickSettled(index, screening);
        Second?.TickSettled(index, screening);
    }

    public override void EpochEnded(Epoch epoch)
    {
        first.EpochEnded(epoch);
        Second?.EpochEnded(epoch);
    }

    public override void EpochRevised(int index, SleepStage finalStage)
    {
        first.EpochRevised(index, finalStage);
        Second?.EpochRevised(index, finalStage);
    }

    public override void SecondEnded(TaskSecond second)
    {
        first.SecondEnded(second);
        Second?.SecondEnded(second);
    }

    public override void EventFound(EegEvent found)
    {
        first.EventFound(found);
        Second?.EventFound(found);
    }
}
