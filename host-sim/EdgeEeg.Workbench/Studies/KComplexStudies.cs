using EdgeEeg.Core.Analysis;
using EdgeEeg.Formats;
using EdgeEeg.Signal.Inference;
using EdgeEeg.Training;
using EdgeEeg.Training.Waves;

namespace EdgeEeg.Workbench.Studies;

/// <summary>Trains and scores the K-complex network on tables of waveforms.</summary>
public static class KComplexStudies
{
    public static void Train(TrainingJob job, bool paper, IRunLog log)
    {
        string[] paths = job.Data;
        Waveform[] waveforms = Waveform.Read(paths, except: "test");
        if (waveforms.Count(waveform => waveform.IsKComplex) is var complexes
            && Math.Min(complexes, waveforms.Length - complexes) < 2)
        {
            throw new InputException(paths[0],
                $"needs two waveforms of the class {Waveform.KComplex} to train on, and two of others; add some");
        }

        var output = new ModelOutput(job.Out);
        var trainer = new KComplexTrainer(paper, job.Passes, job.Seed);
        PlayedWaveform[] played = WaveformPlayer.Play(waveforms, new AnalysisSettings(ModelFiles.Sleep(null)));
        int folds = job.Folds;
        TextTable? figures = folds == 0
            ? null
            : ClassScore.Table(("Left out of training", trainer.CrossValidate(played, folds)));
        if (figures != null)
        {
            log.Show(figures);
        }

        byte[] file = trainer.Train(played);
        string card = KComplexCard.Write(
            file, trainer.Paper, waveforms, figures, job.CommandLine, job.Credit);
        output.Write(file, card);
        TrainingJob.Announce(file, output, log);
    }

    public static void Evaluate(string[] data, string? modelPath, IRunLog log)
    {
        AnalysisSettings settings = ModelSet.Settings(AnalysisMode.Sleep);
        Model network = settings.KComplexModel = ModelFiles.KComplex(modelPath);
        Waveform[] waveforms = Waveform.Read(data, except: "train");
        PlayedWaveform[] played = WaveformPlayer.Play(waveforms, settings);
        IEnumerable<PlayedWaveform> either = played.Zip(
            WaveformPlayer.Play(Array.ConvertAll(waveforms, waveform => waveform.Inverted()), settings),
            (given, inverted) => given with { Reported = given.Reported || inverted.Reported });
        TextTable table = ClassScore.Table(
            ("The network, given the second", new ClassScore().Add(played, ClassScore.By(network))),
            ("The whole detector, as events", new ClassScore().Add(played, waveform => waveform.Reported)),
            ("The same, in either sign", new ClassScore().Add(either, waveform => waveform.Reported)));
        log.Say($"Model {network.Id}, for the features {network.Features}. "
            + "Each waveform was played in a generated background.");
        log.Show(table);
        log.Say("The detector also wants a wave to start negative and last 0.5 s, so it needs the true sign.");
    }
}
