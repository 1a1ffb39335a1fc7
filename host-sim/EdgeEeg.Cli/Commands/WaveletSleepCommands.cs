using System.CommandLine;
using EdgeEeg.Cli.Options;
using EdgeEeg.Training.WaveletSleep;
using EdgeEeg.Workbench.Studies;

namespace EdgeEeg.Cli.Commands;

/// <summary>
/// 'train sleep-wavelet' and 'evaluate sleep-wavelet': the papers' stager, on the user's own recordings.
/// </summary>
internal static class WaveletSleepCommands
{
    public const string Kind = "sleep-wavelet";

    private const string Data =
        "Recordings named PERSON_NIGHT, or folders of them. Stages are read from NAME.hypnogram.txt, or the recording.";
    private const int DefaultFolds = 5;

    public static Command Train(Terminal terminal)
    {
        var options = new TrainOptions(Kind, Data, WaveletRecipe.MostPasses);
        Command command =
            options.CreateCommand("Train the papers' stager, a sigmoid network on db6 × 8, on scored recordings.");
        var scorer = new HypnogramOptions();
        var input = new InputOptions();
        scorer.AddConventionsTo(command);
        input.AddTo(command);
        command.SetAction(call => WaveletStudies.Train(
            options.Read(call), input.Read(call), scorer.Conventions(call), terminal));
        return command;
    }

    public static Command Evaluate(Terminal terminal)
    {
        var data = new Argument<string[]>("DATA") { Description = Data, Arity = ArgumentArity.OneOrMore };
        var model =
            new Option<string>("--model") { Description = $"A model from 'edgeeeg train {Kind}'.", HelpName = "FILE" };
        Option<int> folds = TaskCommands.FoldsOption(
            $"Without --model, the recipe is trained in N folds by person; {DefaultFolds} unless given.");
        var command = new Command(Kind, "Score the papers' stager beside the built-in one, on scored recordings.")
        {
            data, model, folds,
        };
        var scorer = new HypnogramOptions();
        var input = new InputOptions();
        scorer.AddConventionsTo(command);
        input.AddTo(command);
        TaskCommands.Exclude(command, model, folds);
        command.SetAction(call => WaveletStudies.Evaluate(
            call.GetRequiredValue(data), call.GetValue(model),
            call.GetValue(folds) is > 0 and int count ? count : DefaultFolds, input.Read(call),
            scorer.Conventions(call), terminal));
        return command;
    }
}
