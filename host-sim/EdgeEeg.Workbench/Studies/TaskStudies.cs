using EdgeEeg.Formats;
using EdgeEeg.Signal.Inference;
using EdgeEeg.Training;
using EdgeEeg.Training.Tasks;
using EdgeEeg.Workbench.Feed;

namespace EdgeEeg.Workbench.Studies;

/// <summary>Trains and scores the classifier of rest against a mental task.</summary>
public static class TaskStudies
{
    public static void Train(TrainingJob job, TaskMethod method, int baselineSeconds, FeedOptions input, IRunLog log)
    {
        ModelOutput output = job.OutputBeforeRecordings();
        string[] paths = job.Data;
        TaskSession[] sessions =
            TaskData.Sessions(paths, input, ShortestRest(baselineSeconds, trains: true), log);
        var train = Trainer(paths, method, job.Passes, job.Seed);
        TaskStudy? study = TaskStudy.CrossValidate(sessions, job.Folds, baselineSeconds, train);
        TextTable? figures = study == null
            ? null
            : TaskScore.Compare("Electrodes", [("All", study.All()), .. study.BySubset()]);
        if (figures != null)
        {
            log.Show(figures);
        }
        else if (job.Folds > 0)
        {
            log.Warn("All recordings are one person's, so there is no cross-validation.");
        }

        byte[] file = train(sessions);
        string card =
            TaskCard.Write(file, method, sessions, figures, baselineSeconds, job.CommandLine, job.Credit);
        output.Write(file, card);
        TrainingJob.Announce(file, output, log);
    }

    /// <summary>Scores a finished model, or with folds above 0 trains ours and the paper's by person.</summary>
    public static void Evaluate(
        string[] paths, string? modelPath, int baselineSeconds, int folds, FeedOptions input, IRunLog log)
    {
        Model given = ModelFiles.Task(modelPath);
        TaskSession[] sessions =
            TaskData.Sessions(paths, input, ShortestRest(baselineSeconds, folds > 0), log);
        TaskStudy study = folds > 0
            ? Folded(TaskMethod.Default)
            : new TaskStudy([.. sessions.Select(session => (session, given))], baselineSeconds);
        log.Say(folds > 0
            ? "Each person is scored by a model trained on the other folds."
            : $"Model {given.Id}. People that it was trained on flatter it; --folds gives figures for new people.");
        log.Show(TaskScore.Compare("Person", study.ByPerson()));
        (string, TaskScore)[] paper = folds > 0
            ? [("Paper: alpha and frontal beta", Folded(TaskMethod.Paper).All())]
            : [];
        log.Show(
            TaskScore.Compare("Everyone", [("All electrodes", study.All()), .. study.BySubset(), .. paper]));
        log.Say(
            $"Every second after a baseline of {baselineSeconds} s counts. "
            + "Balanced is the mean of rest and task: chance is 50 %.");

        TaskStudy Folded(TaskMethod method) =>
            TaskStudy.CrossValidate(
                sessions, folds, baselineSeconds, Trainer(paths, method, TaskTrainer.DefaultPasses, seed: 1))
            ?? throw new InputException(
                paths[0], "has one person's recordings, and --folds needs two people; add more, or leave it out");
    }

    private static int ShortestRest(int baselineSeconds, bool trains) =>
        Math.Max(trains ? TaskTrainer.ShortestRestSeconds : 0, Math.Min(baselineSeconds, int.MaxValue - 1) + 1);

    private static Func<IReadOnlyList<TaskSession>, byte[]> Trainer(
        string[] paths, TaskMethod method, int passes, int seed) =>
        sessions => TaskTrainer.Train(sessions, method, passes, seed)
            ?? throw new InputException(
                paths[0], "has no electrode that is clean both at rest and in the task; check it with --mode screen");
}
