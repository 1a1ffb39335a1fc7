using System.CommandLine;

namespace EdgeEeg.Cli.Commands;

internal static class WardCommand
{
    public static Command Create(Terminal terminal) =>
        new("ward", "Show many devices on one page.") { new Option<string>("--broker") };
}
