using EdgeEeg.Core.Tasks;
using EdgeEeg.Reports.Page;
using static System.FormattableString;

namespace EdgeEeg.Reports.Tasks;

/// <summary>The figures of task mode.</summary>
public sealed record TaskSummary : RunSummary
{
    public const string NoHandScore =
        "Too few trials to tell left from right: each hand needs 3 with a whole usable second on C3 and C4.";

    public TaskSummary(RunSummary run)
        : base(run)
    {
    }

    /// <summary>The baseline as it was declared, and the later seconds by the state that they were given.</summary>
    public required Period Baseline { get; init; }

    public required Period Rest { get; init; }

    public required Period Task { get; init; }

    /// <summary>Those after the baseline that got no state.</summary>
    public required int UnjudgedSeconds { get; init; }

    public required IReadOnlyList<Period> Marked { get; init; }

    /// <summary>Null if no marker names a hand.</summary>
    public required HandTrials? Hands { get; init; }

    /// <summary>For each task of a cued test.</summary>
    public IReadOnlyList<AnswerScore> Answers { get; init; } = [];

    public HandScore? HandScore => Hands == null ? null : HandScore.Of(Hands);

    /// <summary>Why no second after the baseline has a state, or null if some have.</summary>
    public string? Problem => Rest.Seconds + Task.Seconds > 0 ? null
        : UnjudgedSeconds == 0
            ? "The baseline takes the whole recording, so nothing was left to judge. Give a shorter --baseline."
        : "No electrode had a clean signal both in the baseline and after it, so nothing could be judged.";

    public static string[] Headings { get; } =
        ["Seconds", "Called task", .. Enumerable.Range(0, TaskBands.Count).Select(TaskBands.Name)];
}

/// <summary>One task of a <see cref="TaskPowers"/>, in the units that people read.</summary>
public sealed record Period(string Name, TaskPowers Powers, int Index, ConnectedChannel[] Eeg)
{
    public int Seconds => Powers.Seconds(Index);

    /// <summary>Of its judged seconds.</summary>
    public double? TaskShare => Words.Share(Powers.TaskSeconds(Index), Powers.JudgedSeconds(Index));

    /// <summary>An input's mean power in µV²; null if it was never clean.</summary>
    public double? Power(int band, int input) => Mean(band, 1 << input);

    /// <summary>Over all EEG.</summary>
    public double? Mean(int band) => Mean(band, Eeg.Sum(channel => 1 << channel.Index));

    private double? Mean(int band, int inputs) =>
        Powers.MeanOver(Index, band, inputs) is >= 0 and long power ? power * Units.SquareMicrovoltsPerStep : null;

    /// <summary>The cells under <see cref="TaskSummary.Headings"/>.</summary>
    public IEnumerable<string> Cells() =>
    [
        Invariant($"{Seconds}"),
        Words.Percent(TaskShare),
        .. Enumerable.Range(0, TaskBands.Count)
        .Select(band => Mean(band) is double power ? Invariant($"{power:0.0}") : Words.Absent),
    ];
}
