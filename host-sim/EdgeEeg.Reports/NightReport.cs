using EdgeEeg.Core.Analysis;
using EdgeEeg.Core.Artifacts;
using EdgeEeg.Core.Events;
using EdgeEeg.Core.Sleep;
using EdgeEeg.Formats.Writing;
using EdgeEeg.Reports.Closeup;
using EdgeEeg.Reports.Collecting;
using EdgeEeg.Reports.Files;
using EdgeEeg.Reports.Page;
using EdgeEeg.Reports.Sleep;
using EdgeEeg.Reports.Warnings;

namespace EdgeEeg.Reports;

/// <summary>The output files of sleep mode.</summary>
public sealed class NightReport : Report
{
    private readonly Hypnogram _hypnogram;
    private readonly ChannelTotals[] _channels;
    private readonly BandsCsv _bands;
    private readonly SignalPictures _pictures = new();
    private readonly SleepBands _sleepBands = new();
    private readonly ChosenEpoch _chosen;
    private readonly StagingWarnings _warnings;
    private readonly BadSpanFilter _badSpans;
    private StageSources? _sources;

    public NightReport(StagedFiles files, RecordingDescription description)
        : base(files, description)
    {
        _hypnogram = new Hypnogram(Channels);
        _warnings = new StagingWarnings(Eeg);
        _badSpans = new BadSpanFilter(description.BadSpans, description.TimeScale);
        _chosen = new ChosenEpoch(description.ChosenEpoch);
        _channels = Array.ConvertAll(Channels, channel => new ChannelTotals(channel));
        _bands = new BandsCsv(files.CreateText("bands.csv"), Eeg, description.TimeScale);
    }

    public override void TickScreened(Tick tick, Screening screening)
    {
        base.TickScreened(tick, screening);
        _chosen.Add(tick);
    }

    public override void EpochEnded(Epoch epoch)
    {
        _hypnogram.Add(epoch, _badSpans.TakeEvents(epoch.Evidence.Input));
        _bands.Add(epoch);
        _sleepBands.Add(epoch);
        _pictures.EpochEnded(epoch);
        _chosen.Add(epoch);
        _warnings.Add(epoch);
        foreach (ChannelTotals channel in _channels)
        {
            channel.Add(epoch);
        }
    }

    public override void EpochRevised(int index, SleepStage finalStage, int confidence)
    {
        _hypnogram.Revise(index, finalStage, confidence);
        _pictures.EpochRevised(index, _badSpans.Touches(index) ? SleepStage.Unknown : StageInUse(index));
    }

    public override void EventFound(EegEvent found)
    {
        base.EventFound(found);
        _pictures.EventFound(found);
        _badSpans.Add(found);
    }

    public override NightSummary Complete(AcquisitionTotals totals)
    {
        _sources = new StageSources(Description, _hypnogram);
        RunSummary run = base.Complete(totals);
        RecordingDescription recording = Description with { Scorer = _sources.Scorer };
        var inBed = recording.Bounds.Epochs(_hypnogram.Count, recording.TimeScale);
        IEnumerable<int> counted = Enumerable.Range(inBed.First, inBed.Count).Where(epoch => !_badSpans.Touches(epoch));
        var summary = new NightSummary(
            _hypnogram.Count,
            Hypnogram.StatisticsOf(StageInUse, inBed),
            _hypnogram.Derivations(),
            [.. _channels.Zip(run.Channels, (epochs, whole) =>
                whole.Channel.IsEeg ? epochs.Summarise(whole.Screened) : whole)],
            totals,
            recording.Scorer is { } scorer ? _hypnogram.Compare(scorer, StageOrder.Of(recording), inBed) : null)
        {
            Stages = StagesInUse(),
            Sources = _sources,
            InBed = inBed,
            Course = SleepCourse.Of(StageInUse, inBed),
            Waves = WaveSummary.Of(_hypnogram, counted, StageInUse),
            NremBandPowers = _sleepBands.MeanOver(
                counted.Where(epoch => StageInUse(epoch).Aasm() is SleepStage.N2 or SleepStage.N3)),
            AddedEvents = run.AddedEvents,
            BodyTraces = run.BodyTraces,
            Warnings = run.Warnings,
        };
        HypnogramCsv.Write(Files.CreateText("hypnogram.csv"), _hypnogram, recording);
        ResultFolder.WriteSummary(Files, NightJson.Of(recording, summary));
        var night = new Night(recording, summary, _hypnogram, _pictures, _chosen);
        ReportPage.Write(Files.CreateText("report.html"), night);
        return summary;
    }

    protected override IReadOnlyList<SleepStage> StagesInUse() =>
        [.. Enumerable.Range(0, _hypnogram.Count).Select(StageInUse)];

    protected override IEnumerable<string> ModeWarnings() => [.. _warnings.Sentences(), .. _sources?.Warnings ?? []];

    private SleepStage StageInUse(int epoch) =>
        Description.Given?.At(epoch, Description.TimeScale) ?? _hypnogram[epoch].Final;
}
