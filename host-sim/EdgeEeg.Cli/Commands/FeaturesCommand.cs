using System.CommandLine;
using EdgeEeg.Cli.Options;
using EdgeEeg.Workbench.Runs;

namespace EdgeEeg.Cli.Commands;

internal static class FeaturesCommand
{
    public static Command Create(Terminal terminal)
    {
        var file = new Argument<string>("FILE") { Description = "The recording." };
        var table = new Option<string?>("--out")
        {
            Description = "The table to write, in place of standard output.",
            HelpName = "FILE"
        };
        var command = new Command("features", "List the stager's features for each epoch, as 'train sleep' reads them.")
        {
            file,
            table
        };
        var input = new InputOptions();
        var scorer = new HypnogramOptions();
        scorer.AddTo(command);
        input.AddTo(command);
        command.SetAction(call => FeatureExport.Write(
            call.GetRequiredValue(file), input.Read(call), scorer.File(call), scorer.Conventions(call),
            call.GetValue(table), terminal.Output, terminal));
        return command;
    }
}
