using System.CommandLine;
using EdgeEeg.Workbench.Runs;

namespace EdgeEeg.Cli.Options;

/// <summary>What a person knows of a night: its stages.</summary>
internal sealed class NightOptions
{
    /// <summary>The options that a folder of several recordings cannot take.</summary>
    public static readonly string[] ForOneRecording = ["--hypnogram"];

    private readonly HypnogramOptions _scorer = new();

    public void AddTo(Command command) => _scorer.AddTo(command);

    public ReplayInput Read(ParseResult call, Workbench.Feed.FeedOptions feed) =>
        new(feed, _scorer.Conventions(call)) { HypnogramPath = _scorer.File(call) };
}
