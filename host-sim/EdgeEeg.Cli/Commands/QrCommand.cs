using System.CommandLine;
using System.CommandLine.Parsing;
using EdgeEeg.Workbench.Codes;
using Spectre.Console;
using Spectre.Console.Rendering;

namespace EdgeEeg.Cli.Commands;

internal static class QrCommand
{
    public static Command Create(Terminal terminal)
    {
        var card = new Argument<string>("CARD") { Description = "The device's card, or a folder with its files." };
        var address = new Option<Uri?>("--address")
        {
            Description = "Where the page is, such as 192.168.1.23, in place of what the card says.",
            HelpName = "HOST[:PORT]",
            CustomParser = ParseAddress,
        };
        var page = new Option<string?>("--page")
        {
            Description = "Write the codes as an HTML page to print, and keep them off the terminal.",
            HelpName = "FILE",
        };
        var command = new Command("qr", "Print a card's QR codes, for joining the device's network and signing in.")
        {
            card, address, page,
        };
        command.SetAction(call =>
        {
            List<QrSign> signs = new CardSigns(call.GetRequiredValue(card), terminal.Warn).Read(call.GetValue(address));
            if (call.GetValue(page) is string path)
            {
                SignPage.Write(path, signs);
                terminal.Say($"Wrote {path}.");
            }
            else
            {
                signs.ForEach(sign => Show(terminal, sign));
            }

            terminal.Say(SignPage.Caution);
        });
        return command;
    }

    // The secrets are not spelt out, since a terminal's text ends up in logs.
    private static void Show(Terminal terminal, QrSign sign)
    {
        terminal.Say($"{sign.Title}: {sign.Facts[0].Value}");
        terminal.Show(new BlackOnWhite(sign.Lines()));
        terminal.Say("");
    }

    // What was typed is not quoted, as it may hold the token.
    private static Uri? ParseAddress(ArgumentResult result)
    {
        string typed = result.Tokens[0].Value;
        string whole = typed.Contains("://", StringComparison.Ordinal) ? typed : $"http://{typed}";
        if (Uri.TryCreate(whole, UriKind.Absolute, out Uri? address)
            && address is { Scheme: "http" or "https", UserInfo: "", PathAndQuery: "/", Fragment: "" })
        {
            return address;
        }

        result.AddError("--address takes a host and perhaps a port, such as 192.168.1.23 or bed-1:8080.");
        return null;
    }

    /// <summary>Lines that are never wrapped, in colours that no theme changes.</summary>
    private sealed class BlackOnWhite(IEnumerable<string> lines) : Renderable
    {
        protected override IEnumerable<Segment> Render(RenderOptions options, int maxWidth) => lines.SelectMany(
            line => new[] { new Segment(line, new Style(Color.Grey0, Color.Grey100)), Segment.LineBreak });
    }
}
