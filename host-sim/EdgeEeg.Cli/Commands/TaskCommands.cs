using System.CommandLine;
using System.Globalization;
using EdgeEeg.Cli.Options;
using EdgeEeg.Cli.Studies;
using EdgeEeg.Core.Tasks;
using EdgeEeg.Formats;
using EdgeEeg.Signal.Inference;
using EdgeEeg.Training;
using EdgeEeg.Training.Tasks;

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
        command.SetAction(call =>
        {
            ModelOutput output = options.OutputBeforeRecordings(call);
            string[] paths = call.GetRequiredValue(options.Data);
            int seconds = call.GetValue(baseline);
            TaskSession[] sessions =
                TaskData.Sessions(paths, input.Read(call), ShortestRest(seconds, trains: true), terminal);
            TaskMethod chosen = call.GetValue(method) == "paper" ? TaskMethod.Paper : TaskMethod.Default;
            var train = Trainer(paths, chosen, call.GetValue(options.Passes), call.GetValue(options.Seed));
            TaskStudy? study = TaskStudy.CrossValidate(sessions, call.GetValue(options.Folds), seconds, train);
            TextTable? figures = study == null
                ? null
                : TaskScore.Compare("Electrodes", [("All", study.All()), .. study.BySubset()]);
            if (figures != null)
            {
                Show(terminal, figures);
            }
            else if (call.GetValue(options.Folds) > 0)
            {
                terminal.Warn("All recordings are one person's, so there is no cross-validation.");
            }

            byte[] file = train(sessions);
            string? credit = call.GetValue(options.Credit);
            string card = TaskCard.Write(file, chosen, sessions, figures, seconds, options.CommandLine(call), credit);
            output.Write(file, card);
            terminal.Say(
                $"Wrote model {Model.Parse(file).Id} to {output.ModelPath}, and its card to {output.CardPath}.");
        });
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
        command.SetAction(call =>
        {
            Model given = ModelFiles.Task(call.GetValue(model));
            string[] paths = call.GetRequiredValue(data);
            int seconds = call.GetValue(baseline), count = call.GetValue(folds);
            TaskSession[] sessions =
                TaskData.Sessions(paths, input.Read(call), ShortestRest(seconds, count > 0), terminal);
            TaskStudy study = count > 0
                ? Folded(TaskMethod.Default)
                : new TaskStudy([.. sessions.Select(session => (session, given))], seconds);
            terminal.Say(count > 0
                ? "Each person is scored by a model trained on the other folds."
                : $"Model {given.Id}. People that it was trained on flatter it; --folds gives figures for new people.");
            Show(terminal, TaskScore.Compare("Person", study.ByPerson()));
            (string, TaskScore)[] paper = count > 0
                ? [("Paper: alpha and frontal beta", Folded(TaskMethod.Paper).All())]
                : [];
            Show(terminal,
                TaskScore.Compare("Everyone", [("All electrodes", study.All()), .. study.BySubset(), .. paper]));
            terminal.Say(
                $"Every second after a baseline of {seconds} s counts. "
                + "Balanced is the mean of rest and task: chance is 50 %.");

            TaskStudy Folded(TaskMethod method) =>
                TaskStudy.CrossValidate(
                    sessions, count, seconds, Trainer(paths, method, TaskTrainer.DefaultPasses, seed: 1))
                ?? throw new InputException(
                    paths[0], "has one person's recordings, and --folds needs two people; add more, or leave it out");
        });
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

    private static int ShortestRest(int baselineSeconds, bool trains) =>
        Math.Max(trains ? TaskTrainer.ShortestRestSeconds : 0, Math.Min(baselineSeconds, int.MaxValue - 1) + 1);

    private static Func<IReadOnlyList<TaskSession>, byte[]> Trainer(
        string[] paths, TaskMethod method, int passes, int seed) =>
        sessions => TaskTrainer.Train(sessions, method, passes, seed)
            ?? throw new InputException(
                paths[0], "has no electrode that is clean both at rest and in the task; check it with --mode screen");

    private static void Show(Terminal terminal, TextTable table) =>
        terminal.Show(Terminal.Table(table.Headings, table.Rows));
}
