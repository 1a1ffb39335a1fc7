namespace EdgeEeg.Workbench.Streaming;

/// <summary>What a stream's header says of a device.</summary>
/// <param name="Source">A sentence for a signal that comes from no real electrodes.</param>
internal sealed record DeviceDescription(
    string Name, string? Source, int LayoutId, IReadOnlyList<DeviceDescription.Channel> Channels)
{
    /// <summary>It names the layout, so that an inlet that recovers never takes other channels for its own.</summary>
    public string SignalSourceId => $"edgeeeg-{Name}-{LayoutId}";

    public string MarkerSourceId => $"edgeeeg-{Name}-markers";

    public string MarkerStreamName => $"{Name}-markers";

    /// <summary>As GET /api/layout gives it. Inputs count from 1.</summary>
    internal sealed record Channel(string Name, string Kind, int Input, string? Reference);
}
