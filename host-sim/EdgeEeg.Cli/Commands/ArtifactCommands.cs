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
        var options = new TrainOptions(Kind, Data, defaultPasses: 20);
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
        var command = new Command(
            Kind, "Screen marked recordings, and compare the events with the marks.") { data, file, open, closed };
        AddSharedTo(command);
        command.Validators.Add(call =>
        {
            if (call.GetResult(data) is not { Tokens.Count: > 0 }
                && new[] { _clean, open, closed }.All(option => call.GetResult(option) == null))
            {
                call.AddError("Name marked recordings, or give --clean, --eyes-open or --eyes-closed.");
            }
        });
        command.SetAction(call => ArtifactStudies.Evaluate(
            call.GetValue(data) ?? [], call.GetValue(_clean) ?? [], call.GetValue(open) ?? [],
            call.GetValue(closed) ?? [], call.GetValue(file), _input.Read(call), terminal));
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
