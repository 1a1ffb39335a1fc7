using EdgeEeg.Core.Analysis;
using EdgeEeg.Core.Artifacts;
using EdgeEeg.Formats;
using EdgeEeg.Signal.Inference;
using EdgeEeg.Training;
using EdgeEeg.Training.Artifacts;
using EdgeEeg.Workbench.Feed;
using EdgeEeg.Workbench.Kernels;
using EdgeEeg.Workbench.Replay;

namespace EdgeEeg.Workbench.Studies;

/// <summary>Trains and scores the detector of eye and muscle artifacts.</summary>
public static class ArtifactStudies
{
    public const int DefaultPasses = 20;

    public static void Train(TrainingJob job, string[] clean, bool hurst, FeedOptions input, IRunLog log)
    {
        MarkedRecording[] recordings = ReadToLearn(job.Data, clean);
        var output = new ModelOutput(job.Out);
        ArtifactStudy study = Study(recordings, hurst, job.Folds, job.Passes, job.Seed, input, log);
        if (study.Figures.Length == 0 && job.Folds > 0)
        {
            log.Warn(
                "All recordings are one person's, so there is no cross-validation. Name them PERSON_RUN.edf.");
        }

        output.Write(study.File, study.Card(job.CommandLine, job.Credit));
        TrainingJob.Announce(study.File, output, log);
    }

    public static void Evaluate(
        string[] data, string[] clean, string[] eyesOpen, string[] eyesClosed, string? modelPath, FeedOptions input,
        IRunLog log)
    {
        Model model = ModelFiles.Artifacts(modelPath);
        var score = new ArtifactScore();
        ScreenReplay replay = Replay(input);
        Array.ForEach(Read(data, clean), recording => score.Add(recording, model, replay));
        Array.ForEach(RecordingList.Find(eyesOpen), path => score.Add(path, Eyes.Open, model, replay));
        Array.ForEach(RecordingList.Find(eyesClosed), path => score.Add(path, Eyes.Closed, model, replay));
        log.Say(
            $"Model {model.Id}. Its training recordings flatter it; its card has figures for new people.");
        log.Show(score.Table());
        if (score.ByPerson() is { } people)
        {
            log.Show(people);
        }
    }

    /// <summary>Scores the default recipe on people that it was not trained on, and writes no model.</summary>
    public static void CrossValidate(string[] data, string[] clean, int folds, FeedOptions input, IRunLog log)
    {
        MarkedRecording[] recordings = ReadToLearn(data, clean);
        if (recordings.DistinctBy(recording => recording.Person).Count() < 2)
        {
            throw new InputException(data[0], "is all of one person; name recordings of several, as PERSON_RUN.edf");
        }

        log.Say("Each person is scored by a model trained on the other folds.");
        Study(recordings, hurst: false, folds, DefaultPasses, seed: 1, input, log);
    }

    private static ArtifactStudy Study(
        MarkedRecording[] recordings, bool hurst, int folds, int passes, int seed, FeedOptions input, IRunLog log)
    {
        ArtifactRecipe recipe = hurst ? new HurstRecipe(new VectorKernels()) : new BandRecipe(new VectorKernels());
        ArtifactStudy study = log.WithProgress(
            "Training",
            progress => new ArtifactStudy(recipe, recordings, Replay(input), folds, passes, seed, progress));
        Array.ForEach(study.Figures, log.Show);
        return study;
    }

    private static MarkedRecording[] ReadToLearn(string[] paths, string[] cleanPaths)
    {
        MarkedRecording[] recordings = Read(paths, cleanPaths);
        return recordings.Any(recording => recording.Marks.Any(mark => mark.Kind is MarkKind.Eye or MarkKind.Muscle))
            ? recordings
            : throw new InputException(
                paths.Concat(cleanPaths).First(),
                "has no eye or muscle mark to learn from; label them 'eye' or 'muscle'");
    }

    private static MarkedRecording[] Read(string[] paths, string[] cleanPaths)
    {
        string[] clean = RecordingList.Find(cleanPaths);
        return [.. RecordingList.Find(paths).ExceptBy(clean.Select(Path.GetFullPath), Path.GetFullPath).Select(Read),
            .. clean.Select(MarkedRecording.Clean)];
    }

    private static MarkedRecording Read(string path) =>
        MarkedRecording.Marked(path, MarkFile.Read(MarkFile.Beside(path) ?? throw new InputException(
            path,
            $"has no marks; put {Path.GetFileNameWithoutExtension(path)}.marks.csv beside it, "
            + "or name it with --clean if it has no artifacts")));

    private static ScreenReplay Replay(FeedOptions input)
    {
        var settings = new AnalysisSettings(ModelFiles.Sleep(null)) { Mode = AnalysisMode.Screen };
        return (path, model, observer) =>
        {
            using RecordingFeed feed = RecordingFeed.Open(path, input);
            settings.ArtifactModel = model;
            Replayer.Of(feed, settings).Run(observer, _ => { });
        };
    }
}
