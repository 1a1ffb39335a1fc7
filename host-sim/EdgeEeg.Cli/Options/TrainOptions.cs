using System.CommandLine;
using System.Globalization;
using EdgeEeg.Workbench.Studies;

namespace EdgeEeg.Cli.Options;

/// <summary>What every kind of 'train' takes.</summary>
internal sealed class TrainOptions(string kind, string dataDescription, int defaultPasses)
{
    public Argument<string[]> Data { get; } =
        new("DATA") { Description = dataDescription, Arity = ArgumentArity.OneOrMore };

    public Option<string> Out { get; } = new("--out")
    {
        Description = "The model file to write, or a folder for it. Its card goes beside it, with .md added.",
        HelpName = "FILE",
        DefaultValueFactory = _ => $"{kind}.model",
        CustomParser = given => FileIn(given.Tokens[0].Value, $"{kind}.model"),
    };

    public Option<int> Folds { get; } = Number(
        "--folds", "Folds of the cross-validation by person; 0 for none.", 5, folds => folds is 0 or >= 2,
        "0, or 2 or more");

    public Option<int> Passes { get; } = Number(
        "--passes", "How often training goes through the data.", defaultPasses, passes => passes >= 1, "1 or more");

    public Option<int> Seed { get; } = Number(
        "--seed", "The same seed and data give the same model.", 1, seed => seed >= 0, "0 or more");

    public Option<string> Credit { get; } = new("--credit")
    {
        Description = "Who recorded and labelled the data, and its licence, for the card.",
        HelpName = "TEXT",
    };

    public Command CreateCommand(string description) =>
        new(kind, description) { Data, Out, Folds, Passes, Seed, Credit };

    public TrainingJob Read(ParseResult call) => new(
        call.GetRequiredValue(Data), call.GetRequiredValue(Out), call.GetValue(Folds), call.GetValue(Passes),
        call.GetValue(Seed), CommandLine(call), call.GetValue(Credit));

    /// <summary>
    /// The call as it could be typed again in a POSIX shell, with the defaults that shape the model spelled out.
    /// </summary>
    private string CommandLine(ParseResult call)
    {
        IEnumerable<string> defaults = new[] { Folds, Passes, Seed }
            .Where(option => call.GetResult(option) is not { Implicit: false })
            .Select(option => $"{option.Name} {call.GetValue(option)}");
        return string.Join(' ', ["edgeeeg", .. call.Tokens.Select(token => Quote(token.Value)), .. defaults]);
    }

    private static string Quote(string word) =>
        word.Length > 0 && word.All(c => char.IsLetterOrDigit(c) || "-_./".Contains(c))
            ? word
            : $"'{Terminal.Printable(word).Replace("'", @"'\''", StringComparison.Ordinal)}'";

    private static string FileIn(string path, string name) =>
        Directory.Exists(path) || Path.GetFileName(path).Length == 0 ? Path.Combine(path, name) : path;

    private static Option<int> Number(
        string name, string description, int usual, Func<int, bool> allows, string range) => new(name)
        {
            Description = description,
            HelpName = "N",
            DefaultValueFactory = _ => usual,
            CustomParser = given =>
            {
                if (!int.TryParse(given.Tokens[0].Value, CultureInfo.InvariantCulture, out int value) || !allows(value))
                {
                    given.AddError($"{name} takes a whole number: {range}.");
                }

                return value;
            },
        };
}
