using System.CommandLine;
using EdgeEeg.Cli.Options;
using EdgeEeg.Core.Analysis;
using EdgeEeg.Formats;
using EdgeEeg.Formats.Hypnograms;
using EdgeEeg.Training;
using EdgeEeg.Training.Waves;
using EdgeEeg.Workbench.Feed;
using EdgeEeg.Workbench.Kernels;
using EdgeEeg.Workbench.Replay;

namespace EdgeEeg.Cli.Commands;

/// <summary>'evaluate spindles' and 'evaluate waves'.</summary>
internal static class WaveCommands
{
    public static Command Spindles(Terminal terminal)
    {
        var data = new Argument<string[]>("DATA")
        {
            Description = "The folder of the DREAMS Sleep Spindles Database, or its files excerptN.txt.",
            Arity = ArgumentArity.OneOrMore,
        };
        var command = new Command("spindles",
            "Replay DREAMS excerpts, and compare the spindles with the experts' marks.") { data };
        command.SetAction(call =>
        {
            var trials = new List<SpindleTrial>();
            foreach (DreamsExcerpt excerpt in call.GetRequiredValue(data).SelectMany(RequireExcerpts)
                .DistinctBy(found => Path.GetFullPath(found.Path)))
            {
                using RecordingFeed feed = Open(excerpt);
                trials.Add(new SpindleTrial(excerpt, new VectorKernels()));
                Replay(terminal, feed, ModelSet.Settings(AnalysisMode.Sleep), trials[^1]);
            }

            terminal.Say("The first 1000 s, against the marks of either expert. "
                + "Events match at an intersection over union above 0.2.");
            Show(terminal, SpindleTrial.AsShipped(trials));
            terminal.Say("The shipped thresholds were chosen on excerpts 1, 3, 4 and 5, which flatters those.");
            if (trials.Count > 1)
            {
                Show(terminal, SpindleTrial.LeavingOneOut(trials));
            }
        });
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
        command.SetAction(call =>
        {
            AnalysisSettings settings = ModelSet.Settings(AnalysisMode.Sleep);
            settings.KComplexModel = ModelFiles.KComplex(call.GetValue(model));
            var evidence = new StageEvidence();
            string[] paths = call.GetRequiredValue(data);
            foreach (DreamsExcerpt excerpt in paths.SelectMany(DreamsExcerpt.In))
            {
                using RecordingFeed feed = Open(excerpt);
                evidence.Stages = Hypnogram.Read(
                    excerpt.HypnogramPath, new(StageNumbers.Parse("dreams")), feed.Recording, terminal.Warn);
                Replay(terminal, feed, settings, evidence);
            }

            foreach (string path in RecordingList.Find(paths.Where(path => DreamsExcerpt.In(path).Length == 0)))
            {
                using RecordingFeed feed = input.OpenFeed(call, path);
                string beside = Path.ChangeExtension(path, ".hypnogram.txt");
                evidence.Stages = File.Exists(beside)
                    ? Hypnogram.Read(beside, scorer.Conventions(call), feed.Recording, terminal.Warn)
                    : feed.Hypnogram ?? throw new InputException(
                        path, $"has no sleep stages; put a scorer's in {Path.GetFileName(beside)}");
                Replay(terminal, feed, settings, evidence);
            }

            if (evidence.Epochs == 0)
            {
                throw new InputException(
                    paths[0], "has no scored epoch with a clean signal; name recordings that have");
            }

            terminal.Say("Waves a minute of clean signal, and unvalidated shares of it, on each epoch's best channel.");
            Show(terminal, evidence.Densities());
            if (evidence.DeepStages() is { } deep)
            {
                Show(terminal, deep);
            }
        });
        return command;
    }

    private static DreamsExcerpt[] RequireExcerpts(string path) => DreamsExcerpt.In(path) is { Length: > 0 } excerpts
        ? excerpts
        : throw new InputException(
            path, "is no DREAMS excerpt, and holds none; name the folder with excerpt1.txt and its Visual_scoring1");

    private static RecordingFeed Open(DreamsExcerpt excerpt) =>
        RecordingFeed.Open(excerpt.Path, new FeedOptions(null, excerpt.RateHz(), "uV"));

    private static void Replay(
        Terminal terminal, RecordingFeed feed, AnalysisSettings settings, AnalysisObserver observer)
    {
        string name = Path.GetFileName(feed.Recording.Path);
        feed.Warnings.ToList().ForEach(warning => terminal.Warn($"{name}: {warning}"));
        terminal.WithProgress(name, progress => Replayer.Of(feed, settings).Run(observer, progress));
    }

    private static void Show(Terminal terminal, TextTable table) =>
        terminal.Show(Terminal.Table(table.Headings, table.Rows));
}
