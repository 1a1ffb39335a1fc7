using System.CommandLine;
using EdgeEeg.Cli.Options;
using EdgeEeg.Cli.Runs;
using EdgeEeg.Core.Analysis;
using EdgeEeg.Formats;
using EdgeEeg.Signal.Inference;
using EdgeEeg.Training;
using EdgeEeg.Training.Waves;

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
        command.SetAction(call =>
        {
            string[] paths = call.GetRequiredValue(options.Data);
            Waveform[] waveforms = Waveform.Read(paths, except: "test");
            if (waveforms.Count(waveform => waveform.IsKComplex) is var complexes
                && Math.Min(complexes, waveforms.Length - complexes) < 2)
            {
                throw new InputException(paths[0],
                    $"needs two waveforms of the class {Waveform.KComplex} to train on, and two of others; add some");
            }

            var output = new ModelOutput(call.GetRequiredValue(options.Out));
            var trainer = new KComplexTrainer(
                call.GetValue(method) == "paper", call.GetValue(options.Passes), call.GetValue(options.Seed));
            PlayedWaveform[] played = WaveformPlayer.Play(waveforms, new AnalysisSettings(ModelFiles.Sleep(null)));
            int folds = call.GetValue(options.Folds);
            TextTable? figures = folds == 0
                ? null
                : ClassScore.Table(("Left out of training", trainer.CrossValidate(played, folds)));
            if (figures != null)
            {
                terminal.Show(Terminal.Table(figures.Headings, figures.Rows));
            }

            byte[] file = trainer.Train(played);
            string card = KComplexCard.Write(
                file, trainer.Paper, waveforms, figures, options.CommandLine(call), call.GetValue(options.Credit));
            output.Write(file, card);
            terminal.Say(
                $"Wrote model {Model.Parse(file).Id} to {output.ModelPath}, and its card to {output.CardPath}.");
        });
        return command;
    }

    public static Command Evaluate(Terminal terminal)
    {
        var data = new Argument<string[]>("DATA") { Description = Tables, Arity = ArgumentArity.OneOrMore };
        var model =
            new Option<string>("--model") { Description = "A model in place of the built-in one.", HelpName = "FILE" };
        var command = new Command(Kind,
            "Replay all waveforms but those of the train split, and tell the K-complexes.") { data, model };
        command.SetAction(call =>
        {
            AnalysisSettings settings = ModelSet.Settings(AnalysisMode.Sleep);
            Model network = settings.KComplexModel = ModelFiles.KComplex(call.GetValue(model));
            Waveform[] waveforms = Waveform.Read(call.GetRequiredValue(data), except: "train");
            PlayedWaveform[] played = WaveformPlayer.Play(waveforms, settings);
            IEnumerable<PlayedWaveform> either = played.Zip(
                WaveformPlayer.Play(Array.ConvertAll(waveforms, waveform => waveform.Inverted()), settings),
                (given, inverted) => given with { Reported = given.Reported || inverted.Reported });
            TextTable table = ClassScore.Table(
                ("The network, given the second", new ClassScore().Add(played, ClassScore.By(network))),
                ("The whole detector, as events", new ClassScore().Add(played, waveform => waveform.Reported)),
                ("The same, in either sign", new ClassScore().Add(either, waveform => waveform.Reported)));
            terminal.Say($"Model {network.Id}, for the features {network.Features}. "
                + "Each waveform was played in a generated background.");
            terminal.Show(Terminal.Table(table.Headings, table.Rows));
            terminal.Say("The detector also wants a wave to start negative and last 0.5 s, so it needs the true sign.");
        });
        return command;
    }
}
