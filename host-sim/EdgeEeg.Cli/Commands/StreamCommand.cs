using System.CommandLine;

namespace EdgeEeg.Cli.Commands;

internal static class StreamCommand
{
    public static Command Create(Terminal terminal) =>
        new("stream", "Pass a device's live signal on to Lab Streaming Layer.") { new Argument<string>("URL") };
}
