namespace EdgeEeg.Workbench.Feed;

/// <summary>The channels of the file whose mean is subtracted from another.</summary>
public sealed record Reference(IReadOnlyList<MappedChannel> Channels)
{
    /// <summary>Such as "M2", or "the mean of M1 and M2".</summary>
    public string Name => Channels is [var only] ? only.Name
        : $"the mean of {string.Join(", ", Channels.SkipLast(1).Select(one => one.Name))} and {Channels[^1].Name}";
}
