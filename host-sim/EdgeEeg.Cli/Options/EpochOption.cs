using System.CommandLine;
using System.Globalization;

namespace EdgeEeg.Cli.Options;

/// <summary>--epoch, which chooses the sleep report's close-up.</summary>
internal sealed class EpochOption
{
    private readonly Option<int?> _epoch = new("--epoch")
    {
        Description =
            "The epoch that the sleep report shows in close-up, counted from 0. Without it, the surest one of N2.",
        HelpName = "N",
        CustomParser = given =>
        {
            if (!int.TryParse(given.Tokens[0].Value, CultureInfo.InvariantCulture, out int epoch) || epoch < 0)
            {
                given.AddError("--epoch takes a whole number: 0 or more.");
            }

            return epoch;
        },
    };

    public void AddTo(Command command) => command.Options.Add(_epoch);

    public int? Read(ParseResult call) => call.GetValue(_epoch);
}
