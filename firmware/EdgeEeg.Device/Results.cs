using System.Threading;
using EdgeEeg.Core.Analysis;
using EdgeEeg.Core.Sleep;
using EdgeEeg.Core.Tasks;

namespace EdgeEeg.Device;

/// <summary>
/// What the latest recording has found. The signal loop writes it, and request threads read it without a lock.
/// </summary>
/// <remarks>An entry is written before its count rises, by Interlocked, since nanoFramework has no volatile.</remarks>
public sealed class Results : AnalysisObserver
{
    /// <summary>24 hours.</summary>
    public const int KeptEpochs = 2880;

    public const int KeptMarkers = 16;

    // Two to a byte.
    private readonly byte[] _stages = new byte[KeptEpochs / 2];
    private readonly Order?[] _markers = new Order[KeptMarkers];
    private int _epochs;
    private int _finalEpochs;
    private int _markerCount;

    /// <summary>Counts the recordings since boot.</summary>
    public int Run { get; private set; }

    public int Epochs => Fenced.Read(ref _epochs);

    public int FinalEpochs => Fenced.Read(ref _finalEpochs);

    /// <summary>Of the latest epoch, in Q16.</summary>
    public int Confidence { get; private set; }

    /// <summary>Over the final stages.</summary>
    public SleepStatistics Statistics { get; private set; } = new();

    /// <summary>Null unless the recording is in task mode.</summary>
    public TaskPowers? Tasks { get; private set; }

    /// <summary>Of the latest second in task mode.</summary>
    public MentalState State { get; private set; } = MentalState.Unknown;

    public bool InBaseline { get; private set; }

    public int Markers => Fenced.Read(ref _markerCount);

    public SleepStage StageOf(int epoch) => (SleepStage)((_stages[epoch % KeptEpochs / 2] >> (epoch % 2 * 4)) & 0xF);

    /// <summary>Its <see cref="Order.Milliseconds"/> count from the start of the recording.</summary>
    public Order? Marker(int number) => _markers[number % KeptMarkers];

    public void Begin(AnalysisMode mode)
    {
        _epochs = _finalEpochs = _markerCount = 0;
        Statistics = new SleepStatistics();
        Tasks = mode == AnalysisMode.Task ? new TaskPowers(Words.Tasks.Length) : null;
        State = MentalState.Unknown;
        InBaseline = false;
        Run++;
    }

    public void AddMarker(Order marker)
    {
        _markers[_markerCount % KeptMarkers] = marker;
        Interlocked.Increment(ref _markerCount);
    }

    public override void EpochEnded(Epoch epoch)
    {
        Keep(epoch.Index, epoch.Stage);
        Confidence = epoch.Confidence;
        Interlocked.Exchange(ref _epochs, epoch.Index + 1);
    }

    public override void EpochRevised(int index, SleepStage finalStage)
    {
        Keep(index, finalStage);
        Statistics.Add(finalStage);
        Interlocked.Exchange(ref _finalEpochs, index + 1);
    }

    public override void SecondEnded(TaskSecond second)
    {
        State = second.State;
        InBaseline = second.InBaseline;
        Tasks?.Add(second);
    }

    private void Keep(int epoch, SleepStage stage)
    {
        int at = epoch % KeptEpochs / 2, shift = epoch % 2 * 4;
        _stages[at] = (byte)((_stages[at] & (0xF0 >> shift)) | ((int)stage << shift));
    }
}
