using EdgeEeg.Core.Analysis;
using EdgeEeg.Core.Artifacts;
using EdgeEeg.Core.Events;
using EdgeEeg.Core.Sleep;
using EdgeEeg.Core.Tasks;

namespace EdgeEeg.Device.Flow;

/// <summary>Passes each result to observers that are peers: none feeds another.</summary>
internal sealed class ResultFanOut(AnalysisObserver[] observers) : AnalysisObserver
{
    public override void TickScreened(Tick tick, Screening screening)
    {
        foreach (AnalysisObserver observer in observers)
        {
            observer.TickScreened(tick, screening);
        }
    }

    public override void TickSettled(int index, Screening screening)
    {
        foreach (AnalysisObserver observer in observers)
        {
            observer.TickSettled(index, screening);
        }
    }

    public override void EpochEnded(Epoch epoch)
    {
        foreach (AnalysisObserver observer in observers)
        {
            observer.EpochEnded(epoch);
        }
    }

    public override void EpochRevised(int index, SleepStage finalStage, int confidence)
    {
        foreach (AnalysisObserver observer in observers)
        {
            observer.EpochRevised(index, finalStage, confidence);
        }
    }

    public override void SecondEnded(TaskSecond second)
    {
        foreach (AnalysisObserver observer in observers)
        {
            observer.SecondEnded(second);
        }
    }

    public override void EventFound(EegEvent found)
    {
        foreach (AnalysisObserver observer in observers)
        {
            observer.EventFound(found);
        }
    }
}
