using System.CommandLine;
using System.Text.RegularExpressions;
using EdgeEeg.Cli.Options;
using EdgeEeg.Cli.Studies;
using EdgeEeg.Core.Tasks;
using EdgeEeg.Formats;
using EdgeEeg.Reports.Page;
using EdgeEeg.Reports.Tasks;
using EdgeEeg.Training;
using EdgeEeg.Workbench.Feed;

namespace EdgeEeg.Cli.Commands;

/// <summary>'evaluate hands'. It has no model file, since it learns each person anew.</summary>
internal static partial class HandsCommand
{
    private const int MostTrials = 1 << 14;

    public static Command Create(Terminal terminal)
    {
        var data = new Argument<string[]>("DATA")
        {
            Description =
                "Recordings with markers, named PERSON_RUN, or folders of them. A person's trials are pooled.",
            Arity = ArgumentArity.OneOrMore,
        };
        var command = new Command(
            "hands", "Score left against right hand, with each trial left out of its person's training.");
        command.Arguments.Add(data);
        var markers = new MarkerOptions();
        var input = new InputOptions();
        markers.AddHandsTo(command);
        input.AddTo(command);
        command.SetAction(call =>
        {
            var rows = new List<string[]>();
            foreach (var person in RecordingList.Find(call.GetRequiredValue(data)).GroupBy(PersonOf))
            {
                var trials = new HandTrials(MostTrials);
                person.ToList().ForEach(path => Play(path, input.Read(call), markers.Hands(call), trials, terminal));
                rows.Add(HandScore.Of(trials) is { } score
                    ? [person.Key, $"{person.Count()}", $"{score.Trials}", $"{score.Correct}",
                        Words.Percent(score.Accuracy), "50 %", $"p {score.Probability}"]
                    : [person.Key, $"{person.Count()}", $"{trials.Count}", "too few trials", "", "", ""]);
            }

            string[] headings =
                ["Person", "Recordings", "Trials", "Correct", "Accuracy", "Chance", "A coin does as well"];
            terminal.Show(Terminal.Table(headings, rows));
        });
        return command;
    }

    private static void Play(string path, FeedOptions options, HandLabels labels, HandTrials trials, Terminal terminal)
    {
        using RecordingFeed feed = RecordingFeed.Open(path, options);
        feed.Warnings.ToList().ForEach(warning => terminal.Warn($"{path}: {warning}"));
        var markers = MarkerOptions.Of(feed.Recording).Select(marker => marker.InUnitsOf(feed.TimeScale));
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
