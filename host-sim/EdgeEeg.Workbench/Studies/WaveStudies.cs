using EdgeEeg.Core.Analysis;
using EdgeEeg.Formats;
using EdgeEeg.Formats.Hypnograms;
using EdgeEeg.Training;
using EdgeEeg.Training.Waves;
using EdgeEeg.Workbench.Feed;
using EdgeEeg.Workbench.Kernels;
using EdgeEeg.Workbench.Replay;

namespace EdgeEeg.Workbench.Studies;

/// <summary>Scores the detectors of sleep waves against marks and stages.</summary>
public static class WaveStudies
{
    public static void Spindles(string[] data, IRunLog log)
    {
        var trials = new List<SpindleTrial>();
        foreach (DreamsExcerpt excerpt in data.SelectMany(RequireExcerpts)
            .DistinctBy(found => Path.GetFullPath(found.Path)))
        {
            using RecordingFeed feed = Open(excerpt);
            trials.Add(new SpindleTrial(excerpt, new VectorKernels()));
            Replay(log, feed, ModelSet.Settings(AnalysisMode.Sleep), trials[^1]);
        }

        log.Say("The first 1000 s, against the marks of either expert. "
            + "Events match at an intersection over union above 0.2.");
        log.Show(SpindleTrial.AsShipped(trials));
        log.Say("The shipped thresholds were chosen on excerpts 1, 3, 4 and 5, which flatters those.");
        if (trials.Count > 1)
        {
            log.Show(SpindleTrial.LeavingOneOut(trials));
        }
    }

    public static void Waves(
        string[] paths, string? modelPath, FeedOptions input, HypnogramReadOptions conventions, IRunLog log)
    {
        AnalysisSettings settings = ModelSet.Settings(AnalysisMode.Sleep);
        settings.KComplexModel = ModelFiles.KComplex(modelPath);
        var evidence = new StageEvidence();
        foreach (DreamsExcerpt excerpt in paths.SelectMany(DreamsExcerpt.In))
        {
            using RecordingFeed feed = Open(excerpt);
            evidence.Stages = Hypnogram.Read(
                excerpt.HypnogramPath, new(StageNumbers.Parse("dreams")), feed.Recording, log.Warn);
            Replay(log, feed, settings, evidence);
        }

        foreach (string path in RecordingList.Find(paths.Where(path => DreamsExcerpt.In(path).Length == 0)))
        {
            using RecordingFeed feed = RecordingFeed.Open(path, input);
            string beside = Path.ChangeExtension(path, ".hypnogram.txt");
            evidence.Stages = File.Exists(beside)
                ? Hypnogram.Read(beside, conventions, feed.Recording, log.Warn)
                : feed.Hypnogram ?? throw new InputException(
                    path, $"has no sleep stages; put a scorer's in {Path.GetFileName(beside)}");
            Replay(log, feed, settings, evidence);
        }

        if (evidence.Epochs == 0)
        {
            throw new InputException(
                paths[0], "has no scored epoch with a clean signal; name recordings that have");
        }

        log.Say("Waves a minute of clean signal, and unvalidated shares of it, on each epoch's best channel.");
        log.Show(evidence.Densities());
        if (evidence.DeepStages() is { } deep)
        {
            log.Show(deep);
        }
    }

    private static DreamsExcerpt[] RequireExcerpts(string path) => DreamsExcerpt.In(path) is { Length: > 0 } excerpts
        ? excerpts
        : throw new InputException(
            path, "is no DREAMS excerpt, and holds none; name the folder with excerpt1.txt and its Visual_scoring1");

    private static RecordingFeed Open(DreamsExcerpt excerpt) =>
        RecordingFeed.Open(excerpt.Path, new FeedOptions(null, excerpt.RateHz(), "uV"));

    private static void Replay(
        IRunLog log, RecordingFeed feed, AnalysisSettings settings, AnalysisObserver observer)
    {
        string name = Path.GetFileName(feed.Recording.Path);
        feed.Warnings.ToList().ForEach(warning => log.Warn($"{name}: {warning}"));
        log.WithProgress(name, progress => Replayer.Of(feed, settings).Run(observer, progress));
    }
}
