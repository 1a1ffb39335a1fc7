using EdgeEeg.Core.Analysis;
using EdgeEeg.Core.Artifacts;
using EdgeEeg.Core.Events;
using EdgeEeg.Formats.Writing;
using EdgeEeg.Reports.Collecting;
using EdgeEeg.Reports.Files;

namespace EdgeEeg.Reports;

/// <summary>Turns the device's results into one mode's output files. The caller commits them.</summary>
/// <remarks>Every mode screens the signal and lists its events; this class does that part.</remarks>
internal abstract class Report : AnalysisObserver
{
    private readonly EventsCsv _events;

    /// <summary>Starts the first file, so that a folder that cannot be written to is found before the replay.</summary>
    protected Report(StagedFiles files, RecordingDescription description)
    {
        Files = files;
        Description = description;
        Channels = [.. description.Channels.OrderBy(channel => channel.Input)];
        Quality = new QualityRecord(Channels, description.DurationSeconds);
        _events = new EventsCsv(files.CreateText("events.csv"), Channels, description.TimeScale);
    }

    protected StagedFiles Files { get; }

    protected RecordingDescription Description { get; }

    /// <summary>The connected channels, in the order of the inputs.</summary>
    protected ConnectedChannel[] Channels { get; }

    protected QualityRecord Quality { get; }

    public override void TickScreened(Tick tick, Screening screening) => Quality.Add(tick);

    public override void TickSettled(int index, Screening screening) => Quality.Settle(index, screening);

    public override void EventFound(EegEvent found) => _events.Add(found);

    /// <summary>Writes the remaining files. Call it once, after the analyzer has finished.</summary>
    public virtual RunSummary Complete(AcquisitionTotals totals)
    {
        _events.Complete();
        return new RunSummary(Quality.Summarise(), totals);
    }
}
