using System.CommandLine;
using EdgeEeg.Cli.Commands;
using EdgeEeg.Formats.Writing;
using EdgeEeg.Workbench;

namespace EdgeEeg.Cli;

internal static class Program
{
    public const int UnusableInput = 1;
    public const int WrongCall = 2;

    public static ParseResult Parse(string[] args, Terminal terminal)
    {
        var root = new RootCommand("Runs the EdgeEeg firmware on recorded EEG, through emulated ADS1299 chips.")
        {
            DemoCommand.Create(terminal),
            ReplayCommand.Create(terminal),
            ReviewCommand.Create(terminal),
            ExportCommand.Create(terminal),
            ServeCommand.Create(terminal),
            QrCommand.Create(terminal),
            StreamCommand.Create(terminal),
            WardCommand.Create(terminal),
            InfoCommand.Create(terminal),
            ConvertCommand.Create(terminal),
            TrainCommand.Create(terminal),
            EvaluateCommand.Create(terminal),
            FeaturesCommand.Create(terminal),
        };
        Examples.AddTo(root);
        return root.Parse(args, new ParserConfiguration { ResponseFileTokenReplacer = null });
    }

    /// <summary>
    /// Runs one command line. Results go to <paramref name="output"/>, all else to <paramref name="error"/>.
    /// </summary>
    public static int Run(string[] args, TextWriter output, TextWriter error)
    {
        var terminal = new Terminal(output, error);
        ParseResult call = Parse(args, terminal);
        if (call.Errors.Count > 0)
        {
            terminal.Fail($"{call.Errors[0].Message} See --help.");
            return WrongCall;
        }

        try
        {
            using var guard = FileGuard.Begin();
            return call.Invoke(new() { Output = output, Error = error, EnableDefaultExceptionHandler = false });
        }
        catch (WrongCallException wrong)
        {
            terminal.Fail($"{wrong.Message} See --help.");
            return WrongCall;
        }
        catch (Exception failure) when (Failures.Explain(failure) is string message)
        {
            terminal.Fail(message);
            return UnusableInput;
        }
    }

    private static int Main(string[] args)
    {
        // A server ends its own work: the device that 'serve' runs closes its recording.
        using Interruption? interruption =
            args is ["serve" or "review" or "stream" or "ward", ..] ? null : Interruption.Abandoning();
        return Run(args, Console.Out, Console.Error);
    }
}
