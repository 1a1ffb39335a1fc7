using EdgeEeg.Core.Analysis;
using EdgeEeg.Core.Events;
using EdgeEeg.Formats;
using EdgeEeg.Signal.Inference;
using EdgeEeg.Training;
using EdgeEeg.Training.Waves;
using EdgeEeg.Workbench.Feed;

namespace EdgeEeg.Workbench.Studies;

/// <summary>Trains and scores the K-complex network on tables of waveforms, and the detector on marks.</summary>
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

    /// <summary>Takes tables of waveforms, and recordings with their marks beside them.</summary>
    public static void Evaluate(string[] data, string? modelPath, FeedOptions input, IRunLog log)
    {
        AnalysisSettings settings = ModelSet.Settings(AnalysisMode.Sleep);
        Model network = settings.KComplexModel = ModelFiles.KComplex(modelPath);
        ILookup<bool, string> recorded = data.ToLookup(path =>
            Directory.Exists(path) || RecordingList.IsBinary(path) || MarkFile.Beside(path) != null);
        if (recorded.Contains(true))
        {
            WaveStudies.Marked([.. recorded[true]], EventKinds.KComplex, settings, input, log);
        }

        if (recorded.Contains(false))
        {
            Waveforms(Waveform.Read([.. recorded[false]], except: "train"), network, settings, log);
        }
    }

    private static void Waveforms(Waveform[] waveforms, Model network, AnalysisSettings settings, IRunLog log)
    {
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
        log.Say("The detector also wants a wave to start negative, so it needs the true sign.");
    }
}
