using System.CommandLine;
using System.CommandLine.Parsing;
using System.Text.RegularExpressions;
using EdgeEeg.Ads1299;
using EdgeEeg.Emulator.Faults;

namespace EdgeEeg.Cli.Options;

/// <summary>--fault and --trace-spi, for every command that runs a whole emulated device.</summary>
internal sealed partial class FaultOptions
{
    private readonly Option<string[]> _faults = new("--fault")
    {
        Description = $"Break something; may be repeated. Kinds: {string.Join(", ", FaultText.Kinds)}. "
            + "For example lead-off:at=10m,for=90s,on=C3+C4. See docs/faults.md.",
        HelpName = "KIND[:NAME=VALUE,...]",
        Arity = ArgumentArity.OneOrMore,
        CustomParser = Check,
    };

    private readonly Option<bool> _trace =
        new("--trace-spi") { Description = "Print the decoded traffic on the chips' bus." };

    public void AddTo(Command command)
    {
        command.Options.Add(_faults);
        command.Options.Add(_trace);
    }

    /// <summary>Electrodes and chips are the board's, which is known only once a file or a card is read.</summary>
    public Func<BoardProfile, IReadOnlyList<Fault>> Read(ParseResult call) =>
        board => Array.ConvertAll(call.GetValue(_faults) ?? [], text => Parse(text, text, board));

    /// <summary>Where the trace goes, or null for none.</summary>
    public TextWriter? Trace(ParseResult call, Terminal terminal) => call.GetValue(_trace) ? terminal.Output : null;

    /// <summary>Finds what would be wrong on any board.</summary>
    private static string[] Check(ArgumentResult result)
    {
        string[] texts = [.. result.Tokens.Select(token => token.Value)];
        try
        {
            Array.ForEach(texts, text => Parse(text, Electrodes().Replace(text, "all"), new BoardProfile()));
        }
        catch (WrongCallException error)
        {
            result.AddError(error.Message);
        }

        return texts;
    }

    private static Fault Parse(string typed, string text, BoardProfile board)
    {
        try
        {
            return FaultText.Parse(text, board);
        }
        catch (FormatException error)
        {
            throw new WrongCallException($"--fault {typed}: {error.Message}.");
        }
    }

    [GeneratedRegex("(?<=[:,] *on *=)[^:,]+", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Electrodes();
}
