using System.CommandLine;

namespace EdgeEeg.Cli.Commands;

internal static class ExportCommand
{
    public static Command Create(Terminal terminal) =>
        new("export", "Write a folder of recordings as a BIDS data set.")
        {
            new Argument<string>("FOLDER"),
            new Option<string>("--bids"),
        };
}
