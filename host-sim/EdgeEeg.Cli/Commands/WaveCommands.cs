using System.CommandLine;
using EdgeEeg.Cli.Options;
using EdgeEeg.Workbench.Studies;

namespace EdgeEeg.Cli.Commands;

/// <summary>'evaluate spindles' and 'evaluate waves'.</summary>
internal static class WaveCommands
{
    public static Command Spindles(Terminal terminal)
    {
        var data = new Argument<string[]>("DATA")
        {
            Description = "Recordings, or folders of them, each with NAME.marks.csv beside it. "
                + "Or the folder of the DREAMS Sleep Spindles Database, or its files excerptN.txt.",
            Arity = ArgumentArity.OneOrMore,
        };
        var command = new Command("spindles",
            "Replay recordings, and compare the spindles with their scorers' marks.") { data };
        var input = new InputOptions();
        input.AddTo(command);
        command.SetAction(call => WaveStudies.Spindles(call.GetRequiredValue(data), input.Read(call), terminal));
        return command;
    }

    public static Command Waves(Terminal terminal)
    {
        var data = new Argument<string[]>("DATA")
        {
            Description = "Scored recordings, or folders of them. "
                + "Stages are read from NAME.hypnogram.txt, or the recording, or DREAMS's files.",
            Arity = ArgumentArity.OneOrMore,
        };
        var model = new Option<string>("--model")
        {
            Description = "A K-complex model in place of the built-in one.",
            HelpName = "FILE",
        };
        var command = new Command("waves",
            "Count the sleep waves in each of a scorer's stages, and tell stage 3 from 4.") { data, model };
        var input = new InputOptions();
        var scorer = new HypnogramOptions();
        scorer.AddConventionsTo(command);
        input.AddTo(command);
        command.SetAction(call => WaveStudies.Waves(
            call.GetRequiredValue(data), call.GetValue(model), input.Read(call), scorer.Conventions(call), terminal));
        return command;
    }
}
