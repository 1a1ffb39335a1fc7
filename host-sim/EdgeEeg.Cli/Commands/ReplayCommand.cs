using System.CommandLine;
using System.CommandLine.Parsing;
using EdgeEeg.Cli.Options;
using EdgeEeg.Cli.Runs;
using EdgeEeg.Core.Analysis;
using EdgeEeg.Formats.Hypnograms;
using EdgeEeg.Workbench.Feed;

namespace EdgeEeg.Cli.Commands;

internal sealed class ReplayCommand
{
    private static readonly string[] ForOneFile =
        ["--hypnogram", "--markers", "--epoch", "--record", "--fault", "--trace-spi"];

    private readonly Argument<string> _file = new("FILE") { Description = "The recording, or a folder of them." };
    private readonly Option<string> _folder =
        new("--out") { Description = "The folder for the results.", HelpName = "DIR", Required = true };
    private readonly DeviceOptions _device = new();
    private readonly FirmwareOptions _firmware = new();
    private readonly InputOptions _input = new();
    private readonly HypnogramOptions _scorer = new();
    private readonly MarkerOptions _markers = new();
    private readonly EpochOption _epoch = new();

    public static Command Create(Terminal terminal)
    {
        var replay = new ReplayCommand();
        var command = new Command("replay", "Run the firmware on a recording, or on each in a folder.")
        {
            replay._file,
            replay._folder
        };
        replay._firmware.AddTo(command);
        replay._markers.AddTo(command);
        replay._epoch.AddTo(command);
        replay._scorer.AddTo(command);
        replay._input.AddTo(command);
        replay._device.AddTo(command);
        command.SetAction(call => Directory.Exists(call.GetRequiredValue(replay._file))
            ? replay.Many(call, terminal)
            : replay.One(call, terminal));
        return command;
    }

    private int One(ParseResult call, Terminal terminal)
    {
        AnalysisSettings settings = _firmware.Read(call);
        using RecordingFeed feed = _input.OpenFeed(call, call.GetRequiredValue(_file));
        ReplayRun run = _epoch.Apply(call, Prepare(call, feed, settings, _scorer.File(call)), terminal);
        _device.Execute(call, run, call.GetRequiredValue(_folder), terminal);
        return 0;
    }

    private int Many(ParseResult call, Terminal terminal)
    {
        if (Array.Find(ForOneFile, name => call.GetResult(name) is OptionResult { Implicit: false }) is string option)
        {
            terminal.Fail($"{option} is for one recording, not for a folder. See --help.");
            return Program.WrongCall;
        }

        // A model that cannot be used is one error, not one for each recording.
        string mode = _firmware.Read(call).Mode.ToString().ToLowerInvariant();
        var replay = new FolderReplay(mode, (file, results, progress) =>
        {
            using RecordingFeed feed = _input.OpenFeed(call, file);
            ReplayRun run = Prepare(call, feed, _firmware.Read(call), FolderReplay.HypnogramBeside(file));
            return (run.Description, run.Write(results, progress));
        });
        return replay.Execute(call.GetRequiredValue(_file), call.GetRequiredValue(_folder), terminal)
            ? 0
            : Program.UnusableInput;
    }

    /// <summary>Reads the stages and the markers. What is doubtful in them goes into the report too.</summary>
    private ReplayRun Prepare(ParseResult call, RecordingFeed feed, AnalysisSettings settings, string? hypnogram)
    {
        List<string> warnings = [.. feed.Warnings];
        ScoredStage[]? scored = _scorer.Read(call, hypnogram, feed.Recording, warnings.Add);
        var run = ReplayRun.Of(feed, settings, Path.GetFileName(hypnogram) ?? HypnogramOptions.OwnStages, scored);
        run = _markers.Apply(call, run, feed.Recording, warnings.Add);
        return run with { Description = run.Description with { Warnings = warnings } };
    }
}
