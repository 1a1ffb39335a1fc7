using EdgeEeg.Signal;

namespace EdgeEeg.Workbench.Feed;

/// <summary>A channel of the file on one of the chips' inputs.</summary>
/// <param name="Channel">Its index in the recording.</param>
/// <param name="Label">As the file has it.</param>
/// <param name="Name">For outputs, and unique: the input's electrode if it is that, otherwise its own name.</param>
/// <param name="IsBipolar">It is measured against another scalp electrode, as "Fpz-Cz" is.</param>
/// <param name="MicrovoltsPerUnit">Negative for a recorder that inverts.</param>
public sealed record MappedChannel(int Channel, string Label, string Name, bool IsBipolar, double MicrovoltsPerUnit)
{
    /// <summary>Where its own label puts it, whichever of the default inputs it is on. Null if unknown.</summary>
    public ScalpPlace? Place { get; init; }

    /// <summary>What is subtracted from it. Null if it is read as it is stored.</summary>
    public Reference? Reference { get; init; }
}

/// <summary>A channel of the file that is not replayed. The reason is a phrase, such as "not EEG".</summary>
public sealed record LeftOutChannel(string Label, string Reason)
{
    /// <summary>Whether it is EEG that the user has not left out on purpose.</summary>
    public bool IsEeg { get; init; }

    /// <summary>How a further board would read it. Null unless an input is all that it lacks.</summary>
    public MappedChannel? Waiting { get; init; }
}
