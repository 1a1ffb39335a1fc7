namespace EdgeEeg.Core.Events;

/// <summary>What sort of thing an event is.</summary>
public enum EventGroup
{
    /// <summary>Something that the brain does.</summary>
    Wave,

    /// <summary>Something else on top of the EEG.</summary>
    Artifact,

    /// <summary>No EEG at all.</summary>
    Fault,
}

/// <summary>A kind of event, with all that a recording, page or report needs in order to show it.</summary>
public sealed class EventKind
{
    /// <summary>An annotation has little room.</summary>
    private const int MostNameCharacters = 24;

    /// <summary>Describes a kind.</summary>
    /// <param name="name">For files and routes: up to 24 small letters, digits and dashes, such as "slow-wave".</param>
    /// <param name="title">For headings, in the plural, such as "Slow waves".</param>
    /// <param name="group">What sort of thing it is.</param>
    /// <param name="isValidated">Whether its detector has been checked against someone's marks.</param>
    /// <exception cref="System.ArgumentException">The name is not of that form.</exception>
    public EventKind(string name, string title, EventGroup group, bool isValidated)
    {
        Name = IsPlain(name) ? name : throw new System.ArgumentException(
            "An event's name is a small letter and up to 23 more letters, digits or dashes, unlike \"" + name + "\".");
        Title = title;
        Group = group;
        IsValidated = isValidated;
    }

    /// <summary>As files and routes have it.</summary>
    public string Name { get; }

    /// <summary>As a heading has it.</summary>
    public string Title { get; }

    /// <summary>What sort of thing it is.</summary>
    public EventGroup Group { get; }

    /// <summary>
    /// Whether its detector has been checked against someone's marks. If not, say so where it is shown.
    /// </summary>
    public bool IsValidated { get; }

    /// <summary>The name as people are shown it.</summary>
    [Experimental("EDGEEEG001")]
    public string Label => IsValidated ? Name : Name + " (unvalidated)";

    /// <summary>Its place in <see cref="EventKinds.All"/>; -1 if it has none.</summary>
    [Experimental("EDGEEEG001")]
    public int Index = -1;

    /// <summary>Its place in <see cref="EventKinds.Causes"/>; zero if it spoils no channel.</summary>
    [Experimental("EDGEEEG001")]
    public int Severity;

    /// <summary>What it makes of a channel.</summary>
    [Experimental("EDGEEEG001")]
    public Verdict Verdict =>
        Severity == 0 ? Verdict.Good : Group == EventGroup.Fault ? Verdict.Bad : Verdict.Spoiled;

    /// <summary>The cause and what to do about it, in plain ASCII. Empty unless it is one of the causes.</summary>
    [Experimental("EDGEEEG001")]
    public string Advice => CauseAdvice.For(this);

    private static bool IsPlain(string name)
    {
        bool plain = name.Length is > 0 and <= MostNameCharacters;
        for (int at = 0; plain && at < name.Length; at++)
        {
            plain = name[at] is >= 'a' and <= 'z' || (at > 0 && name[at] is '-' or (>= '0' and <= '9'));
        }

        return plain;
    }
}
