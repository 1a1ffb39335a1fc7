using System.CommandLine;
using System.CommandLine.Parsing;
using EdgeEeg.Cli.Options;
using EdgeEeg.Cli.Views;
using EdgeEeg.Core.Analysis;
using EdgeEeg.Workbench.Runs;

namespace EdgeEeg.Cli.Commands;

internal sealed class ReplayCommand
{
    private static readonly string[] ForOneFile =
        [.. NightOptions.ForOneRecording, "--markers", "--epoch", "--record", "--fault", "--trace-spi"];

    private readonly Argument<string> _file = new("FILE") { Description = "The recording, or a folder of them." };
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
            replay._file,
            replay._folder
        };
        replay._firmware.AddTo(command);
        replay._board.AddTo(command);
        replay._markers.AddTo(command);
        replay._epoch.AddTo(command);
        replay._night.AddTo(command);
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
        ReplayOutput output = _device.Read(call, call.GetRequiredValue(_folder), _epoch.Read(call), terminal);
        RunView.Show(
            terminal, SingleReplay.OfFile([call.GetRequiredValue(_file)], Input(call), settings, output, terminal));
        return 0;
    }

    private int Many(ParseResult call, Terminal terminal)
    {
        if (Array.Find(ForOneFile, name => call.GetResult(name) is OptionResult { Implicit: false }) is string option)
        {
            terminal.Fail($"{option} is for one recording, not for a folder. See --help.");
            return Program.WrongCall;
        }

        FolderResult result = new FolderReplay(Input(call), () => _firmware.Read(call))
            .Execute(call.GetRequiredValue(_file), call.GetRequiredValue(_folder), terminal);
        FolderView.Show(terminal, result, call.GetRequiredValue(_folder));
        return result.Nights.All(night => night.Error == null) ? 0 : Program.UnusableInput;
    }

    private ReplayInput Input(ParseResult call) => _night.Read(call, _input.Read(call)) with
    {
        Board = _board.Read(call),
        MarkersPath = _markers.File(call),
        Hands = _markers.Hands(call),
        TaskOptions = _markers.Given(call),
    };
}
