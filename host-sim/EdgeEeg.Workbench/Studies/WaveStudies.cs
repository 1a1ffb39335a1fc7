using EdgeEeg.Core.Analysis;
using EdgeEeg.Core.Events;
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
    /// <summary>Takes DREAMS excerpts, and recordings with their marks beside them.</summary>
    public static void Spindles(string[] data, FeedOptions input, IRunLog log)
    {
        ILookup<bool, string> ofDreams = data.ToLookup(path => DreamsExcerpt.In(path).Length > 0);
        if (ofDreams.Contains(true))
        {
            DreamsSpindles(ofDreams[true], log);
        }

        if (ofDreams.Contains(false))
        {
            Marked([.. ofDreams[false]], EventKinds.Spindle, ModelSet.Settings(AnalysisMode.Sleep), input, log);
        }
    }

    /// <summary>Scores one kind of wave in recordings that have NAME.marks.csv beside them.</summary>
    internal static void Marked(
        string[] data, EventKind kind, AnalysisSettings settings, FeedOptions input, IRunLog log)
    {
        var trials = new List<WaveTrial>();
        foreach (string path in RecordingList.Find(data))
        {
            string marks = MarkFile.Beside(path) ?? throw new InputException(
                path, $"has no marks; put {Path.GetFileNameWithoutExtension(path)}.marks.csv beside it");
            var trial = new WaveTrial(path, kind, MarkFile.Read(marks));
            if (trial.Marked.Count == 0)
            {
                log.Warn($"{Path.GetFileName(path)} is left out: none of its marks is labelled {kind.Name}.");
                continue;
            }

            if (trial.Marked.Exists(mark => mark.To == mark.From))
            {
                throw new InputException(marks, $"has a {kind.Name} without a duration; give each its duration_s");
            }

            using RecordingFeed feed = RecordingFeed.Open(path, input);
            Replay(log, feed, settings, trial);
            trials.Add(trial);
        }

        if (trials.Count == 0)
        {
            throw new InputException(data[0], $"has no mark labelled {kind.Name}; name recordings that have");
        }

        log.Say($"Each {kind.Name} on any channel is compared with the marks. "
            + "Events match at an intersection over union above 0.2.");
        log.Show(WaveTrial.Table(trials));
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

    private static void DreamsSpindles(IEnumerable<string> data, IRunLog log)
    {
        var trials = new List<SpindleTrial>();
        foreach (DreamsExcerpt excerpt in data.SelectMany(DreamsExcerpt.In)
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
