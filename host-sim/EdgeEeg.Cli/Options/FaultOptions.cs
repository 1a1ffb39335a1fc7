using System.CommandLine;
using System.CommandLine.Parsing;
using EdgeEeg.Emulator.Faults;

namespace EdgeEeg.Cli.Options;

/// <summary>--fault and --trace-spi, for every command that runs a whole emulated device.</summary>
internal sealed class FaultOptions
{
    private readonly Option<Fault[]> _faults = new("--fault")
    {
        Description = $"Break something; may be repeated. Kinds: {string.Join(", ", FaultText.Kinds)}. "
            + "For example lead-off:at=10m,for=90s,on=C3+C4. See docs/faults.md.",
        HelpName = "KIND[:NAME=VALUE,...]",
        Arity = ArgumentArity.OneOrMore,
        CustomParser = Parse,
    };

    private readonly Option<bool> _trace =
        new("--trace-spi") { Description = "Print the decoded traffic on the chips' bus." };

    public void AddTo(Command command)
    {
        command.Options.Add(_faults);
        command.Options.Add(_trace);
    }

    public IReadOnlyList<Fault> Read(ParseResult call) => call.GetValue(_faults) ?? [];

    /// <summary>Where the trace goes, or null for none.</summary>
    public TextWriter? Trace(ParseResult call, Terminal terminal) => call.GetValue(_trace) ? terminal.Output : null;

    private static Fault[] Parse(ArgumentResult result)
    {
        var faults = new List<Fault>();
        foreach (Token token in result.Tokens)
        {
            try
            {
                faults.Add(FaultText.Parse(token.Value));
            }
            catch (FormatException error)
            {
                result.AddError($"--fault {token.Value}: {error.Message}.");
            }
        }

        return [.. faults];
    }
}
