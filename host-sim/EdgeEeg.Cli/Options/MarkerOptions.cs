using System.CommandLine;
using EdgeEeg.Reports.Tasks;

namespace EdgeEeg.Cli.Options;

/// <summary>--markers and --hands, which say what the person was doing in task mode.</summary>
internal sealed class MarkerOptions
{
    private readonly Option<string?> _file = new("--markers")
    {
        Description = "In task mode, a table of onset_s, duration_s and label. "
            + "Without it, NAME.marks.csv beside the recording, or else its own.",
        HelpName = "FILE",
    };

    private readonly Option<HandLabels?> _hands = new("--hands")
    {
        Description =
            "The markers of the left and the right hand, such as T1,T2, if they do not say \"left\" and \"right\".",
        HelpName = "LEFT,RIGHT",
        CustomParser = given =>
        {
            string[] texts = given.Tokens[0].Value.Split(',', StringSplitOptions.TrimEntries);
            if (texts is [{ Length: > 0 } left, { Length: > 0 } right]
                && !left.Equals(right, StringComparison.OrdinalIgnoreCase))
            {
                return new HandLabels(left, right);
            }

            given.AddError("--hands takes two different marker texts with a comma between them, such as T1,T2.");
            return null;
        },
    };

    public void AddTo(Command command)
    {
        command.Options.Add(_file);
        AddHandsTo(command);
    }

    public void AddHandsTo(Command command) => command.Options.Add(_hands);

    public HandLabels? Hands(ParseResult call) => call.GetValue(_hands);

    public string? File(ParseResult call) => call.GetValue(_file);

    /// <summary>The options of task mode that were typed.</summary>
    public string[] Given(ParseResult call) =>
        Array.FindAll([_file.Name, _hands.Name, "--baseline"], name => call.Tokens.Any(token => token.Value == name));
}
