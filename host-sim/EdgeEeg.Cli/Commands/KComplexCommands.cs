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
        var data = new Argument<string[]>("DATA")
        {
            Description = $"Recordings, or folders of them, each with NAME.marks.csv beside it. Or: {Tables}",
            Arity = ArgumentArity.OneOrMore,
        };
        var model =
            new Option<string>("--model") { Description = "A model in place of the built-in one.", HelpName = "FILE" };
        var command = new Command(Kind,
            "Compare the K-complexes with a scorer's marks, or with waveforms outside the train split.")
        { data, model };
        var input = new InputOptions();
        input.AddTo(command);
        command.SetAction(call => KComplexStudies.Evaluate(
            call.GetRequiredValue(data), call.GetValue(model), input.Read(call), terminal));
        return command;
    }
}
