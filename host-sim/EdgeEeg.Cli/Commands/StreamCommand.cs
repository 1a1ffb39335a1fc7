using System.CommandLine;
using System.CommandLine.Parsing;
using EdgeEeg.Workbench.Streaming;

namespace EdgeEeg.Cli.Commands;

internal static class StreamCommand
{
    public static Command Create(Terminal terminal)
    {
        var url = new Argument<Uri?>("URL")
        {
            Description = $"The address of the device's page. Its token goes in {StreamRun.TokenVariable}, and "
                + "liblsl's file in EDGEEEG_LIBLSL if that is in no usual place. See docs/stream.md.",
            Arity = ArgumentArity.ExactlyOne,
            CustomParser = ParseAddress,
        };
        var command = new Command("stream", "Pass a device's live signal on to Lab Streaming Layer.") { url };
        command.SetAction(call =>
        {
            using var stop = new CancellationTokenSource();
            using var interruption = Interruption.Cancelling(stop);
            try
            {
                new StreamRun(call.GetValue(url)!, Environment.GetEnvironmentVariable(StreamRun.TokenVariable))
                    .Execute(terminal, stop.Token);
            }
            catch (OldCppRuntimeException failure)
            {
                Relaunch.Preloading(failure.NewerRuntime);
                throw;
            }
        });
        return command;
    }

    /// <summary>The error does not quote the text, which may hold the token.</summary>
    private static Uri? ParseAddress(ArgumentResult result)
    {
        string text = result.Tokens[0].Value;
        string whole = text.Contains("://", StringComparison.Ordinal) ? text : $"http://{text}";
        if (Uri.TryCreate(whole, UriKind.Absolute, out Uri? address)
            && address is { Scheme: "http" or "https", UserInfo: "" } && !text.StartsWith('-'))
        {
            return address;
        }

        result.AddError(
            "URL takes the address of the device's page, such as http://192.168.1.20; "
            + $"the token goes in {StreamRun.TokenVariable}.");
        return null;
    }
}
