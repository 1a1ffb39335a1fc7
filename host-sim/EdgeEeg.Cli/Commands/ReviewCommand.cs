using System.CommandLine;
using System.CommandLine.Parsing;
using EdgeEeg.Cli.Options;
using EdgeEeg.Formats.Hypnograms;
using EdgeEeg.Workbench.Review;
using EdgeEeg.Workbench.Runs;

namespace EdgeEeg.Cli.Commands;

internal sealed class ReviewCommand
{
    private readonly Argument<string[]> _files = new("FILE")
    {
        Description = "The recording, its parts, or a folder that holds one recording.",
        Arity = ArgumentArity.OneOrMore,
    };

    private readonly Option<string?> _folder = new("--out")
    {
        Description = "The folder with its results, where review.csv goes; NAME-results by default. "
            + "If it has none, the recording is replayed first.",
        HelpName = "DIR",
    };

    private readonly Option<int?> _port = new("--port")
    {
        Description = $"The port, {ReviewRun.UsualPort} by default; 0 takes a free one.",
        HelpName = "N",
        CustomParser = ServeCommand.ParsePort,
    };

    private readonly SettingsOption _board = new();
    private readonly InputOptions _input = new();

    public static Command Create(Terminal terminal)
    {
        var review = new ReviewCommand();
        var command = new Command("review", "Page through the signal of a night, and correct its stages.")
        {
            review._files, review._folder, review._port,
        };
        review._board.AddTo(command);
        review._input.AddTo(command);
        command.SetAction(call =>
        {
            using ReviewRun run = review.Prepare(call, terminal);
            using var stop = new CancellationTokenSource();
            using var interruption = Interruption.Cancelling(stop);
            run.Serve(call.GetValue(review._port), terminal, stop.Token);
        });
        return command;
    }

    private ReviewRun Prepare(ParseResult call, Terminal terminal)
    {
        string[] files = call.GetRequiredValue(_files);
        if (Array.Find(files, file => file.StartsWith("--", StringComparison.Ordinal)) is string unknown)
        {
            throw new WrongCallException($"review has no option {unknown}.");
        }

        using var interruption = Interruption.Abandoning();
        var input = new ReplayInput(_input.Read(call), new HypnogramReadOptions()) { Board = _board.Read(call) };
        IEnumerable<string> inputWords = call.CommandResult.Children.OfType<OptionResult>()
            .Where(given => !given.Implicit && given.Option != _folder && given.Option != _port)
            .SelectMany(given => given.Tokens.Select(token => token.Value).Prepend(given.Option.Name));
        return new ReviewRun(files, call.GetValue(_folder), input, inputWords, terminal);
    }
}
