using System.CommandLine;
using System.Globalization;
using EdgeEeg.Cli.Options;
using EdgeEeg.Core.Tasks;
using EdgeEeg.Training.Tasks;
using EdgeEeg.Workbench.Studies;

namespace EdgeEeg.Cli.Commands;

/// <summary>'train task' and 'evaluate task'.</summary>
internal static class TaskCommands
{
    private const string Data = "Recordings named PERSON-rest and PERSON-task, or folders of them.";

    /// <summary>--baseline, for every command that tells rest from task.</summary>
    public static Option<int> BaselineOption() => new("--baseline")
    {
        Description =
            "In task mode, the first seconds, in which the person rests. All later ones are compared with them.",
        HelpName = "SECONDS",
        DefaultValueFactory = _ => Baseline.DefaultSeconds,
        CustomParser = given =>
        {
            string text = given.Tokens[0].Value;
            if (!double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double seconds)
                || seconds is not (>= Baseline.ShortestSeconds and <= int.MaxValue))
            {
                given.AddError($"--baseline takes {Baseline.ShortestSeconds} seconds or more, not \"{text}\".");
            }

            return (int)seconds;
        },
    };

    public static Command Train(Terminal terminal)
    {
        var options = new TrainOptions("task", Data, TaskTrainer.DefaultPasses);
        Command command = options.CreateCommand("Train the classifier of rest against a mental task.");
        Option<string?> method =
            FirmwareOptions.Choice("--method", "paper reads only alpha and frontal beta.", "default", "paper");
        Option<int> baseline = BaselineOption();
        var input = new InputOptions();
        command.Options.Add(method);
        command.Options.Add(baseline);
        input.AddTo(command);
        command.SetAction(call => TaskStudies.Train(
            options.Read(call), call.GetValue(method) == "paper" ? TaskMethod.Paper : TaskMethod.Default,
            call.GetValue(baseline), input.Read(call), terminal));
        return command;
    }

    public static Command Evaluate(Terminal terminal)
    {
        var data = new Argument<string[]>("DATA") { Description = Data, Arity = ArgumentArity.OneOrMore };
        var model =
            new Option<string>("--model") { Description = "A model in place of the built-in one.", HelpName = "FILE" };
        Option<int> baseline = BaselineOption();
        Option<int> folds = FoldsOption("Score no finished model: train ours and the paper's in N folds by person.");
        var command =
            new Command("task", "Score rest against task, second by second.") { data, model, baseline, folds };
        var input = new InputOptions();
        input.AddTo(command);
        Exclude(command, model, folds);
        command.SetAction(call => TaskStudies.Evaluate(
            call.GetRequiredValue(data), call.GetValue(model), call.GetValue(baseline), call.GetValue(folds),
            input.Read(call), terminal));
        return command;
    }

    /// <summary>The --folds of 'evaluate', which is 0 unless given.</summary>
    public static Option<int> FoldsOption(string description) => new("--folds")
    {
        Description = description,
        HelpName = "N",
        CustomParser = given =>
        {
            if (!int.TryParse(given.Tokens[0].Value, CultureInfo.InvariantCulture, out int folds) || folds < 2)
            {
                given.AddError("--folds takes a whole number: 2 or more.");
            }

            return folds;
        },
    };

    public static void Exclude(Command command, Option one, Option other) => command.Validators.Add(call =>
    {
        if (call.GetResult(one) is { Implicit: false } && call.GetResult(other) is { Implicit: false })
        {
            call.AddError($"Give {one.Name} or {other.Name}, not both.");
        }
    });
}
