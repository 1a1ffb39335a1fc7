using System.Text.Json.Nodes;
using EdgeEeg.Core.Tasks;
using EdgeEeg.Formats.Writing;
using EdgeEeg.Reports.Files;
using EdgeEeg.Signal;

namespace EdgeEeg.Reports.Tasks;

/// <summary>
/// The tables of task mode, and its member of summary.json. Rows for seconds are written as these end.
/// </summary>
internal sealed class TaskFiles
{
    private static readonly int[] Bands = [.. Enumerable.Range(0, TaskBands.Count)];

    private readonly StagedFiles _files;
    private readonly ConnectedChannel[] _channels;
    private readonly CsvWriter _states;
    private readonly CsvWriter _powers;
    private readonly double _timeScale;

    public TaskFiles(StagedFiles files, ConnectedChannel[] channels, double timeScale)
    {
        (_files, _channels, _timeScale) = (files, channels, timeScale);
        _states = new CsvWriter(files.CreateText("states.csv"));
        _states.Header("onset_s", "duration_s", "state", "confidence", "baseline", "channels");
        _powers = new CsvWriter(files.CreateText("powers.csv"));
        _powers.Header(["onset_s", "channel", .. Bands.Select(Column)]);
    }

    public static JsonObject Json(TaskSummary summary, int baselineSeconds) => new()
    {
        ["baseline_s"] = baselineSeconds,
        ["rest_s"] = summary.Rest.Seconds,
        ["task_s"] = summary.Task.Seconds,
        ["unjudged_s"] = summary.UnjudgedSeconds,
        ["marked"] = SummaryJson.List(summary.Marked, Json),
        ["answers"] = SummaryJson.List(summary.Answers, score => new JsonObject
        {
            ["task"] = score.Task,
            ["asked"] = score.Asked,
            ["wrong"] = score.Wrong,
            ["unanswered"] = score.Unanswered,
            ["mean_time_s"] = SummaryJson.Rounded(score.MeanSeconds, 3),
        }),
        ["hands"] = summary.HandScore is not { } hands ? null : new JsonObject
        {
            ["trials"] = hands.Trials,
            ["correct"] = hands.Correct,
            ["accuracy"] = SummaryJson.Rounded(hands.Accuracy),
            ["chance"] = 0.5,
            ["p_value"] = SummaryJson.Rounded(hands.ByChance, 6),
        },
    };

    public void Add(TaskSecond second)
    {
        if (second.State != MentalState.Unknown)
        {
            _states.Seconds(second.Index * _timeScale).Seconds(_timeScale)
                .Text(second.State == MentalState.Task ? "task" : "rest");
            _states.Number(Units.FromQ16(second.Confidence), 3).Number(second.InBaseline ? 1 : 0)
                .Number(ChannelMask.CountOf(second.Judged));
            _states.EndRow();
        }

        foreach (var (input, _, _, name) in _channels)
        {
            _powers.Seconds(second.Index * _timeScale).Text(name);
            foreach (int band in Bands)
            {
                int channels = second.Powers.Length / TaskBands.Count;
                double power = second.Powers[(band * channels) + input] * Units.SquareMicrovoltsPerStep;
                _powers.Number(ChannelMask.Contains(second.Clean, input) ? power : null, 3);
            }

            _powers.EndRow();
        }
    }

    public void WriteTasks(IEnumerable<Period> tasks)
    {
        var csv = new CsvWriter(_files.CreateText("tasks.csv"));
        csv.Header(["task", "channel", "clean_s", .. Bands.Select(Column)]);
        foreach (Period task in tasks)
        {
            foreach (var (input, _, _, name) in _channels)
            {
                csv.Text(task.Name).Text(name).Number(task.Powers.CleanSeconds(task.Index, input));
                Array.ForEach(Bands, band => csv.Number(task.Power(band, input), 3));
                csv.EndRow();
            }
        }
    }

    private static string Column(int band) => $"{TaskBands.Name(band)}_uv2";

    private static JsonObject Json(Period task)
    {
        var json = new JsonObject
        {
            ["label"] = task.Name,
            ["duration_s"] = task.Seconds,
            ["called_task_percent"] = SummaryJson.Rounded(100 * task.TaskShare, 2),
        };
        Array.ForEach(Bands, band => json[Column(band)] = SummaryJson.Rounded(task.Mean(band), 3));
        return json;
    }
}
