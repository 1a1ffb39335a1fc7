using static System.FormattableString;

namespace EdgeEeg.Formats.Hypnograms;

/// <summary>What placed a scorer's stages on the recording.</summary>
[Experimental("EDGEEEG001")]
public enum AlignedBy
{
    Order,
    Epochs,
    Elapsed,
    Clock,

    /// <summary>The file's clock was of no use, so it was taken to start with the recording.</summary>
    Assumed,
}

/// <param name="FirstStageSeconds">Where the file's first stage lies; negative before the recording.</param>
[Experimental("EDGEEEG001")]
public sealed record Alignment(AlignedBy By, double FirstStageSeconds)
{
    /// <summary>A sentence about the file of this name.</summary>
    public string Describe(string name)
    {
        string how = By switch
        {
            AlignedBy.Order => "by the order of its stages",
            AlignedBy.Epochs => "by its epoch numbers",
            AlignedBy.Elapsed => "by its times from the start",
            AlignedBy.Clock => "by the clock",
            _ => "by taking it to start with the recording",
        };
        double seconds = Math.Round(FirstStageSeconds, 1);
        return $"{name} was aligned {how}: its first stage begins " + (seconds == 0
            ? "with the first sample."
            : Invariant($"{Math.Abs(seconds):0.#} s {(seconds > 0 ? "after" : "before")} the first sample."));
    }
}
