using System.CommandLine;
using System.CommandLine.Parsing;
using EdgeEeg.Cli.Options;
using EdgeEeg.Cli.Views;
using EdgeEeg.Core.Analysis;
using EdgeEeg.Workbench.Runs;

namespace EdgeEeg.Cli.Commands;

internal sealed class ReplayCommand
{
    private static readonly string[] NotForFolders = ["--epoch", "--record", "--fault", "--trace-spi"];

    private readonly Argument<string[]> _files = new("FILE")
    {
        Description = "The recording, or its parts; or a card or a folder of recordings.",
        Arity = ArgumentArity.OneOrMore,
    };

    private readonly Option<string> _folder =
        new("--out") { Description = "The folder for the results.", HelpName = "DIR", Required = true };
    private readonly DeviceOptions _device = new();
    private readonly SettingsOption _board = new();
    private readonly FirmwareOptions _firmware = new();
    private readonly InputOptions _input = new();
    private readonly NightOptions _night = new();
    private readonly MarkerOptions _markers = new();
    private readonly EpochOption _epoch = new();

    public static Command Create(Terminal terminal)
    {
        var replay = new ReplayCommand();
        var command = new Command("replay", "Run the firmware on a recording, or on each in a folder.")
        {
            replay._files,
            replay._folder
        };
        replay._firmware.AddTo(command);
        replay._board.AddTo(command);
        replay._markers.AddTo(command);
        replay._epoch.AddTo(command);
        replay._night.AddTo(command);
        replay._input.AddTo(command);
        replay._device.AddTo(command);
        command.SetAction(call => call.GetRequiredValue(replay._files) is [var only] && Directory.Exists(only)
            ? replay.Many(only, call, terminal)
            : replay.One(call, terminal));
        return command;
    }

    private static void Refuse(ParseResult call, string[] options, string reason)
    {
        if (Array.Find(options, name => call.GetResult(name) is OptionResult { Implicit: false }) is string option)
        {
            throw new WrongCallException($"{option} is for one recording, {reason}.");
        }
    }

    private int One(ParseResult call, Terminal terminal)
    {
        string[] parts = call.GetRequiredValue(_files);
        if (Array.Find(parts, Directory.Exists) is string folder)
        {
            throw new WrongCallException(
                $"{folder} is a folder. Name the parts of one recording, or one folder that holds all the others.");
        }

        AnalysisSettings settings = _firmware.Read(call);
        ReplayOutput output = _device.Read(call, call.GetRequiredValue(_folder), _epoch.Read(call), terminal);
        RunView.Show(terminal, SingleReplay.OfFile(parts, Input(call), settings, output, terminal));
        return 0;
    }

    private int Many(string source, ParseResult call, Terminal terminal)
    {
        string results = call.GetRequiredValue(_folder);
        Refuse(call, NotForFolders, "not for a folder");
        IReadOnlyList<FoundRecording> recordings = RecordingSearch.In(source, spared: results);
        ReplayInput input = Input(call);
        if (recordings.Count > 1)
        {
            string reason = $"and {source} holds {recordings.Count}";
            Refuse(call, ["--hypnogram", "--markers"], reason);
            if (!Directory.Exists(input.Night.StagesPath))
            {
                Refuse(call, ["--stages"], $"{reason}; give it the folder of results that holds their reviews");
            }
        }

        FolderResult result =
            new FolderReplay(input, () => _firmware.Read(call)).Execute(source, recordings, results, terminal);
        FolderView.Show(terminal, result, results);
        return result.Rows.All(row => row.Error == null) ? 0 : Program.UnusableInput;
    }

    private ReplayInput Input(ParseResult call) => _night.Read(call, _input.Read(call)) with
    {
        Board = _board.Read(call),
        MarkersPath = _markers.File(call),
        Hands = _markers.Hands(call),
        TaskOptions = _markers.Given(call),
    };
}
