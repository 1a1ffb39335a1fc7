using System.Text.RegularExpressions;
using EdgeEeg.Core.Analysis;
using EdgeEeg.Core.Tasks;
using EdgeEeg.Formats;
using EdgeEeg.Training;
using EdgeEeg.Training.Tasks;
using EdgeEeg.Workbench.Feed;
using EdgeEeg.Workbench.Replay;

namespace EdgeEeg.Workbench.Studies;

/// <summary>Plays recordings through the emulated board and the firmware, and keeps their band powers.</summary>
internal static partial class TaskData
{
    public static TaskSecond[] Seconds(RecordingFeed feed)
    {
        var collector = new Collector();
        Replayer.Of(feed, ModelSet.Settings(AnalysisMode.Task)).Run(collector, _ => { });
        return [.. collector.Kept];
    }

    /// <summary>Pairs NAME-rest with NAME-task.</summary>
    public static TaskSession[] Sessions(
        string[] paths, FeedOptions options, int shortestRestSeconds, IRunLog log)
    {
        var pairs = RecordingList.Find(paths).GroupBy(path => Part(path).Name).Select(pair =>
            (Name: pair.Key, Resting: One(pair, "rest"), Working: One(pair, "task"))).ToList();
        var warnings = new List<string>();
        TaskSession[] sessions = log.WithProgress("Replaying", progress => pairs.Select((pair, index) =>
        {
            progress((double)index / pairs.Count);
            return new TaskSession(
                pair.Name, Play(pair.Resting, shortestRestSeconds), Play(pair.Working, 2 * Baseline.SmoothingSeconds));
        }).ToArray());
        warnings.ForEach(log.Warn);
        return sessions;

        TaskSecond[] Play(string path, int shortestSeconds)
        {
            using RecordingFeed feed = RecordingFeed.Open(path, options);
            warnings.AddRange(feed.Warnings.Select(warning => $"{path}: {warning}"));
            TaskSecond[] seconds = Seconds(feed);
            int clean = seconds.Count(second => second.Clean != 0);
            return clean >= shortestSeconds
                ? seconds
                : throw new InputException(
                    path, $"has only {clean} s of clean signal, and {shortestSeconds} s are needed; leave it out");
        }
    }

    private static string One(IGrouping<string, string> pair, string state) =>
        pair.Where(path => Part(path).State == state).ToArray() switch
        {
            [string only] => only,
            [] => throw new InputException(
                pair.First(), $"has no partner {pair.Key}-{state}; add it, or leave this file out"),
            [string first, string second, ..] =>
                throw new InputException(second, $"has the same name as {first}; rename one, or leave it out"),
        };

    private static (string Name, string State) Part(string path) =>
        PairName().Match(Path.GetFileNameWithoutExtension(path)) is { Success: true } name
            ? (name.Groups[1].Value, name.Groups[2].Value.ToLowerInvariant())
            : throw new InputException(
                path, "is neither rest nor task; name the recordings PERSON-rest and PERSON-task");

    [GeneratedRegex("^(.+)[-_](rest|task)$", RegexOptions.IgnoreCase)]
    private static partial Regex PairName();

    private sealed class Collector : AnalysisObserver
    {
        public List<TaskSecond> Kept { get; } = [];

        public override void SecondEnded(TaskSecond second) => Kept.Add(TaskSession.Copy(second, inputs: ~0));
    }
}
