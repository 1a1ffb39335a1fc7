using System.CommandLine;
using EdgeEeg.Cli.Options;
using EdgeEeg.Cli.Views;
using EdgeEeg.Core.Analysis;
using EdgeEeg.Workbench.Runs;

namespace EdgeEeg.Cli.Commands;

internal static class DemoCommand
{
    private const int NightMinutes = 6 * 60, MostMinutes = 24 * 60;

    public static Command Create(Terminal terminal)
    {
        var folder = new Option<string>("--out")
        {
            Description = "The folder for the results.",
            HelpName = "DIR",
            DefaultValueFactory = _ => "edgeeeg-demo",
        };
        var minutes = new Option<int>("--minutes")
        {
            Description = "The length of the night.",
            HelpName = "N",
            DefaultValueFactory = _ => NightMinutes,
        };
        minutes.Validators.Add(given =>
        {
            if (given.Tokens is [var token]
                && !(int.TryParse(token.Value, out int value) && value is >= 1 and <= MostMinutes))
            {
                given.AddError($"--minutes takes a whole number from 1 to {MostMinutes}.");
            }
        });
        var command =
            new Command("demo", "Run the firmware on a generated night. It needs no data.") { folder, minutes };
        var firmware = new FirmwareOptions();
        var board = new SettingsOption();
        var epoch = new EpochOption();
        var device = new DeviceOptions();
        firmware.AddTo(command);
        board.AddTo(command);
        epoch.AddTo(command);
        device.AddTo(command);
        command.SetAction(call =>
        {
            AnalysisSettings settings = firmware.Read(call);
            ReplayOutput output = device.Read(call, call.GetRequiredValue(folder), epoch.Read(call), terminal);
            double hours = call.GetValue(minutes) / 60.0;
            RunView.Show(terminal, SingleReplay.OfSyntheticNight(hours, board.Read(call), settings, output, terminal));
        });
        return command;
    }
}
