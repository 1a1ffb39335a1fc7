using EdgeEeg.Formats.Text;

namespace EdgeEeg.Formats.Hypnograms;

/// <summary>What the numbers of a hypnogram mean. A 4 is REM in one laboratory and deep sleep in the next.</summary>
/// <param name="Stages">The stage of each number.</param>
/// <param name="EpochSeconds">The time that a line stands for, where the convention fixes it.</param>
[Experimental("EDGEEEG001")]
public sealed record StageNumbers(IReadOnlyDictionary<int, ScoredStage> Stages, double? EpochSeconds = null)
{
    public const string Choices =
        "aasm (0 W, 1-3 N1-N3, 4 REM), rk (0 W, 1-4 S1-S4, 5 REM), dreams, ucddb, or a list such as 0=W,1=N1,5=R";

    /// <summary>Reads the name of a convention, or a list such as "0=W,1=N1".</summary>
    /// <exception cref="FormatException">With a sentence for the user.</exception>
    public static StageNumbers Parse(string text) => text.Trim().ToLowerInvariant() switch
    {
        "aasm" => Parse("0=W,1=N1,2=N2,3=N3,4=R,-1=?,-2=?,9=?"),
        "rk" => Parse("0=W,1=S1,2=S2,3=S3,4=S4,5=R,6=?,7=?,8=?,9=?,-1=?"),
        "dreams" => Parse("5=W,4=R,3=S1,2=S2,1=S3,0=S4,-1=?,-2=?,-3=?") with { EpochSeconds = 5 },
        "ucddb" => Parse("0=W,1=R,2=S1,3=S2,4=S3,5=S4,6=?,7=?,8=?"),
        _ => new StageNumbers(ParseList(text)),
    };

    /// <summary>A whole number, also as programs that know only reals write it: "2.0", "2,0" or "2.000e+00".</summary>
    public static int? Number(string text) =>
        Numbers.Parse(text) is double value && double.IsInteger(value) && Math.Abs(value) < 1e9 ? (int)value : null;

    private static Dictionary<int, ScoredStage> ParseList(string text)
    {
        var stages = new Dictionary<int, ScoredStage>();
        foreach (string entry in text.Split(','))
        {
            if (entry.Split('=') is not [var left, var right] || Number(left) is not int number
                || StageNames.Parse(right) is not { } stage || !stages.TryAdd(number, stage))
            {
                throw new FormatException(
                    $"--stage-numbers takes {Choices}, and {FileText.Quote(entry)} does not fit.");
            }
        }

        return stages;
    }
}
