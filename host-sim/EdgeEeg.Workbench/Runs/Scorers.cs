using EdgeEeg.Core.Sleep;
using EdgeEeg.Formats;
using EdgeEeg.Formats.Hypnograms;
using EdgeEeg.Reports;
using EdgeEeg.Training;
using EdgeEeg.Workbench.Feed;

namespace EdgeEeg.Workbench.Runs;

/// <summary>Lays a scorer's stages on the epochs of a replay.</summary>
internal static class Scorers
{
    public const string OwnStages = "the recording's own stages";

    public static ScorerHypnogram Of(RecordingFeed feed, string name, ScoredStage[] scored, Scheme scheme)
    {
        if (feed.Recording.Device == null || name != OwnStages)
        {
            return new ScorerHypnogram(name, Array.ConvertAll(scored, stage => In(scheme, stage)))
                .ForEpochsScaledBy(feed.TimeScale);
        }

        Marker[] onEpochs = [.. feed.Recording.Markers.Select(marker => marker.InUnitsOf(feed.TimeScale))];
        scored = Hypnogram.Of(feed.Recording with { Markers = onEpochs }) ?? scored;
        return new ScorerHypnogram(
            "the stages that the device gave live", Array.ConvertAll(scored, stage => In(scheme, stage)));
    }

    private static SleepStage In(Scheme scheme, ScoredStage stage) =>
        stage == ScoredStage.N3 ? SleepStage.N3 : stage.Aasm().In(scheme, stage == ScoredStage.S4);
}
