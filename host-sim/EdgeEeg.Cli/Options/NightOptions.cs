using System.CommandLine;
using System.CommandLine.Parsing;
using EdgeEeg.Workbench.Runs;

namespace EdgeEeg.Cli.Options;

/// <summary>What a person knows of a night: its stages, and when the lights were off.</summary>
internal sealed class NightOptions
{
    private readonly HypnogramOptions _scorer = new();
    private readonly Option<LightsTime?> _off = Lights("--lights-off", "begin", "23:05", "start");
    private readonly Option<LightsTime?> _on = Lights("--lights-on", "end", "6:45", "end");

    private readonly Option<string?> _stages = new("--stages")
    {
        Description = "A person's stages, for the statistics and the report to use: review.csv, a hypnogram.csv with "
            + "final_stage corrected, or any hypnogram. For a folder of recordings, the results that hold "
            + "their reviews.",
        HelpName = "FILE",
    };

    public void AddTo(Command command)
    {
        command.Options.Add(_off);
        command.Options.Add(_on);
        command.Options.Add(_stages);
        _scorer.AddTo(command);
    }

    public ReplayInput Read(ParseResult call, Workbench.Feed.FeedOptions feed) => new(feed, _scorer.Conventions(call))
    {
        HypnogramPath = _scorer.File(call),
        Night = new NightInput(call.GetValue(_stages), call.GetValue(_off), call.GetValue(_on)),
        ResultsFolder = (call.GetResult("--out") as OptionResult)?.GetValueOrDefault<string>(),
    };

    private static Option<LightsTime?> Lights(string name, string verb, string example, string edge) => new(name)
    {
        Description = $"Where the sleep statistics {verb}: seconds from the start, or a time of day such as {example}. "
            + $"Without it, a marker or the recording's {edge}.",
        HelpName = "T",
        CustomParser = result =>
        {
            var time = LightsTime.Parse(result.Tokens[0].Value);
            if (time == null)
            {
                result.AddError(
                    $"{name} takes seconds from the start, such as 600, or a time of day, such as {example}.");
            }

            return time;
        },
    };
}
