using System.CommandLine;
using EdgeEeg.Cli.Options;
using EdgeEeg.Formats.Edf;
using EdgeEeg.Workbench.Runs;

namespace EdgeEeg.Cli.Commands;

internal static class ConvertCommand
{
    public static Command Create(Terminal terminal)
    {
        var file = new Argument<string>("FILE") { Description = "A recording." };
        var target = new Argument<string>("OUT")
        {
            Description = "The file to write: .edf (EDF+, 16 bits), .bdf (BDF+, 24 bits) or .csv.",
        };
        var fill = new Option<bool>("--fill-gaps")
        {
            Description = "Make the last values, which EDF+ and BDF+ hold through gaps, a signal for EdgeEeg too.",
        };
        var keep = new Option<bool>("--keep-gaps")
        {
            Description = "Write EDF+D or BDF+D, with nothing in the gaps. EDFlib refuses it, and MNE closes them up.",
        };
        var input = new InputOptions();
        var command = new Command("convert", "Write a recording as EDF+, BDF+ or CSV, with its markers.")
        {
            file, target, fill, keep,
        };
        input.AddRateAndUnitTo(command);
        TaskCommands.Exclude(command, fill, keep);
        target.Validators.Add(result =>
        {
            if (Conversion.Ending(result.Tokens[0].Value) is not (".edf" or ".bdf" or ".csv"))
            {
                result.AddError($"OUT must end in .edf, .bdf or .csv, and \"{result.Tokens[0].Value}\" does not.");
            }
            else if (Conversion.Ending(result.Tokens[0].Value) == ".csv" && result.GetValue(fill))
            {
                result.AddError("--fill-gaps is for .edf and .bdf; CSV has a time in every row.");
            }
        });
        command.SetAction(call => Conversion.Convert(
            input.OpenRecording(call, call.GetRequiredValue(file)), call.GetRequiredValue(target),
            call.GetValue(fill) ? GapForm.Filled : call.GetValue(keep) ? GapForm.Kept : GapForm.Marked, terminal));
        return command;
    }
}
