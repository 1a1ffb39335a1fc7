using System.CommandLine;
using EdgeEeg.Cli.Options;
using EdgeEeg.Formats.Edf;
using EdgeEeg.Workbench.Runs;

namespace EdgeEeg.Cli.Commands;

internal static class ConvertCommand
{
    public static Command Create(Terminal terminal)
    {
        // One argument, since the parser would give a list all the words and leave none for OUT.
        var files = new Argument<string[]>("FILE... OUT")
        {
            Description = "A recording, its parts in any order, or a card or folder that holds one. Then the file to "
                + "write: .edf (EDF+, 16 bits), .bdf (BDF+, 24 bits) or .csv.",
            Arity = ArgumentArity.OneOrMore,
        };
        var fill = new Option<bool>("--fill-gaps")
        {
            Description = "Make the last values, which EDF+ and BDF+ hold through gaps, a signal for EdgeEeg too.",
        };
        var keep = new Option<bool>("--keep-gaps")
        {
            Description = "Write EDF+D or BDF+D, with nothing in the gaps. EDFlib refuses it, and MNE closes them up.",
        };
        var subject = new Option<bool>("--keep-subject")
        {
            Description = "Write the subject's id into the header of EDF+ or BDF+. A name is never written.",
        };
        var input = new InputOptions();
        var command = new Command("convert", "Write a recording as EDF+, BDF+ or CSV, with its markers.")
        {
            files, fill, keep, subject,
        };
        input.AddRateAndUnitTo(command);
        TaskCommands.Exclude(command, fill, keep);
        files.Validators.Add(result =>
        {
            string target = result.Tokens.Count < 2 ? "" : result.Tokens[^1].Value;
            if (result.Tokens.Count < 2)
            {
                result.AddError("Name a recording and then OUT, the file to write.");
            }
            else if (Conversion.Ending(target) is not (".edf" or ".bdf" or ".csv"))
            {
                result.AddError($"OUT must end in .edf, .bdf or .csv, and \"{target}\" does not.");
            }
            else if (Conversion.Ending(target) == ".csv" && result.GetValue(fill))
            {
                result.AddError("--fill-gaps is for .edf and .bdf; CSV has a time in every row.");
            }
            else if (Conversion.Ending(target) == ".csv" && result.GetValue(subject))
            {
                result.AddError("--keep-subject is for .edf and .bdf; CSV has no place for an id.");
            }
        });
        command.SetAction(call =>
        {
            string[] paths = call.GetRequiredValue(files);
            Conversion.Convert(
                input.OpenRecording(call, SoleRecording.Files(paths[..^1], output: paths[^1])),
                paths[^1],
                call.GetValue(fill) ? GapForm.Filled : call.GetValue(keep) ? GapForm.Kept : GapForm.Marked,
                call.GetValue(subject),
                terminal);
        });
        return command;
    }
}
