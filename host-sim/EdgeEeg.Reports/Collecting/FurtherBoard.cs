using EdgeEeg.Core.Analysis;
using EdgeEeg.Core.Artifacts;
using EdgeEeg.Core.Events;

namespace EdgeEeg.Reports.Collecting;

/// <summary>Takes the screening of channels that the first board had no room for.</summary>
internal sealed class FurtherBoard(ConnectedChannel[] channels, double durationSeconds, Action<EegEvent> takeEvent)
    : AnalysisObserver
{
    public QualityRecord Quality { get; } = new(channels, durationSeconds);

    public override void TickScreened(Tick tick, Screening screening) => Quality.Add(tick);

    public override void TickSettled(int index, Screening screening) => Quality.Settle(index, screening);

    public override void EventFound(EegEvent found) => takeEvent(found);
}
