using EdgeEeg.Core.Analysis;
using EdgeEeg.Core.Sleep;
using EdgeEeg.Formats.Hypnograms;
using EdgeEeg.Formats.Writing;
using EdgeEeg.Training;
using EdgeEeg.Workbench.Feed;
using EdgeEeg.Workbench.Replay;

namespace EdgeEeg.Workbench.Runs;

/// <summary>Lists the stager's features for each epoch of a recording.</summary>
public static class FeatureExport
{
    /// <summary>Writes the file <paramref name="target"/>, or without one to the output.</summary>
    public static void Write(
        string path, FeedOptions input, string? hypnogram, HypnogramReadOptions conventions, string? target,
        TextWriter output, IRunLog log)
    {
        using RecordingFeed feed = RecordingFeed.Open(path, input);
        var settings = new AnalysisSettings(ModelFiles.Sleep(null));
        ReplayRun.RequireLength(path, feed.Frames, settings);
        ScoredStage[] stages = Companions.Stages(feed.Recording, hypnogram, conventions, log.Warn) ?? [];
        using var files = new StagedFiles("", "give --out another name");
        if (target != null)
        {
            files.Expect(target, FeatureTable.IsTable);
        }

        feed.Warnings.ToList().ForEach(log.Warn);
        TextWriter writer = target == null ? output : files.CreateText(target);
        FeatureTable.WriteHeader(writer);
        Replayer.Of(feed, settings).Run(new Rows(writer, stages), _ => { });
        files.Commit();
    }

    /// <summary>The stage column is the scorer's, never the device's, since the table is for training.</summary>
    private sealed class Rows(TextWriter writer, ScoredStage[] stages) : AnalysisObserver
    {
        public override void EpochEnded(Epoch epoch) => FeatureTable.WriteRow(
            writer,
            epoch.Index,
            epoch.Index < stages.Length ? stages[epoch.Index].Aasm() : SleepStage.Unknown,
            epoch.StagedTicks < Epoch.Ticks / 2 ? null : epoch.Features);
    }
}
