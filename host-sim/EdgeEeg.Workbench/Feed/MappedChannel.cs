namespace EdgeEeg.Workbench.Feed;

/// <summary>A channel of the file on one of the chips' inputs.</summary>
/// <param name="Channel">Its index in the recording.</param>
/// <param name="Label">As the file has it.</param>
/// <param name="Name">For outputs, and unique: the input's electrode if it is that, otherwise its own name.</param>
/// <param name="IsBipolar">It is measured against another scalp electrode, as "Fpz-Cz" is.</param>
/// <param name="MicrovoltsPerUnit">Negative for a recorder that inverts.</param>
public sealed record MappedChannel(int Channel, string Label, string Name, bool IsBipolar, double MicrovoltsPerUnit);

/// <summary>A channel of the file that is not replayed. The reason is a phrase, such as "not EEG".</summary>
public sealed record LeftOutChannel(string Label, string Reason);
