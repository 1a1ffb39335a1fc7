using EdgeEeg.Core.Analysis;
using EdgeEeg.Core.Sleep;
using EdgeEeg.Device;
using EdgeEeg.Emulator.Faults;
using EdgeEeg.Formats;
using EdgeEeg.Formats.Writing;
using EdgeEeg.Reports;
using EdgeEeg.Reports.Files;
using EdgeEeg.Workbench.Feed;
using EdgeEeg.Workbench.Synthetic;

namespace EdgeEeg.Workbench.Runs;

/// <summary>Replays one signal into a folder of results, which appear together or not at all.</summary>
public static class SingleReplay
{
    private const int DemoSeed = 1;

    public static ReplayResult OfFile(
        IReadOnlyList<string> parts, ReplayInput input, AnalysisSettings settings, ReplayOutput output, IRunLog log)
    {
        using RecordingFeed feed = input.Open(parts);
        return Execute(input.Prepare(feed, settings), output, log);
    }

    public static ReplayResult OfSyntheticNight(
        double hours, DeviceSettings? board, AnalysisSettings settings, ReplayOutput output, IRunLog log) =>
        Execute(ReplayRun.Of(new SyntheticNight(DemoSeed, hours), board, settings), output, log);

    private static ReplayResult Execute(ReplayRun run, ReplayOutput output, IRunLog log)
    {
        IReadOnlyList<Fault> faults = output.Faults(run.Replayer.Wiring);
        run = WithCloseup(run, output.CloseupEpoch, log);
        using var files = new StagedFiles(output.Folder, ReplayRun.WayOut);
        ResultFolder.ExpectRecording(files, run.Description.Settings.Mode);
        using StagedFiles recordings = files.Part("");
        RecordTarget? target = output.RecordPath != null || faults.Any(fault => fault.NeedsRecording)
            ? new RecordTarget(output.RecordPath is { Length: > 0 } path ? path : output.Folder, recordings)
            : null;
        if (target != null || output.SpiTrace != null || faults.Count > 0)
        {
            run = run.On(faults, target?.Card, output.SpiTrace, output.HasTimeServer);
        }

        RunSummary summary = run.Execute(files, log);
        List<string> recorded = target?.Collect() ?? [];
        ResultFolder.RetireEarlier(files);
        return new ReplayResult(run.Description, summary, output.Folder, recorded, RemovedFiles: files.Commit());
    }

    private static ReplayRun WithCloseup(ReplayRun run, int? chosen, IRunLog log)
    {
        if (chosen is not int epoch)
        {
            return run;
        }

        if (run.Replayer.Settings is not { Mode: AnalysisMode.Sleep, Profile: Profile.Full })
        {
            log.Warn("--epoch is ignored: only sleep mode in the full profile draws a close-up.");
            return run;
        }

        int epochs = (int)(run.Description.DurationSeconds / SleepStages.EpochSeconds);
        return epoch < epochs
            ? run with { Description = run.Description with { ChosenEpoch = epoch } }
            : throw new InputException(
                run.Description.FileName, $"has no epoch {epoch}; give --epoch a number from 0 to {epochs - 1}");
    }
}
