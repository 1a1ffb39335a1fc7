using System.CommandLine;
using System.CommandLine.Parsing;
using System.Net;
using EdgeEeg.Cli.Options;
using EdgeEeg.Core.Analysis;
using EdgeEeg.Device;
using EdgeEeg.Workbench.Runs;

namespace EdgeEeg.Cli.Commands;

internal static class ServeCommand
{
    private const int DefaultPort = 8080;

    public static Command Create(Terminal terminal)
    {
        var file = new Argument<string?>("FILE")
        {
            Description =
                "A recording to play onto the electrodes, over and over. Without one, a synthetic signal plays.",
            Arity = ArgumentArity.ZeroOrOne,
        };
        var port = new Option<int?>("--port")
        {
            Description = $"The port, {DefaultPort} by default; 0 takes a free one.",
            HelpName = "N",
            CustomParser = ParsePort,
        };
        var host = new Option<IPAddress?>("--host")
        {
            Description = "The address to listen on, 127.0.0.1 by default. 0.0.0.0 lets a phone in, over plain HTTP.",
            HelpName = "ADDRESS",
            CustomParser = ParseHost,
        };
        var card = new Option<string>("--card")
        {
            Description = "The folder that stands for the SD card.",
            HelpName = "DIR",
            DefaultValueFactory = _ => "edgeeeg-card",
        };
        var token = new Option<string?>("--token")
        {
            Description = "The API's token, in place of the one in token.txt on the card.",
            HelpName = "TEXT",
            CustomParser = ParseToken,
        };
        var speed = new Option<double?>("--speed")
        {
            Description = "Seconds of signal in a real second, 1 by default.",
            HelpName = "N",
            CustomParser = result =>
                InputOptions.PositiveNumber(result, "--speed", "a number above 0, such as 60", 1e6),
        };
        Option<string?> profile = FirmwareOptions.Choice(
            "--profile", "full (the default), or stock for an unmodified nanoFramework image.", "full", "stock");
        var command = new Command("serve", "Run the bedside device, with its page and its HTTP API.")
        {
            file, port, host, card, token, speed, profile,
        };
        var faults = new FaultOptions();
        var input = new InputOptions();
        faults.AddTo(command);
        input.AddTo(command);
        command.SetAction(call =>
        {
            using var stop = new CancellationTokenSource();
            using var interruption = Interruption.Cancelling(stop);
            new ServeRun(
                new IPEndPoint(call.GetValue(host) ?? IPAddress.Loopback, call.GetValue(port) ?? DefaultPort),
                call.GetRequiredValue(card))
            {
                RecordingPath = call.GetValue(file),
                Input = input.Read(call),
                Token = call.GetValue(token),
                Speed = call.GetValue(speed) ?? 1,
                Profile = call.GetValue(profile) == "stock" ? Profile.Stock : Profile.Full,
                Faults = faults.Read(call),
                SpiTrace = faults.Trace(call, terminal),
            }.Execute(terminal, stop.Token);
        });
        return command;
    }

    public static int? ParsePort(ArgumentResult result) => ushort.TryParse(result.Tokens[0].Value, out ushort port)
        ? port
        : Refuse<int?>(result, $"--port takes a number from 0 to 65535, not \"{result.Tokens[0].Value}\".");

    private static IPAddress? ParseHost(ArgumentResult result) =>
        result.Tokens[0].Value == "localhost" ? IPAddress.Loopback
        : IPAddress.TryParse(result.Tokens[0].Value, out IPAddress? address) ? address
        : Refuse<IPAddress>(
            result, $"--host takes an address of this computer, such as 0.0.0.0, not \"{result.Tokens[0].Value}\".");

    private static string? ParseToken(ArgumentResult result) => new AccessToken().Set(result.Tokens[0].Value)
        ? result.Tokens[0].Value
        : Refuse<string>(
            result,
            $"--token takes 1 to {AccessToken.MostCharacters} ASCII letters, digits and signs, without spaces.");

    private static T? Refuse<T>(ArgumentResult result, string sentence)
    {
        result.AddError(sentence);
        return default;
    }
}
