using EdgeEeg.Ads1299;
using EdgeEeg.Core.Analysis;
using EdgeEeg.Emulator;
using EdgeEeg.Emulator.Board;
using EdgeEeg.Workbench.Feed;
using EdgeEeg.Workbench.Kernels;

namespace EdgeEeg.Workbench.Replay;

/// <summary>Runs the firmware on a signal: chips and driver on one thread, the analyses on the caller's.</summary>
public sealed class Replayer(IElectrodeSource electrodes, long frames, AnalysisSettings settings)
{
    public IReadOnlyList<Gap> Gaps { get; init; } = [];

    public BoardOptions Board { get; init; } = new();

    public BoardProfile Wiring { get; init; } = new() { Layout = settings.Layout, Gain = settings.Gain };

    public IElectrodeSource Electrodes => electrodes;

    public long Frames => frames;

    public AnalysisSettings Settings => settings;

    public static Replayer Of(RecordingFeed feed, AnalysisSettings settings, BoardProfile? wiring = null)
    {
        settings.Layout = feed.Layout;
        settings.BipolarInputs = feed.Bipolar;
        settings.UnstageableInputs = StatedFilters.Unstageable(feed);

        // The device's own file has the chips' noise in it already.
        bool own = feed.Recording.Device != null;
        settings.Gain = wiring?.Gain ?? (own ? DeviceCodes.Gain(feed.Recording) : settings.Gain);
        return new Replayer(feed, feed.Frames, settings)
        {
            Gaps = feed.Gaps,
            Wiring = wiring ?? new BoardProfile { Layout = settings.Layout, Gain = settings.Gain },
            Board = new BoardOptions { Noise = !own }
        };
    }

    /// <summary>Reports the share done, from 0 to 1, and returns the driver for its counts.</summary>
    public Acquirer Run(AnalysisObserver observer, Action<double> progress, CancellationToken cancellation = default)
    {
        var frontEnd = new EmulatedFrontEnd(electrodes, Wiring, Board);
        using var abandoned = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        using var pipe = new FramePipe(Wiring, abandoned.Token);
        frontEnd.Acquirer.Start();
        int broken = frontEnd.Acquirer.BrokenInputs;
        Task driver = Task.Factory.StartNew(
            Drive, CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);
        try
        {
            var analyzer = new Analyzer(settings, new VectorKernels(), observer) { BrokenInputs = broken };
            pipe.Drain(analyzer, due => progress((double)due / frames));
            driver.GetAwaiter().GetResult();
            analyzer.Finish();
            return frontEnd.Acquirer;
        }
        finally
        {
            // Whatever ended the analysis, the other thread must let go of the file before the caller closes it.
            abandoned.Cancel();
            driver.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing).GetAwaiter().GetResult();
        }

        void Drive()
        {
            try
            {
                frontEnd.Play(frames, Gaps, pipe);
            }
            finally
            {
                pipe.Close();
            }
        }
    }
}
