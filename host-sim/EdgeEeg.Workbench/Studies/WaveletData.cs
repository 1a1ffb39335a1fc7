using EdgeEeg.Core.Analysis;
using EdgeEeg.Core.Sleep;
using EdgeEeg.Formats;
using EdgeEeg.Formats.Hypnograms;
using EdgeEeg.Training;
using EdgeEeg.Training.WaveletSleep;
using EdgeEeg.Workbench.Feed;
using EdgeEeg.Workbench.Replay;

namespace EdgeEeg.Workbench.Studies;

/// <summary>
/// Plays scored recordings through the emulated board and the firmware, and keeps their wavelet bands.
/// </summary>
internal static class WaveletData
{
    private static readonly string[] Endings = [".hypnogram.txt", ".hypnogram.csv", ".hypnogram.edf"];

    public static WaveletNight[] Nights(
        string[] paths, FeedOptions options, HypnogramReadOptions conventions, IRunLog log) =>
        Array.ConvertAll(RecordingList.Find(paths), path =>
        {
            using RecordingFeed feed = RecordingFeed.Open(path, options);
            feed.Warnings.ToList().ForEach(warning => log.Warn($"{path}: {warning}"));
            string[] beside = Array.ConvertAll(Endings, ending => Path.ChangeExtension(path, ending));
            var collector = new Collector(Array.Find(beside, File.Exists) is string hypnogram
                ? Hypnogram.Read(hypnogram, conventions, feed.Recording, log.Warn)
                : feed.Hypnogram
                    ?? throw new InputException(
                        path, $"has no sleep stages; put a scorer's in {Path.GetFileName(beside[0])}"));
            log.WithProgress(
                Path.GetFileName(path),
                progress => Replayer.Of(feed, ModelSet.Settings(AnalysisMode.Sleep)).Run(collector, progress));
            return collector.Epochs.Exists(epoch => epoch.Teaches)
                ? new WaveletNight(Path.GetFileNameWithoutExtension(path), collector.Epochs)
                : throw new InputException(path, "has no scored epoch with a signal; leave it out");
        });

    private sealed class Collector(ScoredStage[] scored) : AnalysisObserver
    {
        public List<WaveletEpoch> Epochs { get; } = [];

        public override void EpochEnded(Epoch epoch)
        {
            int[] bands = new int[WaveletStager.Inputs];
            WaveletStager.Describe(epoch.BandEnergies, epoch.UsableTicks, epoch.Derivation.Inputs, bands);
            SleepStage stage = epoch.Index < scored.Length ? scored[epoch.Index].Aasm() : SleepStage.Unknown;
            Epochs.Add(
                new WaveletEpoch(stage, epoch.Stage == SleepStage.Unknown ? null : bands, epoch.Stage, epoch.Stage));
        }

        public override void EpochRevised(int index, SleepStage finalStage, int confidence) =>
            Epochs[index] = Epochs[index] with { Final = finalStage };
    }
}
