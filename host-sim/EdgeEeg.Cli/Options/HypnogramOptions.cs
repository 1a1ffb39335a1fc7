using System.CommandLine;
using System.CommandLine.Parsing;
using EdgeEeg.Formats.Hypnograms;

namespace EdgeEeg.Cli.Options;

/// <summary>--hypnogram and the options that say how to read it.</summary>
internal sealed class HypnogramOptions
{
    private const double LongestEpochSeconds = 300;

    private readonly Option<string?> _file = new("--hypnogram")
    {
        Description = "A scorer's stages to compare with: text, XML, EDF+ or Stellate. "
            + "Without it, those in the recording are used.",
        HelpName = "FILE",
    };

    private readonly Option<StageNumbers?> _numbers = new("--stage-numbers")
    {
        Description = $"What the numbers in a text hypnogram mean: {StageNumbers.Choices}.",
        HelpName = "CONVENTION",
        CustomParser = ParseNumbers,
    };

    private readonly Option<double?> _epoch = new("--hypnogram-epoch")
    {
        Description = "The time that each line of a text hypnogram stands for, if not 30 s.",
        HelpName = "SECONDS",
        CustomParser = result =>
            InputOptions.PositiveNumber(result, "--hypnogram-epoch", "seconds, such as 20", LongestEpochSeconds),
    };

    private readonly Option<HypnogramTimes?> _times = new("--hypnogram-times")
    {
        Description = "Whether a hypnogram's 0:02:00 is a time of day, or counts from the recording's start. "
            + "Without it, whichever fits.",
        HelpName = "clock|elapsed",
        CustomParser = ParseTimes,
    };

    /// <summary>Adds all of them.</summary>
    public void AddTo(Command command)
    {
        command.Options.Add(_file);
        AddConventionsTo(command);
    }

    /// <summary>
    /// For a command that finds its hypnograms itself, and reads them with <see cref="Conventions"/>.
    /// </summary>
    public void AddConventionsTo(Command command)
    {
        command.Options.Add(_numbers);
        command.Options.Add(_epoch);
        command.Options.Add(_times);
    }

    public HypnogramReadOptions Conventions(ParseResult call) =>
        new(call.GetValue(_numbers), call.GetValue(_epoch), call.GetValue(_times));

    public string? File(ParseResult call) => call.GetValue(_file);

    private static HypnogramTimes? ParseTimes(ArgumentResult result)
    {
        HypnogramTimes? times = result.Tokens[0].Value.ToLowerInvariant() switch
        {
            "clock" => HypnogramTimes.Clock,
            "elapsed" => HypnogramTimes.Elapsed,
            _ => null,
        };
        if (times == null)
        {
            result.AddError("--hypnogram-times takes clock or elapsed.");
        }

        return times;
    }

    private static StageNumbers? ParseNumbers(ArgumentResult result)
    {
        try
        {
            return StageNumbers.Parse(result.Tokens[0].Value);
        }
        catch (FormatException error)
        {
            result.AddError(error.Message);
            return null;
        }
    }
}
