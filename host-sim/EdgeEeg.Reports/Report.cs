using EdgeEeg.Core.Analysis;
using EdgeEeg.Core.Artifacts;
using EdgeEeg.Core.Events;
using EdgeEeg.Core.Sleep;
using EdgeEeg.Formats.Writing;
using EdgeEeg.Reports.Collecting;
using EdgeEeg.Reports.Exports;
using EdgeEeg.Reports.Files;
using EdgeEeg.Reports.Screen;
using EdgeEeg.Reports.Warnings;

namespace EdgeEeg.Reports;

/// <summary>Turns the device's results into one mode's output files. The caller commits them.</summary>
/// <remarks>Every mode screens the signal and lists its events; this class does that part.</remarks>
public abstract class Report : AnalysisObserver
{
    private readonly TextWriter _eventsTable;
    private readonly EventLog _events;
    private readonly EventTotal[] _added;
    private readonly BodyTrace[] _body;
    private readonly List<FurtherBoard> _furtherBoards = [];

    /// <summary>Starts the first file, so that a folder that cannot be written to is found before the replay.</summary>
    protected Report(StagedFiles files, RecordingDescription description)
    {
        Files = files;
        Description = description;
        var order = new ChannelOrder(description.Layout);
        Channels = [.. description.Channels.OrderBy(channel => order.ColumnOf(channel.Index))];
        Eeg = Array.FindAll(Channels, channel => channel.IsEeg);
        _added = [.. description.AddedKinds.Select(
            kind => new EventTotal(kind, Channels, description.DurationSeconds))];
        _body = [.. Channels.Except(Eeg).Select(channel => new BodyTrace(channel, description.DurationSeconds))];
        Quality = new QualityRecord(Channels, description.DurationSeconds);
        _eventsTable = files.CreateText("events.csv");
        _events = new EventLog(files, Channels, description.TimeScale);
    }

    protected StagedFiles Files { get; }

    protected RecordingDescription Description { get; private set; }

    /// <summary>The connected channels, from the front of the head to the back however they are wired.</summary>
    protected ConnectedChannel[] Channels { get; }

    /// <summary>Those that count in statistics. The others are only drawn, and checked for contact.</summary>
    protected ConnectedChannel[] Eeg { get; }

    protected QualityRecord Quality { get; }

    /// <summary>
    /// An observer for a further board, of whose channels only those given count. It must run before the first board,
    /// or ahead of it.
    /// </summary>
    public AnalysisObserver AddBoard(IReadOnlyList<ConnectedChannel> channels)
    {
        _furtherBoards.Add(new FurtherBoard([.. channels], Description.DurationSeconds, _events.AddBoard(channels)));
        return _furtherBoards[^1];
    }

    public override void TickScreened(Tick tick, Screening screening)
    {
        Quality.Add(tick);
        _events.Reached((long)(tick.Index * Units.SecondsPerTick * 1000));
        foreach (BodyTrace trace in _body)
        {
            trace.Add(tick);
        }
    }

    public override void TickSettled(int index, Screening screening) => Quality.Settle(index, screening);

    public override void EventFound(EegEvent found)
    {
        _events.Add(found);
        foreach (EventTotal total in _added)
        {
            total.Add(found);
        }
    }

    /// <summary>Writes the remaining files. Call it once, after the analyzer has finished.</summary>
    public virtual RunSummary Complete(AcquisitionTotals totals)
    {
        ChannelSummary[] channels = PooledNoiseTest.Marked(
            [.. Quality.Summarise(), .. _furtherBoards.SelectMany(board => board.Quality.Summarise())]);
        string[] warnings = [.. ChannelWarnings.Of(channels), .. ModeWarnings(), .. WriteEvents(channels)];
        Description = Description with { Warnings = [.. Description.Warnings, .. warnings] };
        return new RunSummary(channels, totals) { AddedEvents = _added, BodyTraces = _body, Warnings = warnings };
    }

    /// <summary>A person's stages if given, and else the final ones. None but in sleep mode.</summary>
    protected virtual IReadOnlyList<SleepStage> StagesInUse() => [];

    protected virtual IEnumerable<string> ModeWarnings() => [];

    /// <returns>Warnings.</returns>
    private List<string> WriteEvents(ChannelSummary[] channels)
    {
        IReadOnlyList<SleepStage> stages = StagesInUse();
        IEnumerable<LoggedEvent> events = _events.Complete();
        EventsCsv.Write(_eventsTable, events, stages);
        List<string> warnings = ExportFiles.Write(Files, Description, channels, stages, events);
        _events.Discard();
        return warnings;
    }
}
