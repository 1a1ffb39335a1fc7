using System.CommandLine;

namespace EdgeEeg.Cli.Commands;

internal static class ReviewCommand
{
    public static Command Create(Terminal terminal) =>
        new("review", "Page through the signal of a night, and correct its stages.")
        {
            new Argument<string>("FILE"),
            new Option<string>("--out"),
        };
}
