using System.CommandLine;
using EdgeEeg.Cli.Options;
using EdgeEeg.Workbench.Studies;

namespace EdgeEeg.Cli.Commands;

/// <summary>'train artifacts' and 'evaluate artifacts'.</summary>
internal sealed class ArtifactCommands(Terminal terminal)
{
    private const string Kind = "artifacts";
    private const string Data = "Recordings, or folders of them. Each has NAME.marks.csv beside it.";

    private readonly Option<string[]> _clean = Paths("--clean", "Recordings without artifacts, or a folder of them.");
    private readonly InputOptions _input = new();

    public Command Train()
    {
        var options = new TrainOptions(Kind, Data, ArtifactStudies.DefaultPasses);
        Option<string?> recipe = FirmwareOptions.Choice(
            "--recipe", "bands (the default), or the Hurst network of Al-Kasasbeh and Lvov.", "bands", "hurst");
        Command command = options.CreateCommand("Train the detector of eye and muscle artifacts on marked recordings.");
        command.Options.Add(recipe);
        AddSharedTo(command);
        command.SetAction(call => ArtifactStudies.Train(
            options.Read(call), call.GetValue(_clean) ?? [], call.GetValue(recipe) == "hurst", _input.Read(call),
            terminal));
        return command;
    }

    public Command Evaluate()
    {
        var data = new Argument<string[]>("DATA") { Description = Data, Arity = ArgumentArity.ZeroOrMore };
        var file =
            new Option<string>("--model") { Description = "A model in place of the built-in one.", HelpName = "FILE" };
        Option<string[]> open = Paths("--eyes-open", "Recordings with the eyes open throughout.");
        Option<string[]> closed = Paths("--eyes-closed", "Recordings with the eyes closed throughout.");
        Option<int> folds =
            TaskCommands.FoldsOption("Score no finished model: train one in each of N folds by person.");
        var command = new Command(Kind, "Screen marked recordings, and compare the events with the marks.")
        {
            data, file, open, closed, folds,
        };
        Array.ForEach<Option>([file, open, closed], other => TaskCommands.Exclude(command, other, folds));
        AddSharedTo(command);
        command.Validators.Add(call =>
        {
            if (call.GetResult(data) is not { Tokens.Count: > 0 }
                && new[] { _clean, open, closed }.All(option => call.GetResult(option) == null))
            {
                call.AddError("Name marked recordings, or give --clean, --eyes-open or --eyes-closed.");
            }
        });
        command.SetAction(call =>
        {
            string[] marked = call.GetValue(data) ?? [], clean = call.GetValue(_clean) ?? [];
            if (call.GetValue(folds) > 0)
            {
                ArtifactStudies.CrossValidate(marked, clean, call.GetValue(folds), _input.Read(call), terminal);
                return;
            }

            ArtifactStudies.Evaluate(
                marked, clean, call.GetValue(open) ?? [], call.GetValue(closed) ?? [], call.GetValue(file),
                _input.Read(call), terminal);
        });
        return command;
    }

    private static Option<string[]> Paths(string name, string description) =>
        new(name) { Description = description, HelpName = "PATH" };

    private void AddSharedTo(Command command)
    {
        command.Options.Add(_clean);
        _input.AddTo(command);
    }
}
