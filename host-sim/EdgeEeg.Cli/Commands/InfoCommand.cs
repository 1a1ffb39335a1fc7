using System.CommandLine;
using EdgeEeg.Cli.Options;
using EdgeEeg.Formats;
using EdgeEeg.Workbench.Feed;
using EdgeEeg.Workbench.Info;
using EdgeEeg.Workbench.Runs;

namespace EdgeEeg.Cli.Commands;

internal static class InfoCommand
{
    public static Command Create(Terminal terminal)
    {
        var file = new Argument<string[]>("FILE")
        {
            Description = "A recording, its parts in any order, or a card or folder that holds one.",
            Arity = ArgumentArity.OneOrMore,
        };
        var json = new Option<bool>("--json") { Description = "Print JSON, with every marker and segment." };
        var input = new InputOptions();
        var command = new Command("info", "Describe a recording.") { file, json };
        var board = new SettingsOption();
        board.AddTo(command);
        input.AddTo(command);
        command.SetAction(call =>
        {
            FeedOptions options = input.Read(call) with { Layout = board.Read(call)?.Board.Layout };
            Recording recording = input.OpenRecording(call, SoleRecording.Files(call.GetRequiredValue(file)));
            RecordingInfo.Show(recording, options, terminal, call.GetValue(json) ? terminal.Output : null);
        });
        return command;
    }
}
