using System.CommandLine;
using EdgeEeg.Cli.Options;
using EdgeEeg.Training.Waves;
using EdgeEeg.Workbench.Studies;

namespace EdgeEeg.Cli.Commands;

/// <summary>'train k-complex' and 'evaluate k-complex'.</summary>
internal static class KComplexCommands
{
    private const string Kind = "k-complex";
    private const string Tables = $"Tables of one-second waveforms at 50 Hz, with {Waveform.Columns}.";

    public static Command Train(Terminal terminal)
    {
        var options = new TrainOptions(Kind, Tables, KComplexTrainer.DefaultPasses);
        Option<string?> method = FirmwareOptions.Choice(
            "--method", "paper reads only the seven prediction coefficients; the default adds the wave's size.",
            "default", "paper");
        options.Folds.Description = "Folds of the cross-validation; 0 for none.";
        Command command =
            options.CreateCommand("Train the K-complex network on all waveforms but those of the test split.");
        command.Options.Add(method);
        command.SetAction(call => KComplexStudies.Train(
            options.Read(call), call.GetValue(method) == "paper", terminal));
        return command;
    }

    public static Command Evaluate(Terminal terminal)
    {
        var data = new Argument<string[]>("DATA") { Description = Tables, Arity = ArgumentArity.OneOrMore };
        var model =
            new Option<string>("--model") { Description = "A model in place of the built-in one.", HelpName = "FILE" };
        var command = new Command(Kind,
            "Replay all waveforms but those of the train split, and tell the K-complexes.") { data, model };
        command.SetAction(call => KComplexStudies.Evaluate(
            call.GetRequiredValue(data), call.GetValue(model), terminal));
        return command;
    }
}
