using System.CommandLine;
using EdgeEeg.Cli.Options;
using EdgeEeg.Cli.Studies;
using EdgeEeg.Formats;
using EdgeEeg.Signal.Inference;
using EdgeEeg.Training;
using EdgeEeg.Training.Sleep;
using EdgeEeg.Training.WaveletSleep;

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
        Func<ParseResult, WaveletNight[]> read = AddReader(command, options.Data, terminal);
        command.SetAction(call =>
        {
            ModelOutput output = options.OutputBeforeRecordings(call);
            WaveletNight[] nights = read(call);
            int passes = call.GetValue(options.Passes), seed = call.GetValue(options.Seed);
            if (WaveletCard.Untaught(nights) is [_, ..] untaught)
            {
                terminal.Warn($"No epoch is scored {string.Join(" or ", untaught)}, so the model will never say so.");
            }

            var tests = WaveletRecipe.CrossValidate(nights, call.GetValue(options.Folds), passes, seed);
            TextTable? figures = tests.Length == 0 ? null : WaveletRecipe.Figures(tests);
            if (figures != null)
            {
                terminal.Show(Terminal.Table(figures.Headings, figures.Rows));
            }
            else if (call.GetValue(options.Folds) > 0)
            {
                terminal.Warn(
                    "All recordings are one person's, so there is no cross-validation. Name them PERSON_NIGHT.");
            }

            WaveletRecipe recipe = WaveletRecipe.Train(nights, passes, seed);
            output.Write(
                recipe.File,
                WaveletCard.Write(recipe, nights, figures, options.CommandLine(call), call.GetValue(options.Credit)));
            terminal.Say(recipe.Stop);
            terminal.Say(
                $"Wrote model {Model.Parse(recipe.File).Id} to {output.ModelPath}, and its card to {output.CardPath}.");
        });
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
        Func<ParseResult, WaveletNight[]> read = AddReader(command, data, terminal);
        TaskCommands.Exclude(command, model, folds);
        command.SetAction(call =>
        {
            Model? given = call.GetValue(model) is string path ? ModelFiles.WaveletSleep(path) : null;
            WaveletNight[] nights = read(call);
            (WaveletNight Night, Model Model)[] tests = given != null
                ? Array.ConvertAll(nights, night => (night, given))
                : WaveletRecipe.CrossValidate(
                    nights, call.GetValue(folds) is > 0 and int count ? count : DefaultFolds, WaveletRecipe.MostPasses,
                    seed: 1);
            if (tests.Length == 0)
            {
                throw new InputException(
                    call.GetRequiredValue(data)[0],
                    "is one person's, and folds need two people; add more, or give --model");
            }

            terminal.Say(given == null
                ? "Each person is scored by a model trained on the other folds."
                : $"Model {given.Id}. Recordings that it was trained on flatter it.");
            var each = tests.OrderBy(test => test.Night.Name, StringComparer.Ordinal)
                .Select(test => (test.Night.Name, test.Night.AddTo(new SleepScore(), test.Model)));
            foreach (TextTable table in new[] { SleepScore.Compare("Recording", each), WaveletRecipe.Figures(tests) })
            {
                terminal.Show(Terminal.Table(table.Headings, table.Rows));
            }
        });
        return command;
    }

    private static Func<ParseResult, WaveletNight[]> AddReader(
        Command command, Argument<string[]> data, Terminal terminal)
    {
        var scorer = new HypnogramOptions();
        var input = new InputOptions();
        scorer.AddConventionsTo(command);
        input.AddTo(command);
        return call =>
            WaveletData.Nights(call.GetRequiredValue(data), input.Read(call), scorer.Conventions(call), terminal);
    }
}
