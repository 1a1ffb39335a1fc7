namespace EdgeEeg.Core.Events;

/// <summary>What can be made of a channel at present.</summary>
[Experimental("EDGEEEG001")]
public enum Verdict
{
    Good,

    /// <summary>There is EEG, with something else on top of it.</summary>
    Spoiled,

    /// <summary>There is no EEG.</summary>
    Bad,
}

[Experimental("EDGEEEG001")]
public static class Verdicts
{
    public static string Name(this Verdict verdict) =>
        verdict == Verdict.Good ? "good" : verdict == Verdict.Spoiled ? "spoiled" : "bad";
}
