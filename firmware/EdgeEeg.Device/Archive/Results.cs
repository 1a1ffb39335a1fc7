using System.Threading;
using EdgeEeg.Core.Analysis;
using EdgeEeg.Core.Artifacts;
using EdgeEeg.Core.Sleep;
using EdgeEeg.Core.Tasks;

namespace EdgeEeg.Device.Archive;

/// <summary>
/// What the latest recording has found since it began or was resumed. The rest is in its results file. The signal loop
/// writes this, and request threads read it without a lock.
/// </summary>
/// <remarks>An entry is written before its count rises, by Interlocked, since nanoFramework has no volatile.</remarks>
internal sealed class Results : AnalysisObserver
{
    public const int KeptMarkers = 16;

    public readonly Summary Summary;

    /// <summary>Counts the recordings since boot.</summary>
    public readonly int Run;

    /// <summary>Null in sleep mode.</summary>
    public readonly Totals? Totals;

    /// <summary>Null unless a recording in task mode has been under way since boot.</summary>
    public readonly TaskHistory? Tasks;

    /// <summary>What earlier boots had recorded, and so where this one's epochs and times begin.</summary>
    public readonly int EarlierEpochs;

    public readonly long EarlierMilliseconds, EarlierLostFrames, EarlierUnsavedFrames;

    /// <summary>Whether there are stages or markers that the card does not have.</summary>
    public bool HasNews;

    /// <summary>The latest gaps of each cause since boot, which may still change.</summary>
    public Gap? PowerCut, CardFault;

    public SleepStage LatestStage = SleepStage.Unknown;

    // Two to a byte.
    private readonly byte[] _stages;
    private readonly int _earlierMarkers;
    private KeptMarker?[]? _markers;
    private int _epochs;
    private int _finalEpochs;
    private int _markerCount;

    /// <param name="summary">Its stages count as final, since the stager that could revise them is gone.</param>
    /// <param name="keptEpochs">An even number; zero for a recording that will not go on.</param>
    public Results(Summary summary, Totals? totals, int run, int keptEpochs)
    {
        Summary = summary;
        Run = run;
        Totals = totals ?? (summary.Mode == AnalysisMode.Sleep ? null : new Totals());
        Tasks = summary.Mode == AnalysisMode.Task && keptEpochs > 0 ? new TaskHistory(Totals!) : null;
        _stages = new byte[keptEpochs / 2];
        _epochs = _finalEpochs = EarlierEpochs = summary.FinalEpochs = summary.Epochs;
        _markerCount = _earlierMarkers = summary.Markers;
        EarlierMilliseconds = summary.Milliseconds;
        EarlierLostFrames = summary.LostFrames;
        EarlierUnsavedFrames = summary.UnsavedFrames;
    }

    public int Epochs => Fenced.Read(ref _epochs);

    public int FinalEpochs => Fenced.Read(ref _finalEpochs);

    public int Markers => Fenced.Read(ref _markerCount);

    public bool HasNewMarkers => Markers > _earlierMarkers;

    public int FirstKeptEpoch => Later(EarlierEpochs, Epochs - (2 * _stages.Length));

    public int FirstKeptMarker => Later(_earlierMarkers, Markers - KeptMarkers);

    /// <summary>Of the latest epoch, in Q16; negative before the first.</summary>
    public int Confidence { get; private set; } = -1;

    /// <summary>Of the latest second in task mode.</summary>
    public MentalState State { get; private set; } = MentalState.Unknown;

    public bool InBaseline { get; private set; }

    /// <summary>From <see cref="FirstKeptEpoch"/> on.</summary>
    public SleepStage StageOf(int epoch) =>
        (SleepStage)((_stages[epoch / 2 % _stages.Length] >> (epoch % 2 * 4)) & 0xF);

    /// <summary>From <see cref="FirstKeptMarker"/> on.</summary>
    public KeptMarker Marker(int number) => _markers![number % KeptMarkers]!;

    /// <summary>"Lights off" and "lights on" bound the statistics, at the nearest edge of an epoch.</summary>
    public void AddMarker(KeptMarker marker)
    {
        Summary summary = Summary;
        string text = marker.Text!.ToLower();
        int length = summary.EpochMilliseconds;
        int epoch = EarlierEpochs + (int)((marker.Onset - EarlierMilliseconds + (length / 2)) / length);
        if (text == "lights on")
        {
            summary.LightsOnEpoch = epoch;
            summary.LightsOn = marker.Onset;
        }
        else if (text == "lights off")
        {
            summary.LightsOn = summary.LightsOnEpoch = Summary.Unknown;
            summary.LightsOffEpoch = summary.LightsOff < 0 ? epoch : summary.LightsOffEpoch;
            summary.LightsOff = summary.LightsOff < 0 ? marker.Onset : summary.LightsOff;
        }

        _markers ??= new KeptMarker[KeptMarkers];
        _markers[_markerCount % KeptMarkers] = marker;
        Interlocked.Increment(ref _markerCount);
        HasNews = true;
    }

    public override void EpochEnded(Epoch epoch)
    {
        Keep(EarlierEpochs + epoch.Index, epoch.Stage);
        LatestStage = epoch.Stage;
        Confidence = epoch.Confidence;
        Interlocked.Exchange(ref _epochs, EarlierEpochs + epoch.Index + 1);
    }

    public override void EpochRevised(int index, SleepStage finalStage, int confidence)
    {
        Keep(EarlierEpochs + index, finalStage);
        LatestStage = EarlierEpochs + index + 1 == _epochs ? finalStage : LatestStage;
        Interlocked.Exchange(ref _finalEpochs, EarlierEpochs + index + 1);
    }

    public override void TickSettled(int index, Screening screening) => Totals?.AddTick(index, screening);

    public override void SecondEnded(TaskSecond second)
    {
        State = second.State;
        InBaseline = second.InBaseline;
        Tasks?.Add(second);
    }

    private static int Later(int one, int other) => one > other ? one : other;

    private void Keep(int epoch, SleepStage stage)
    {
        int at = epoch / 2 % _stages.Length, shift = epoch % 2 * 4;
        _stages[at] = (byte)((_stages[at] & (0xF0 >> shift)) | ((int)stage.Aasm() << shift));
        HasNews = true;
    }
}
