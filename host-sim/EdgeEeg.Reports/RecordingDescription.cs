using EdgeEeg.Core.Events;
using EdgeEeg.Core.Sleep;
using EdgeEeg.Formats;
using EdgeEeg.Formats.Hypnograms;
using EdgeEeg.Reports.Sleep;
using EdgeEeg.Reports.Tasks;
using EdgeEeg.Signal;

namespace EdgeEeg.Reports;

/// <summary>What was replayed, and how. Any text in it may be a user's.</summary>
/// <remarks>Gaps and warnings are read when the report is completed, so their lists may grow until then.</remarks>
public sealed record RecordingDescription
{
    /// <summary>Without its folder: reports get passed on.</summary>
    public required string FileName { get; init; }

    /// <summary>The names of the files that it was joined from. Empty for a recording in one file.</summary>
    public IReadOnlyList<string> Parts { get; init; } = [];

    /// <summary>The subject's id, where the file gives one.</summary>
    public string? Subject { get; init; }

    public required string Format { get; init; }

    /// <summary>The local time of the first sample, where the file gives it.</summary>
    public DateTime? Start { get; init; }

    public required double DurationSeconds { get; init; }

    /// <summary>
    /// The true length of a second of the analyses, which count 250 frames as one however fast the chips run.
    /// </summary>
    public double TimeScale { get; init; } = 1;

    /// <summary>Whether the signal was generated. The scorer is then the generator's script.</summary>
    public bool Synthetic { get; init; }

    public required string ProductVersion { get; init; }

    public required ReplaySettings Settings { get; init; }

    public IReadOnlyList<ModelIdentity> Models { get; init; } = [];

    public ChannelLayout Layout { get; init; } = ChannelLayout.Parse(ChannelLayout.DefaultInputs);

    /// <summary>The kinds of event that have no section of their own, and are totalled.</summary>
    public IReadOnlyList<EventKind> AddedKinds { get; init; } = EventKinds.Added;

    /// <summary>The inputs that carry a signal. All others are absent.</summary>
    public required IReadOnlyList<ConnectedChannel> Channels { get; init; }

    /// <summary>
    /// The channels that one board has no room for, board by board. Each board counts its own from 0.
    /// </summary>
    public IReadOnlyList<IReadOnlyList<ConnectedChannel>> FurtherBoards { get; init; } = [];

    public IReadOnlyList<OmittedChannel> LeftOut { get; init; } = [];

    public IReadOnlyList<SignalGap> Gaps { get; init; } = [];

    public IReadOnlyList<Marker> Annotations { get; init; } = [];

    /// <summary>What a person marked as not to be used, on all channels.</summary>
    public IReadOnlyList<Marker> BadSpans { get; init; } = [];

    /// <summary>In task mode, which of the annotations stand for a hand.</summary>
    public HandLabels Hands { get; init; } = new();

    /// <summary>In sleep mode, the epoch to show in close-up; null to have one chosen.</summary>
    public int? ChosenEpoch { get; init; }

    public IReadOnlyList<string> Warnings { get; init; } = [];

    public ScorerHypnogram? Scorer { get; init; }

    /// <summary>Null where the final stages are to be used.</summary>
    public GivenStages? Given { get; init; }

    public SleepBounds Bounds { get; init; } = new();
}

/// <summary>The options in force, spelled as on the command line. A mains frequency of 0 stands for both.</summary>
public sealed record ReplaySettings(string Mode, string Scheme, int MainsHz, string Profile, int Gain);

/// <param name="Kind">What the model decides, such as "sleep".</param>
/// <param name="Id">What tells these weights from any others.</param>
public sealed record ModelIdentity(string Kind, string Id);

/// <param name="Index">Its number in the layout, as masks and blocks count.</param>
/// <param name="Input">The input that it is on.</param>
/// <param name="Label">The channel's label in the file.</param>
/// <param name="Name">What the outputs call it.</param>
public sealed record ConnectedChannel(int Index, InputChannel Input, string Label, string Name)
{
    public bool IsEeg => Input.Kind == ChannelKind.Eeg;

    /// <summary>Whether it is measured against another scalp electrode.</summary>
    public bool IsBipolar { get; init; } = Input.IsBipolar;

    /// <summary>What was subtracted from it, such as "M2". Null if it was read as it is stored.</summary>
    public string? Reference { get; init; }

    /// <summary>False if the board's settings say that its electrode is not worn.</summary>
    public bool IsWorn { get; init; } = true;

    /// <summary>The emulated board that it is on, counted from 1.</summary>
    public int Board { get; init; } = 1;
}

/// <summary>A channel of the file that reached no input.</summary>
public sealed record OmittedChannel(string Label, string Reason, bool IsEeg = false);

/// <summary>A stretch in which the file holds no signal.</summary>
public sealed record SignalGap(double OnsetSeconds, double DurationSeconds);

/// <summary>Stages to compare with, from the first epoch on. There may be more or fewer than the night has.</summary>
public sealed record ScorerHypnogram(string Name, IReadOnlyList<SleepStage> Stages)
{
    /// <summary>Whether they are known to be EdgeEeg's own, and so no scorer's.</summary>
    public bool IsAutomatic { get; init; }

    /// <summary>Whether a replay wrote their file, so that they are EdgeEeg's own if they are the final ones.</summary>
    public bool IsExported { get; init; }

    /// <summary>Set where they are the final stages of an earlier hypnogram.csv.</summary>
    public EarlierTable? Table { get; init; }

    /// <summary>Null for stages that are on the recording's own epochs, as a review's are.</summary>
    public Alignment? Alignment { get; init; }

    public SleepStage At(int epoch) => epoch < Stages.Count ? Stages[epoch] : SleepStage.Unknown;

    /// <summary>For epochs that are longer or shorter than 30 s: each takes the stage at its middle.</summary>
    public ScorerHypnogram ForEpochsScaledBy(double timeScale) => this with
    {
        Stages = [.. Enumerable.Range(0, (int)Math.Round(Stages.Count / timeScale))
            .Select(epoch => At((int)((epoch + 0.5) * timeScale)))],
    };
}
