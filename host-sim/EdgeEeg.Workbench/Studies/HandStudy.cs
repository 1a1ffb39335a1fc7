using System.Text.RegularExpressions;
using EdgeEeg.Core.Tasks;
using EdgeEeg.Formats;
using EdgeEeg.Reports.Page;
using EdgeEeg.Reports.Tasks;
using EdgeEeg.Training;
using EdgeEeg.Workbench.Feed;
using EdgeEeg.Workbench.Runs;

namespace EdgeEeg.Workbench.Studies;

/// <summary>Scores left against right hand, with each trial left out of its person's training.</summary>
public static partial class HandStudy
{
    private const int MostTrials = 1 << 14;

    public static void Evaluate(string[] data, HandLabels hands, FeedOptions input, IRunLog log)
    {
        var rows = new List<string[]>();
        foreach (var person in RecordingList.Find(data).GroupBy(PersonOf))
        {
            var trials = new HandTrials(MostTrials);
            person.ToList().ForEach(path => Play(path, input, hands, trials, log));
            rows.Add(HandScore.Of(trials) is { } score
                ? [person.Key, $"{person.Count()}", $"{score.Trials}", $"{score.Correct}",
                    Words.Percent(score.Accuracy), "50 %", $"p {score.Probability}"]
                : [person.Key, $"{person.Count()}", $"{trials.Count}", "too few trials", "", "", ""]);
        }

        string[] headings =
            ["Person", "Recordings", "Trials", "Correct", "Accuracy", "Chance", "A coin does as well"];
        log.Show(new TextTable(headings, [.. rows]));
    }

    private static void Play(string path, FeedOptions options, HandLabels labels, HandTrials trials, IRunLog log)
    {
        using RecordingFeed feed = RecordingFeed.Open(path, options);
        feed.Warnings.ToList().ForEach(warning => log.Warn($"{path}: {warning}"));
        var markers = Companions.Markers(feed.Recording).Select(marker => marker.InUnitsOf(feed.TimeScale));
        var marked = new MarkedTasks(markers, labels, trials);
        if (!marked.NamesHands)
        {
            throw new InputException(
                path, "has no marker for a hand; name them with --hands, or put NAME.marks.csv beside it");
        }

        Array.ForEach(TaskData.Seconds(feed), marked.Add);
        marked.Finish();
    }

    private static string PersonOf(string path) =>
        People.Of(RunNumber().Replace(Path.GetFileNameWithoutExtension(path), ""));

    /// <summary>As in S001R03 of the EEG Motor Movement/Imagery set.</summary>
    [GeneratedRegex(@"(?<=^S\d{3})R\d{2}$")]
    private static partial Regex RunNumber();
}
