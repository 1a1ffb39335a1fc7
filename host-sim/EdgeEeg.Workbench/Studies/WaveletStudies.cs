using EdgeEeg.Formats;
using EdgeEeg.Formats.Hypnograms;
using EdgeEeg.Signal.Inference;
using EdgeEeg.Training;
using EdgeEeg.Training.Sleep;
using EdgeEeg.Training.WaveletSleep;
using EdgeEeg.Workbench.Feed;

namespace EdgeEeg.Workbench.Studies;

/// <summary>Trains and scores the papers' stager on scored recordings.</summary>
public static class WaveletStudies
{
    public static void Train(TrainingJob job, FeedOptions input, HypnogramReadOptions conventions, IRunLog log)
    {
        ModelOutput output = job.OutputBeforeRecordings();
        WaveletNight[] nights = WaveletData.Nights(job.Data, input, conventions, log);
        int passes = job.Passes, seed = job.Seed;
        if (WaveletCard.Untaught(nights) is [_, ..] untaught)
        {
            log.Warn($"No epoch is scored {string.Join(" or ", untaught)}, so the model will never say so.");
        }

        var tests = WaveletRecipe.CrossValidate(nights, job.Folds, passes, seed);
        TextTable? figures = tests.Length == 0 ? null : WaveletRecipe.Figures(tests);
        if (figures != null)
        {
            log.Show(figures);
        }
        else if (job.Folds > 0)
        {
            log.Warn(
                "All recordings are one person's, so there is no cross-validation. Name them PERSON_NIGHT.");
        }

        WaveletRecipe recipe = WaveletRecipe.Train(nights, passes, seed);
        output.Write(
            recipe.File,
            WaveletCard.Write(recipe, nights, figures, job.CommandLine, job.Credit));
        log.Say(recipe.Stop);
        TrainingJob.Announce(recipe.File, output, log);
    }

    public static void Evaluate(
        string[] data, string? modelPath, int folds, FeedOptions input, HypnogramReadOptions conventions, IRunLog log)
    {
        Model? given = modelPath is string path ? ModelFiles.WaveletSleep(path) : null;
        WaveletNight[] nights = WaveletData.Nights(data, input, conventions, log);
        (WaveletNight Night, Model Model)[] tests = given != null
            ? Array.ConvertAll(nights, night => (night, given))
            : WaveletRecipe.CrossValidate(nights, folds, WaveletRecipe.MostPasses, seed: 1);
        if (tests.Length == 0)
        {
            throw new InputException(
                data[0],
                "is one person's, and folds need two people; add more, or give --model");
        }

        log.Say(given == null
            ? "Each person is scored by a model trained on the other folds."
            : $"Model {given.Id}. Recordings that it was trained on flatter it.");
        var each = tests.OrderBy(test => test.Night.Name, StringComparer.Ordinal)
            .Select(test => (test.Night.Name, test.Night.AddTo(new SleepScore(), test.Model)));
        log.Show(SleepScore.Compare("Recording", each));
        log.Show(WaveletRecipe.Figures(tests));
    }
}
