namespace EdgeEeg.Workbench.Feed;

/// <summary>What becomes of one channel of a file, and why.</summary>
/// <param name="Input">The label of the input that it is on; null if it is left out.</param>
/// <param name="Mapped">How it is read, there or on a further board; null if on neither.</param>
/// <param name="Reason">A phrase, such as "its own place" or "not EEG".</param>
public sealed record ChannelChoice(string? Input, MappedChannel? Mapped, string Reason)
{
    public override string ToString() => Input == null
        ? $"left out: {Reason}{(Mapped == null ? "" : "; screen mode takes it")}"
        : $"on {Input}{(Mapped?.Reference is { } reference ? $", less {reference.Name}" : "")}: {Reason}";
}
