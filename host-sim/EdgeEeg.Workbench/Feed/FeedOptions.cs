using EdgeEeg.Signal;

namespace EdgeEeg.Workbench.Feed;

/// <summary>What the user says about a recording.</summary>
/// <param name="Map">Electrodes for channels whose labels do not name them.</param>
/// <param name="RateHz">For a file that does not state its rate.</param>
/// <param name="Unit">The unit of the replayed channels, in place of whatever the file says.</param>
/// <param name="Invert">The EEG is stored upside down, and the file does not say so.</param>
public sealed record FeedOptions(
    IReadOnlyList<MapRule>? Map = null, double? RateHz = null, string? Unit = null, bool Invert = false)
{
    /// <summary>The board's inputs. Null for the default ones, or those of the device that made the file.</summary>
    public ChannelLayout? Layout { get; init; }

    /// <summary>Channels whose mean is subtracted from the EEG. Empty for none, and null for the file's ears.</summary>
    public IReadOnlyList<string>? Reference { get; init; }

    /// <summary>For a further board, whose channels are chosen already. It overrides the layout and the map.</summary>
    public BoardPlan? Plan { get; init; }
}
