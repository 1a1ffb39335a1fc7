using System.Reflection;
using EdgeEeg.Ads1299;
using EdgeEeg.Core.Analysis;
using EdgeEeg.Core.Sleep;
using EdgeEeg.Device;
using EdgeEeg.Emulator.Faults;
using EdgeEeg.Emulator.Storage;
using EdgeEeg.Formats;
using EdgeEeg.Formats.Writing;
using EdgeEeg.Reports;
using EdgeEeg.Signal;
using EdgeEeg.Training;
using EdgeEeg.Workbench.Feed;
using EdgeEeg.Workbench.Replay;
using EdgeEeg.Workbench.Synthetic;
using static System.FormattableString;

namespace EdgeEeg.Workbench.Runs;

/// <summary>Joins a signal, the firmware and the output files.</summary>
public sealed record ReplayRun(Replayer Replayer, RecordingDescription Description)
{
    public const string WayOut = "give --out another folder";

    private ControllerRun? Device { get; init; }

    /// <summary>Null outside screen mode, and where one board takes all of the EEG.</summary>
    private FurtherBoards? Further { get; init; }

    /// <summary>As the file has them. In task mode the description's are without a test's cues and answers.</summary>
    private IReadOnlyList<Marker> OwnMarkers { get; init; } = [];

    public static ReplayRun Of(RecordingFeed feed, DeviceSettings? board, AnalysisSettings settings)
    {
        RequireLength(feed.Recording.Path, feed.Frames, settings);
        IEnumerable<ConnectedChannel> channels = feed.Mapping
            .Select((mapped, index) =>
                mapped == null ? null : new ConnectedChannel(index, feed.Layout[index], mapped.Label, mapped.Name)
                {
                    IsBipolar = mapped.IsBipolar || feed.Layout[index].IsBipolar,
                    Reference = mapped.Reference?.Name,
                    IsWorn = board == null || ChannelMask.Contains(board.Worn, index),
                })
            .OfType<ConnectedChannel>();
        Recording recording = feed.Recording;
        board.ApplyTo(settings);
        var replayer = Replayer.Of(feed, settings, board?.Board);
        FurtherBoards? further = settings.Mode == AnalysisMode.Screen && BoardPlan.For(feed) is [_, ..] plans
            ? new FurtherBoards(recording, plans, settings)
            : null;
        RecordingDescription description = Describe(
            Path.GetFileName(recording.Path), recording.Format, feed.Frames, channels, settings) with
        {
            Start = recording.Start,
            Subject = recording.Subject,
            Parts = [.. recording.Parts.Select(part => Path.GetFileName(part))],
            DurationSeconds = Seconds(feed.Frames) * feed.TimeScale,
            TimeScale = feed.TimeScale,
            FurtherBoards = further?.Channels ?? [],
            LeftOut = [.. feed.LeftOut.Where(channel => further == null || channel.Waiting == null)
                .Select(channel => new OmittedChannel(channel.Label, channel.Reason, channel.IsEeg))],
            Gaps = [.. feed.Gaps.Select(
                gap => new SignalGap(Seconds(gap.FirstFrame) * feed.TimeScale, Seconds(gap.Frames) * feed.TimeScale))],
            Annotations = recording.Markers,
            Warnings = feed.Warnings,
        };
        return new ReplayRun(replayer, description) { Further = further, OwnMarkers = recording.Markers };
    }

    public static ReplayRun Of(SyntheticNight night, DeviceSettings? board, AnalysisSettings settings)
    {
        RequireLength("The synthetic night", night.Frames, settings);
        board.ApplyTo(settings);
        ChannelLayout layout = settings.Layout;
        IEnumerable<ConnectedChannel> channels = Enumerable.Range(0, layout.Count)
            .Select(index => new ConnectedChannel(index, layout[index], layout[index].Label, layout[index].Label));
        RecordingDescription description = Describe(
            "Synthetic night", "generated", night.Frames, channels, settings) with
        {
            Synthetic = true,
            Scorer = new ScorerHypnogram(
                "the generator's script", [.. night.Stages.Select(stage => Undivided(settings.Scheme, stage))]),
        };
        var replayer = new Replayer(new SyntheticLeads(night, layout), night.Frames, settings)
        {
            Wiring = board?.Board ?? new BoardProfile(),
        };
        return new ReplayRun(replayer, description);
    }

    /// <summary>Refuses a signal that is too short to give any result in its mode.</summary>
    public static void RequireLength(string name, long frames, AnalysisSettings settings)
    {
        double seconds = Seconds(frames);
        string? lack = settings.Mode switch
        {
            AnalysisMode.Sleep when seconds < SleepStages.EpochSeconds =>
                Invariant($"holds only {seconds:0.###} s of signal, and a sleep stage takes 30 s; ")
                + "replay a longer recording, or screen this one with --mode screen",
            _ when seconds < 1 => "holds less than 1 s of signal; replay a longer recording",
            AnalysisMode.Task when seconds < settings.BaselineSeconds =>
                Invariant($"holds {seconds:0.###} s of signal, less than the baseline of {settings.BaselineSeconds} s")
                + "; give a shorter --baseline",
            _ => null,
        };
        if (lack != null)
        {
            throw new InputException(name, lack);
        }
    }

    /// <summary>The same run on a whole device, which may have faults, a card and a trace.</summary>
    public ReplayRun On(IReadOnlyList<Fault> faults, CardModel? card, TextWriter? trace, bool hasTimeServer = false)
    {
        string?[] labels = new string?[Description.Layout.Count];
        foreach (var (input, _, _, name) in Description.Channels.Where(channel => channel.Name != channel.Input.Label))
        {
            labels[input] =
                string.Concat($"EEG {name}".Take(16).Select(letter => letter is >= ' ' and <= '~' ? letter : '_'));
        }

        var device = new ControllerRun(Replayer, faults)
        {
            Card = card,
            Trace = trace,
            HasTimeServer = hasTimeServer,
            Start = Description.Start,
            Labels = labels
        };
        device.Log.AddRange(Description.Warnings);
        if (Further != null)
        {
            device.Log.Add("--record, --fault and --trace-spi are for the first board. The channels on further boards "
                + "are screened, but not recorded, and no fault but a drift reaches them.");
        }

        RecordingDescription description = Description with
        {
            TimeScale = Description.TimeScale * device.TimeScale,
            Scorer = Description.Scorer?.ForEpochsScaledBy(device.TimeScale),
            Warnings = device.Log,
        };
        Fault[] drifts = [.. faults.Where(fault => fault.Kind == FaultKind.ClockDrift)];
        FurtherBoards? further = Further == null ? null : Further with { Drifts = drifts };
        return this with { Description = description, Device = device, Further = further };
    }

    /// <summary>Runs under a progress bar, and shows the warnings.</summary>
    public RunSummary Execute(StagedFiles files, IRunLog log)
    {
        int told = Description.Warnings.Count;
        Description.Warnings.ToList().ForEach(log.Warn);
        RunSummary summary = log.WithProgress(Description.FileName, progress => Write(files, progress));
        Description.Warnings.Skip(told).Concat(summary.Warnings).ToList().ForEach(log.Warn);
        return summary;
    }

    /// <summary>Writes the output files. The caller commits them.</summary>
    public RunSummary Write(StagedFiles files, Action<double> progress)
    {
        Report report = Replayer.Settings.Mode switch
        {
            AnalysisMode.Screen => new ScreenReport(files, Description),
            AnalysisMode.Task => new TaskReport(files, Description, Replayer.Settings.BaselineSeconds, OwnMarkers),
            _ => new NightReport(files, Description),
        };
        int boards = 1 + Description.FurtherBoards.Count;
        Further?.Run(report, done => progress(done / boards));
        return report.Complete(Run(report, done => progress((boards - 1 + done) / boards)));
    }

    private AcquisitionTotals Run(Report report, Action<double> progress)
    {
        if (Device is { } device)
        {
            device.Run(report, progress);
            return new AcquisitionTotals(device.Frames, device.LostFrames, device.CorruptFrames, device.Restarts);
        }

        Acquirer driver = Replayer.Run(report, progress);
        return new AcquisitionTotals(Replayer.Frames, driver.LostFrames, driver.CorruptFrames, driver.Restarts);
    }

    private static SleepStage Undivided(Scheme scheme, SleepStage stage) =>
        stage == SleepStage.N3 ? stage : stage.In(scheme, false);

    private static double Seconds(long frames) => (double)frames / Samples.RateHz;

    private static IEnumerable<ModelIdentity> Models(AnalysisSettings settings)
    {
        if (settings.Mode == AnalysisMode.Sleep)
        {
            yield return new ModelIdentity("sleep", settings.SleepModel.Id);
            if (settings is { Profile: Profile.Full, KComplexModel: { } kComplex })
            {
                yield return new ModelIdentity("k-complex", kComplex.Id);
            }
        }

        if (settings.TaskModel != null)
        {
            yield return new ModelIdentity("task", settings.TaskModel.Id);
        }

        if (settings is { Profile: Profile.Full, ArtifactModel: { } artifacts })
        {
            yield return new ModelIdentity("artifacts", artifacts.Id);
        }
    }

    private static RecordingDescription Describe(
        string name, string format, long frames, IEnumerable<ConnectedChannel> channels,
        AnalysisSettings settings) => new()
        {
            FileName = name,
            Format = format,
            DurationSeconds = Seconds(frames),
            ProductVersion = Assembly.GetExecutingAssembly().GetName().Version!.ToString(3),
            Settings = new ReplaySettings(
                settings.Mode.ToString().ToLowerInvariant(), settings.Scheme.ToString().ToLowerInvariant(),
                (int)settings.Mains, settings.Profile.ToString().ToLowerInvariant(), settings.Gain),
            Models = [.. Models(settings)],
            Layout = settings.Layout,
            Channels = [.. channels],
        };
}
