using EdgeEeg.Core.Sleep;
using EdgeEeg.Reports.Closeup;
using EdgeEeg.Reports.Collecting;
using EdgeEeg.Reports.Drawing;

namespace EdgeEeg.Reports.Page;

/// <summary>All that a section of the report can draw on.</summary>
internal sealed record Night(
    RecordingDescription Recording, NightSummary Summary, Hypnogram Hypnogram, SignalPictures Pictures,
    ChosenEpoch Chosen)
{
    public TimeAxis Axis { get; } = new(Recording.Start, Summary.Epochs * SleepStages.EpochSeconds);

    public StageOrder Stages { get; } = StageOrder.Of(Recording);

    public NightWords Wording { get; } = new(Recording, Summary);

    /// <summary>What the page calls the source of the stages that it compares with.</summary>
    public string Reference => Recording.Synthetic ? "Script" : "Scorer";
}
