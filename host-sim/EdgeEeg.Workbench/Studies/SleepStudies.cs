using EdgeEeg.Core.Analysis;
using EdgeEeg.Formats;
using EdgeEeg.Formats.Writing;
using EdgeEeg.Signal.Inference;
using EdgeEeg.Training;
using EdgeEeg.Training.Sleep;

namespace EdgeEeg.Workbench.Studies;

/// <summary>Trains and scores the sleep stager on feature tables.</summary>
public static class SleepStudies
{
    /// <param name="central">More tables, from central electrodes.</param>
    /// <param name="profile">The one that the model must fit.</param>
    public static void Train(TrainingJob job, string[] central, Profile profile, IRunLog log)
    {
        // A table that is named both ways is central.
        HashSet<string> centralNames = [.. FeatureTable.Find(central).Select(FeatureTable.NameOf)];
        ILookup<bool, FeatureTable> tables =
            ReadScored(log, [.. job.Data, .. central]).ToLookup(table => centralNames.Contains(table.Name));
        var data = new SleepData([.. tables[false]], [.. tables[true]]);
        var output = new ModelOutput(job.Out);
        SleepStudy study = log.WithProgress("Training", progress => new SleepStudy(
            data, profile, job.Folds, job.Passes, job.Seed, progress));
        if (study.Folds.Count > 0)
        {
            log.Show(study.Figures());
        }
        else if (job.Folds > 0)
        {
            log.Warn(
                "All nights are one person's, so there is no cross-validation. Name tables PERSON_NIGHT.csv.");
        }

        output.Write(study.File, SleepCard.Write(study, job.CommandLine, job.Credit));
        TrainingJob.Announce(study.File, output, log);
    }

    /// <summary>With a folder, the stages of every row are written there too.</summary>
    public static void Evaluate(string[] data, string? modelPath, string? folder, IRunLog log)
    {
        Model model = ModelFiles.Sleep(modelPath);
        string[] tables = FeatureTable.Find(data);
        var all = new SleepScore();
        var nights = new List<(string, SleepScore)>();
        using var files = new StagedFiles(folder ?? "", "give --predictions another folder");
        if (folder != null)
        {
            Array.ForEach(tables, path => files.Expect($"{FeatureTable.NameOf(path)}.csv", HoldsPredictions));
        }

        foreach (string path in tables)
        {
            FeatureTable night = FeatureTable.Read(path, log.Warn);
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
        log.Say(
            $"Model {model.Id}. Nights that it was trained on flatter it; its card has figures for new people.");
        if (all.Live.Total == 0)
        {
            log.Say("No epoch has a scorer's stage, so there is nothing to compare.");
        }
        else
        {
            log.Show(SleepScore.CompareNights(nights, all));
            log.Show(all.Confusion());
            log.Show(all.Statistics());
            log.Show(all.Confidence());
        }

        if (folder != null)
        {
            log.Say($"Wrote the stages of each night to {folder}.");
        }
    }

    private static FeatureTable[] ReadScored(IRunLog log, string[] paths)
    {
        var nights = new List<FeatureTable>();
        foreach (string path in FeatureTable.Find(paths))
        {
            nights.Add(FeatureTable.Read(path, log.Warn));
            if (!nights[^1].Rows.Any(row => row.Teaches))
            {
                throw new InputException(
                    path, "has no scored epoch with a signal; fill in its stage column, or leave it out");
            }
        }

        return [.. nights];
    }

    private static bool HoldsPredictions(string path) =>
        InputFile.HeadText(path).StartsWith(Staging.Header, StringComparison.Ordinal);
}
