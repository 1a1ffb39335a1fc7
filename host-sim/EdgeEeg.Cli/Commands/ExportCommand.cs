using System.CommandLine;
using EdgeEeg.Cli.Options;
using EdgeEeg.Formats.Hypnograms;
using EdgeEeg.Reports.Page;
using EdgeEeg.Training;
using EdgeEeg.Workbench.Bids;
using EdgeEeg.Workbench.Runs;

namespace EdgeEeg.Cli.Commands;

internal static class ExportCommand
{
    public static Command Create(Terminal terminal)
    {
        var folder = new Argument<string>("FOLDER") { Description = "A card, or a folder of recordings or cards." };
        var bids = new Option<string>("--bids")
        {
            Description = "The data set to make, or to add to.",
            HelpName = "DIR",
            Required = true,
        };
        var results = new Option<string?>("--results")
        {
            Description = "The --out folder of their replay, whose stages, events and reviews are then exported. "
                + "Without it, each recording is replayed now.",
            HelpName = "DIR",
        };
        var task = new Option<string?>("--task")
        {
            Description = "What the people did, for the files' names, such as rest. Without it, the mode.",
            HelpName = "NAME",
        };
        task.Validators.Add(given =>
        {
            if (given.Tokens is [{ Value: var name }] && (name.Length == 0 || !name.All(char.IsAsciiLetterOrDigit)))
            {
                given.AddError($"--task takes only the letters a to z and digits, as BIDS demands, not \"{name}\".");
            }
        });
        var command = new Command("export", "Write a folder of recordings as a BIDS data set.")
        {
            folder, bids, results, task,
        };
        var (firmware, board, input) = (new FirmwareOptions(), new SettingsOption(), new InputOptions());
        firmware.AddTo(command);
        board.AddTo(command);
        input.AddTo(command);
        command.SetAction(call =>
        {
            var replay = new ReplayInput(input.Read(call), new HypnogramReadOptions()) { Board = board.Read(call) };
            var export = new BidsExport(replay, () => firmware.Read(call), terminal)
            {
                ResultsFolder = call.GetValue(results),
                TaskName = call.GetValue(task),
            };
            string target = call.GetRequiredValue(bids);
            IReadOnlyList<ExportedRecording> recordings = export.Execute(call.GetRequiredValue(folder), target);
            Show(terminal, recordings, target, hasResults: export.ResultsFolder != null);
            return recordings.All(recording => recording.Error == null) ? 0 : Program.UnusableInput;
        });
        return command;
    }

    private static void Show(
        Terminal terminal, IReadOnlyList<ExportedRecording> recordings, string target, bool hasResults)
    {
        ExportedRecording[] written = [.. recordings.Where(recording => recording.Error == null)];
        if (written.Length > 0)
        {
            terminal.Show(new TextTable(
                ["Recording", "Exported as", "Stages and events"],
                [.. recordings.Select(
                    one => new[] { one.Name, one.Error == null ? one.Place : "failed", one.Source })]));
            terminal.Say($"Wrote {written.Length} of {Words.Counted(recordings.Count, "recording")} to {target}.");
            terminal.Say("Keep this table: the data set does not say who is who. It does hold dates and markers.");
            if (!hasResults)
            {
                terminal.Say("To export a person's corrections, add --results with the folder that holds them.");
            }
        }

        recordings.Select(recording => recording.Error).OfType<string>().ToList().ForEach(terminal.Fail);
    }
}
