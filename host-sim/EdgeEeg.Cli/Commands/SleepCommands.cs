using System.CommandLine;
using EdgeEeg.Cli.Options;
using EdgeEeg.Formats;
using EdgeEeg.Formats.Writing;
using EdgeEeg.Signal.Inference;
using EdgeEeg.Training;
using EdgeEeg.Training.Sleep;

namespace EdgeEeg.Cli.Commands;

/// <summary>'train sleep' and 'evaluate sleep'.</summary>
internal static class SleepCommands
{
    public static Command Train(Terminal terminal)
    {
        var options =
            new TrainOptions("sleep", "Scored feature tables, or folders of them.", SleepTrainer.DefaultPasses);
        Command command = options.CreateCommand("Train the sleep stager on tables from 'edgeeeg features'.");
        command.SetAction(call =>
        {
            FeatureTable[] nights = ReadScored(terminal, call.GetRequiredValue(options.Data));
            var output = new ModelOutput(call.GetRequiredValue(options.Out));
            SleepStudy study = terminal.WithProgress("Training", progress => new SleepStudy(
                nights, call.GetValue(options.Folds), call.GetValue(options.Passes), call.GetValue(options.Seed),
                progress));
            if (study.Folds.Count > 0)
            {
                terminal.Show(Terminal.Table(study.Figures().Headings, study.Figures().Rows));
            }
            else if (call.GetValue(options.Folds) > 0)
            {
                terminal.Warn(
                    "All nights are one person's, so there is no cross-validation. Name tables PERSON_NIGHT.csv.");
            }

            output.Write(study.File, SleepCard.Write(study, options.CommandLine(call), call.GetValue(options.Credit)));
            terminal.Say(
                $"Wrote model {Model.Parse(study.File).Id} to {output.ModelPath}, and its card to {output.CardPath}.");
        });
        return command;
    }

    public static Command Evaluate(Terminal terminal)
    {
        var data = new Argument<string[]>("DATA")
        {
            Description = "Feature tables, or folders of them.",
            Arity = ArgumentArity.OneOrMore,
        };
        var model =
            new Option<string>("--model") { Description = "A model in place of the built-in one.", HelpName = "FILE" };
        var predictions = new Option<string>("--predictions")
        {
            Description = "Write the stages of every row to DIR/<night>.csv.",
            HelpName = "DIR",
        };
        var command = new Command("sleep", "Stage tables from 'edgeeeg features', and compare with their scorers.")
        {
            data, model, predictions,
        };
        command.SetAction(call => EvaluateSleep(
            terminal,
            ModelFiles.Sleep(call.GetValue(model)),
            FeatureTable.Find(call.GetRequiredValue(data)),
            call.GetValue(predictions)));
        return command;
    }

    private static FeatureTable[] ReadScored(Terminal terminal, string[] paths)
    {
        var nights = new List<FeatureTable>();
        foreach (string path in FeatureTable.Find(paths))
        {
            nights.Add(FeatureTable.Read(path, terminal.Warn));
            if (!nights[^1].Rows.Any(row => row.Teaches))
            {
                throw new InputException(
                    path, "has no scored epoch with a signal; fill in its stage column, or leave it out");
            }
        }

        return [.. nights];
    }

    private static void EvaluateSleep(Terminal terminal, Model model, string[] tables, string? folder)
    {
        var all = new SleepScore();
        var nights = new List<(string, SleepScore)>();
        using var files = new StagedFiles(folder ?? "", "give --predictions another folder");
        if (folder != null)
        {
            Array.ForEach(tables, path => files.Expect($"{FeatureTable.NameOf(path)}.csv", HoldsPredictions));
        }

        foreach (string path in tables)
        {
            FeatureTable night = FeatureTable.Read(path, terminal.Warn);
            Staging staging = Staging.Of(night, model);
            all.Add(night, staging);
            nights.Add((night.Name, new SleepScore().Add(night, staging)));
            if (folder != null)
            {
                using StreamWriter writer = files.CreateText($"{night.Name}.csv");
                staging.Write(writer, night);
            }
        }

        files.Commit();
        terminal.Say(
            $"Model {model.Id}. Nights that it was trained on flatter it; its card has figures for new people.");
        if (all.Live.Total == 0)
        {
            terminal.Say("No epoch has a scorer's stage, so there is nothing to compare.");
        }
        else
        {
            foreach (TextTable table in new[]
            {
                SleepScore.Compare("Night", [.. nights, ("All", all)]),
                all.Confusion()
            })
            {
                terminal.Show(Terminal.Table(table.Headings, table.Rows));
            }
        }

        if (folder != null)
        {
            terminal.Say($"Wrote the stages of each night to {folder}.");
        }
    }

    private static bool HoldsPredictions(string path) =>
        InputFile.HeadText(path).StartsWith(Staging.Header, StringComparison.Ordinal);
}
