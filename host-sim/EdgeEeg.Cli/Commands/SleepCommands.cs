using System.CommandLine;
using EdgeEeg.Cli.Options;
using EdgeEeg.Core.Analysis;
using EdgeEeg.Training.Sleep;
using EdgeEeg.Workbench.Studies;

namespace EdgeEeg.Cli.Commands;

/// <summary>'train sleep' and 'evaluate sleep'.</summary>
internal static class SleepCommands
{
    public static Command Train(Terminal terminal)
    {
        var options =
            new TrainOptions("sleep", "Scored feature tables, or folders of them.", SleepTrainer.DefaultPasses);
        Command command = options.CreateCommand("Train the sleep stager on tables from 'edgeeeg features'.");
        var central = new Option<string[]>("--central")
        {
            Description = "More tables, or a folder of them, from central electrodes. They are scored apart.",
            HelpName = "DATA",
        };
        Option<string?> profile = FirmwareOptions.Choice(
            "--profile", "stock (the default) makes a model that every profile can run; full makes a larger one.",
            "stock", "full");
        command.Add(central);
        command.Add(profile);
        command.SetAction(call => SleepStudies.Train(
            options.Read(call), call.GetValue(central) ?? [],
            call.GetValue(profile) == "full" ? Profile.Full : Profile.Stock, terminal));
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
        command.SetAction(call => SleepStudies.Evaluate(
            call.GetRequiredValue(data), call.GetValue(model), call.GetValue(predictions), terminal));
        return command;
    }
}
