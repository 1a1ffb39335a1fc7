using System.CommandLine;
using System.CommandLine.Parsing;
using System.Globalization;
using EdgeEeg.Formats;
using EdgeEeg.Workbench.Feed;

namespace EdgeEeg.Cli.Options;

/// <summary>--map, --reference, --invert, --rate and --unit, for every command that opens a recording.</summary>
internal sealed class InputOptions
{
    private readonly Option<List<MapRule>?> _map = new("--map")
    {
        Description = "Electrodes for channels with other names, by label or number: \"EEG 1=C3,2=C4\". "
            + "CHANNEL=- leaves one out.",
        HelpName = "CHANNEL=ELECTRODE,...",
        Arity = ArgumentArity.OneOrMore,
        CustomParser = ParseMap,
    };

    private readonly Option<string[]?> _reference = new("--reference")
    {
        Description = "Channels whose mean is subtracted from the EEG, by label or number; none reads it as stored. "
            + "By default, a separate M1, M2, A1 or A2 is subtracted from the other side.",
        HelpName = "LABEL,...|none",
        Arity = ArgumentArity.ExactlyOne,
        CustomParser = ParseReference,
    };

    private readonly Option<bool> _invert = new("--invert")
    {
        Description = "Turn the EEG over, for a file that stores it upside down. K-complexes need the true sign.",
    };

    private readonly Option<double?> _rate = new("--rate")
    {
        Description = "The sampling rate of a text file that does not state it.",
        HelpName = "HZ",
        CustomParser = result => PositiveNumber(result, "--rate", "samples a second, such as 250", Limits.RateHz),
    };

    private readonly Option<string?> _unit = new("--unit")
    {
        Description = "The unit of the EEG, where the file does not state it or is wrong.",
        HelpName = "uV|mV|V",
        CustomParser = ParseUnit,
    };

    /// <summary>Reads an option's number the same way in every locale.</summary>
    public static double? PositiveNumber(ArgumentResult result, string option, string meaning, double most)
    {
        string text = result.Tokens[0].Value;
        if (double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double value) && value > 0
            && value <= most)
        {
            return value;
        }

        result.AddError($"{option} takes {meaning}, not \"{text}\".");
        return null;
    }

    /// <summary>Adds all five, for a command that calls <see cref="Read"/>.</summary>
    public void AddTo(Command command)
    {
        command.Options.Add(_map);
        command.Options.Add(_reference);
        command.Options.Add(_invert);
        AddRateAndUnitTo(command);
    }

    /// <summary>For a command that calls <see cref="OpenRecording"/>.</summary>
    public void AddRateAndUnitTo(Command command)
    {
        command.Options.Add(_rate);
        command.Options.Add(_unit);
    }

    public FeedOptions Read(ParseResult call) =>
        new(call.GetValue(_map), call.GetValue(_rate), call.GetValue(_unit), call.GetValue(_invert))
        {
            Reference = call.GetResult(_reference) is { Implicit: false } ? call.GetValue(_reference) : null,
        };

    public Recording OpenRecording(ParseResult call, params IReadOnlyList<string> parts) =>
        RecordingParts.Open(parts, new ReadOptions(call.GetValue(_rate), call.GetValue(_unit)));

    private static List<MapRule>? ParseMap(ArgumentResult result)
    {
        try
        {
            bool hasOwnLayout = result.Parent?.Parent is CommandResult call && (call.Command.Name == "serve"
                || call.Children.OfType<OptionResult>().Any(given => given.Option.Name == SettingsOption.Name));
            return MapRule.Parse(string.Join(',', result.Tokens.Select(token => token.Value)), hasOwnLayout);
        }
        catch (FormatException error)
        {
            result.AddError(error.Message);
            return null;
        }
    }

    private static string[] ParseReference(ArgumentResult result)
    {
        string text = result.Tokens[0].Value;
        string[] labels = text.Split(',', StringSplitOptions.TrimEntries);
        bool isNone = labels.Contains("none", StringComparer.OrdinalIgnoreCase);
        if (labels.Contains("") || (isNone && labels.Length > 1))
        {
            result.AddError($"--reference takes channels, as in M1,M2, or none, not \"{text}\".");
        }

        return isNone ? [] : labels;
    }

    private static string ParseUnit(ArgumentResult result)
    {
        string unit = result.Tokens[0].Value;
        if (Units.Microvolts(unit) == null)
        {
            result.AddError($"--unit takes uV, mV, V or nV, not \"{unit}\".");
        }

        return unit;
    }
}
