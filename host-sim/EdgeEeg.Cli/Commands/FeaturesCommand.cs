using System.CommandLine;
using EdgeEeg.Cli.Options;
using EdgeEeg.Cli.Runs;
using EdgeEeg.Core.Analysis;
using EdgeEeg.Core.Sleep;
using EdgeEeg.Formats.Hypnograms;
using EdgeEeg.Formats.Writing;
using EdgeEeg.Training;
using EdgeEeg.Workbench.Feed;
using EdgeEeg.Workbench.Replay;

namespace EdgeEeg.Cli.Commands;

internal static class FeaturesCommand
{
    public static Command Create(Terminal terminal)
    {
        var file = new Argument<string>("FILE") { Description = "The recording." };
        var table = new Option<string?>("--out")
        {
            Description = "The table to write, in place of standard output.",
            HelpName = "FILE"
        };
        var command = new Command("features", "List the stager's features for each epoch, as 'train sleep' reads them.")
        {
            file,
            table
        };
        var input = new InputOptions();
        var scorer = new HypnogramOptions();
        scorer.AddTo(command);
        input.AddTo(command);
        command.SetAction(call =>
        {
            string path = call.GetRequiredValue(file);
            using RecordingFeed feed = input.OpenFeed(call, path);
            var settings = new AnalysisSettings(ModelFiles.Sleep(null));
            ReplayRun.RequireLength(path, feed.Frames, settings);
            ScoredStage[] stages = scorer.Read(call, scorer.File(call), feed.Recording, terminal.Warn) ?? [];
            string? target = call.GetValue(table);
            using var files = new StagedFiles("", "give --out another name");
            if (target != null)
            {
                files.Expect(target, FeatureTable.IsTable);
            }

            feed.Warnings.ToList().ForEach(terminal.Warn);
            TextWriter writer = target == null ? terminal.Output : files.CreateText(target);
            FeatureTable.WriteHeader(writer);
            Replayer.Of(feed, settings).Run(new Rows(writer, stages), _ => { });
            files.Commit();
        });
        return command;
    }

    /// <summary>The stage column is the scorer's, never the device's, since the table is for training.</summary>
    private sealed class Rows(TextWriter writer, ScoredStage[] stages) : AnalysisObserver
    {
        public override void EpochEnded(Epoch epoch) => FeatureTable.WriteRow(
            writer,
            epoch.Index,
            epoch.Index < stages.Length ? stages[epoch.Index].Aasm() : SleepStage.Unknown,
            epoch.Stage == SleepStage.Unknown ? null : epoch.Features);
    }
}
