using System.Security.Cryptography;
using System.Text;
using EdgeEeg.Core.Analysis;
using EdgeEeg.Formats;
using EdgeEeg.Formats.Hypnograms;
using EdgeEeg.Formats.Writing;
using EdgeEeg.Reports;
using EdgeEeg.Reports.Files;
using EdgeEeg.Workbench.Feed;
using EdgeEeg.Workbench.Local;
using EdgeEeg.Workbench.Runs;

namespace EdgeEeg.Workbench.Review;

/// <summary>One recording under review: its results, its signal made ready for paging, and its review.csv.</summary>
public sealed class ReviewRun : IDisposable
{
    /// <summary>The same port each time lets a tab go on after its server was started again.</summary>
    public const int UsualPort = 8081;

    private readonly NightView _night;
    private readonly ReviewStore _store;
    private readonly string _id;
    private readonly string _command;

    /// <summary>Replays the recording first, unless the folder holds its results.</summary>
    /// <param name="paths">A file, the parts of one recording, or a folder that holds one recording.</param>
    /// <param name="folder">For the results; null for one that is named after the recording.</param>
    /// <param name="inputWords">The options that made <paramref name="input"/>, to repeat in the next command.</param>
    public ReviewRun(
        IReadOnlyList<string> paths, string? folder, ReplayInput input, IEnumerable<string> inputWords, IRunLog log)
    {
        string[] parts = SoleRecording.Files(paths);
        folder ??= $"{Path.GetFileNameWithoutExtension(parts[0])}-results";
        if (string.IsNullOrWhiteSpace(folder))
        {
            throw new InputException($"\"{folder}\"", "is not the name of a folder; give --out another");
        }

        using RecordingFeed feed = input.Open(parts);
        RecordingDescription recording = input.Prepare(feed, ModelSet.Settings(AnalysisMode.Sleep)).Description;
        var identity = RecordingIdentity.Of(recording) with { SignalChecksum = RecordingIdentity.ChecksumOf(parts[0]) };
        ReviewStore.Find(folder, identity);
        StagedResults results = ResultFolder.HoldsResults(folder)
            ? Earlier(folder, recording, log)
            : Replayed(folder, parts, input, recording, log);

        _store = new ReviewStore(folder, Unreviewed(recording, identity, results));
        _id = Convert.ToHexString(SHA256.HashData(
            Encoding.UTF8.GetBytes($"{identity.SignalChecksum} {Path.GetFullPath(_store.Path)}")));
        _command = ShellWords.Join(
        [
            "edgeeeg", "replay", .. parts, "--out", folder, "--stages", _store.Path, .. inputWords,
            .. results.OptionWords,
        ]);
        _night = new NightView(folder, feed.Recording, recording, Trace.Of(feed, input.Feed), results);
        try
        {
            log.WithProgress("Reading the signal", _night.Fill);
        }
        catch
        {
            _night.Dispose();
            throw;
        }
    }

    /// <summary>Serves the page until the user finishes there, or the command is stopped.</summary>
    /// <param name="port">Null for the usual one or, if that is taken, any.</param>
    public void Serve(int? port, IRunLog log, CancellationToken stop)
    {
        using var finished = CancellationTokenSource.CreateLinkedTokenSource(stop);
        using (LocalPage page = Listen(port, new ReviewApi(_night, _store, _id, _command, finished.Cancel)))
        {
            log.Say($"Each edit is saved at once in {_store.Path}. End with Finish on the page, or Ctrl+C.");
            log.Say($"Open {page.Link}");
            finished.Token.WaitHandle.WaitOne();
        }

        ReviewFile review = _store.Current();
        int checkedEpochs = review.Epochs.Count(epoch => epoch.IsSetByPerson);
        if (checkedEpochs + review.BadSpans.Count == 0)
        {
            log.Say("No stage was set and no span marked, so the results stand as they are.");
            return;
        }

        log.Say($"Epochs checked: {checkedEpochs} of {review.Epochs.Count}. "
            + $"Changed: {review.Epochs.Count(epoch => epoch.Stage != epoch.DeviceStage)}. "
            + $"Bad spans: {review.BadSpans.Count}. To make them count:");
        log.Say($"  {_command}");
    }

    public void Dispose() => _night.Dispose();

    private static LocalPage Listen(int? port, ReviewApi api)
    {
        try
        {
            return new LocalPage("review", port ?? UsualPort, api.Answer);
        }
        catch (IOException) when (port == null)
        {
            return Listen(0, api);
        }
    }

    private static StagedResults Earlier(string folder, RecordingDescription recording, IRunLog log)
    {
        if (!File.Exists(Path.Combine(folder, StagedResults.Summary)))
        {
            throw new InputException(
                folder, "holds the results of many recordings; give --out this recording's folder within it");
        }

        var results = new StagedResults(folder, recording);
        log.Say($"Using the results in {folder}.");

        // Only its warnings tell that a replay had --invert, --reference or --unit.
        static IEnumerable<string> OfOptions(IEnumerable<string> warnings) =>
            warnings.Where(warning => warning.Contains(", as --", StringComparison.Ordinal));
        if (!results.Labels.Order().SequenceEqual(recording.Channels.Select(channel => channel.Label).Order())
            || !OfOptions(results.Warnings).SequenceEqual(OfOptions(recording.Warnings)))
        {
            log.Warn("The replay that made these results read the recording in another way; "
                + "give the same --map, --reference, --invert, --unit and --settings as it had.");
        }

        return results;
    }

    private static StagedResults Replayed(
        string folder, IReadOnlyList<string> parts, ReplayInput input, RecordingDescription recording, IRunLog log)
    {
        // A command of its own, whose results the review may then read.
        Task.Run(() =>
        {
            using var guard = FileGuard.Begin();
            SingleReplay.OfFile(parts, input, ModelSet.Settings(AnalysisMode.Sleep), new ReplayOutput(folder), log);
        }).GetAwaiter().GetResult();
        log.Say($"Replayed {recording.FileName} into {folder}.");
        return new StagedResults(folder, recording);
    }

    private static ReviewFile Unreviewed(
        RecordingDescription recording, RecordingIdentity identity, StagedResults results)
    {
        double seconds = Hypnogram.EpochSeconds * recording.TimeScale;
        return new ReviewFile(
            identity.Name,
            identity.Seconds,
            [.. results.Epochs.Select((epoch, index) => new ReviewedEpoch(index * seconds, epoch.Stage))])
        {
            Start = identity.Start,
            SignalChecksum = identity.SignalChecksum,
            EpochSeconds = seconds,
        };
    }
}
