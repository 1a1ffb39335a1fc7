using System.CommandLine;

namespace EdgeEeg.Cli.Commands;

internal static class QrCommand
{
    public static Command Create(Terminal terminal) =>
        new("qr", "Print a card's QR codes, for joining the device's network and signing in.") { new Argument<string>("CARD") };
}
