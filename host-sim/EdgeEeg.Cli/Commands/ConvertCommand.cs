using System.CommandLine;
using EdgeEeg.Cli.Options;
using EdgeEeg.Formats;
using EdgeEeg.Formats.Edf;
using EdgeEeg.Formats.Writing;
using EdgeEeg.Reports.Files;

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
            if (Ending(result.Tokens[0].Value) is not (".edf" or ".bdf" or ".csv"))
            {
                result.AddError($"OUT must end in .edf, .bdf or .csv, and \"{result.Tokens[0].Value}\" does not.");
            }
            else if (Ending(result.Tokens[0].Value) == ".csv" && result.GetValue(fill))
            {
                result.AddError("--fill-gaps is for .edf and .bdf; CSV has a time in every row.");
            }
        });
        command.SetAction(call => Convert(
            terminal, input.OpenRecording(call, call.GetRequiredValue(file)), call.GetRequiredValue(target),
            call.GetValue(fill) ? GapForm.Filled : call.GetValue(keep) ? GapForm.Kept : GapForm.Marked));
        return command;
    }

    private static string Ending(string path) => Path.GetExtension(path).ToLowerInvariant();

    private static void Convert(Terminal terminal, Recording recording, string path, GapForm gaps)
    {
        using var files = new StagedFiles("", "write to another name");
        files.Expect(path, earlier => FileGuard.Recognises(earlier, _ => ConvertedCopy.IsOf(recording, earlier))
            || ConvertedCopy.IsRepeatedBy(stream => Write(recording, path, gaps, stream, _ => { }), earlier));
        Stream file = files.Create(path);
        IReadOnlyList<string> losses =
            terminal.WithProgress("Converting", progress => Write(recording, path, gaps, file, progress));
        files.Commit();
        foreach (string warning in recording.Warnings.Concat(losses))
        {
            terminal.Warn(warning);
        }

        if (recording.Segments.Any(segment => segment.IsCalibration))
        {
            terminal.Warn("The calibration signal is left out.");
        }

        terminal.Say($"Wrote {path}: {recording.Channels.Count} channels, {recording.Markers.Count} markers.");
    }

    /// <returns>What the format cannot keep.</returns>
    private static IReadOnlyList<string> Write(
        Recording recording, string path, GapForm gaps, Stream file, Action<double> progress)
    {
        if (Ending(path) == ".csv")
        {
            var csv = new RecordingCsv(recording);
            using var text = new StreamWriter(file, leaveOpen: true) { NewLine = "\n" };
            csv.Write(text, progress);
            return csv.Warnings;
        }

        var edf = new EdfWriter(recording, isBdf: Ending(path) == ".bdf", gaps);
        edf.Write(file, progress);
        return edf.Warnings;
    }
}
