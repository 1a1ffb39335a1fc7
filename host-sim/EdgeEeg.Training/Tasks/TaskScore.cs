using EdgeEeg.Core.Tasks;
using EdgeEeg.Signal.Inference;
using EdgeEeg.Signal.Kernels;
using static System.FormattableString;

namespace EdgeEeg.Training.Tasks;

/// <summary>
/// How well the device's classifier did after the baseline, over the pooled seconds of any number of sittings.
/// </summary>
/// <remarks>A second without a state counts as wrong.</remarks>
public sealed class TaskScore(int baselineSeconds, int inputs)
{
    /// <summary>The time allowed for the state to follow the person back to rest.</summary>
    public const int ReturnSeconds = 10;

    private Tally _rest;
    private Tally _task;
    private Tally _back;

    /// <summary>The mean of the shares of rest and of task that were right, whose chance level is a half.</summary>
    public double Balanced => (_rest.Share + _task.Share) / 2;

    public double Accuracy => (_rest + _task).Share;

    public static TextTable Compare(string heading, params IEnumerable<(string Name, TaskScore Score)> scores) => new(
        [heading, "Seconds", "Accuracy", "Balanced", "Rest right", "Task right", "Back at rest"],
        [.. scores.Select(entry => entry.Score.Row(entry.Name))]);

    public static string Percent(double share) => double.IsNaN(share) ? "n/a" : Invariant($"{100 * share:F1} %");

    /// <summary>
    /// Plays the rest and then the task; and once more with the later half of the scored rest after the task.
    /// </summary>
    public TaskScore Add(TaskSession session, Model model)
    {
        int rest = session.Rest.Length;
        bool[] joined = Play(session, model, rest), returned = Play(session, model, (baselineSeconds + rest) / 2);
        _rest += Tally.Of(joined[baselineSeconds..rest]);
        _task += Tally.Of(joined[rest..]);
        _back += Tally.Of([.. returned.Skip(((baselineSeconds + rest) / 2) + session.Task.Length + ReturnSeconds)]);
        return this;
    }

    private bool[] Play(TaskSession session, Model model, int restFirst)
    {
        var classifier = new TaskClassifier(model, new ManagedKernels(), baselineSeconds);
        var right = new List<bool>();
        foreach (var (second, state) in session.Joined(restFirst, inputs))
        {
            classifier.Judge(second);
            right.Add(second.State == state);
        }

        return [.. right];
    }

    private string[] Row(string name) =>
        [name, Invariant($"{(_rest + _task).Seconds}"),
            .. new[] { Accuracy, Balanced, _rest.Share, _task.Share, _back.Share }.Select(Percent)];

    private readonly record struct Tally(int Right, int Seconds)
    {
        public double Share => (double)Right / Seconds;

        public static Tally operator +(Tally a, Tally b) => new(a.Right + b.Right, a.Seconds + b.Seconds);

        public static Tally Of(bool[] right) => new(right.Count(isRight => isRight), right.Length);
    }
}
