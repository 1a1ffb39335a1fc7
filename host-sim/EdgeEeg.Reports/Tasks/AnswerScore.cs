using System.Globalization;
using System.Text.RegularExpressions;
using EdgeEeg.Formats;
using EdgeEeg.Reports.Page;
using static System.FormattableString;

namespace EdgeEeg.Reports.Tasks;

/// <summary>The answers in one task of a cued test, counted as the device's page counts them.</summary>
/// <param name="Task">The text of the task's marker.</param>
/// <param name="Asked">Without questions that a pause or the end cut short.</param>
/// <param name="Wrong">Answered, with the wrong one of yes and no.</param>
/// <param name="Unanswered">Passed, or left until the time was over.</param>
/// <param name="MeanSeconds">From the question to a yes or no, right or wrong; null without any.</param>
public sealed partial record AnswerScore(string Task, int Asked, int Wrong, int Unanswered, double? MeanSeconds)
{
    /// <summary>What the device's files put before a marker's text.</summary>
    private const string DevicePrefix = "Marker: ";

    private const string Cue = "cue ";

    public static string[] Headings { get; } = ["Task", "Asked", "Wrong", "No answer", "Mean time"];

    /// <summary>In the order of the tasks. Empty if the markers are not those of a cued test.</summary>
    public static AnswerScore[] Of(IReadOnlyList<Marker> markers)
    {
        var answers = new List<(string Task, Match Answer)>();
        string task = "";
        string? taskAtCue = null;
        foreach (var (_, duration, text) in Typed(markers).OrderBy(marker => marker.OnsetSeconds))
        {
            if (Answer().Match(text) is { Success: true } answer)
            {
                // The last question's time ends as the next task begins, so either marker may come first.
                answers.Add((taskAtCue ?? task, answer));
                taskAtCue = null;
            }
            else if (text.StartsWith(Cue, StringComparison.Ordinal))
            {
                taskAtCue = task;
            }
            else if (duration > 0)
            {
                task = text;
            }
        }

        return [.. answers.GroupBy(one => one.Task, one => one.Answer, Score)];
    }

    /// <summary>Whether a marker of a cued test is a question, an answer or a break, and so no task.</summary>
    internal static bool IsStep(Marker marker) =>
        marker.Text.Replace(DevicePrefix, "", StringComparison.Ordinal).Split(' ')[0] is "cue" or "answer" or "test";

    /// <summary>The cells under <see cref="Headings"/>.</summary>
    public string[] Cells() =>
    [
        Task, Invariant($"{Asked}"), Invariant($"{Wrong}"), Invariant($"{Unanswered}"),
        MeanSeconds is double seconds ? Invariant($"{seconds:0.00} s") : Words.Absent,
    ];

    /// <summary>Without the events and stages that a device writes among them.</summary>
    private static IEnumerable<Marker> Typed(IReadOnlyList<Marker> markers)
    {
        Marker[] prefixed = [.. markers.Where(one => one.Text.StartsWith(DevicePrefix, StringComparison.Ordinal))];
        return prefixed.Length == 0
            ? markers
            : prefixed.Select(one => one with { Text = one.Text[DevicePrefix.Length..] });
    }

    private static AnswerScore Score(string task, IEnumerable<Match> answers)
    {
        Match[] asked = [.. answers], given = Array.FindAll(asked, answer => answer.Groups["verdict"].Success);
        return new AnswerScore(
            task,
            asked.Length,
            given.Count(answer => answer.Groups["verdict"].Value == "wrong"),
            asked.Length - given.Length,
            given.Average(double? (answer) =>
                double.Parse(answer.Groups["ms"].Value, CultureInfo.InvariantCulture) / 1000));
    }

    [GeneratedRegex("^answer (none|(pass|(yes|no), (?<verdict>correct|wrong)), (?<ms>[0-9]{1,9}) ms)$")]
    private static partial Regex Answer();
}
