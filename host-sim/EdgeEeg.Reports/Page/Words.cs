using EdgeEeg.Core.Sleep;
using static System.FormattableString;

namespace EdgeEeg.Reports.Page;

/// <summary>Quantities and stages as the page writes them.</summary>
public static class Words
{
    public const string Absent = "–";

    /// <summary>Such as "45 s", "12.5 min" or "7 h 05 min".</summary>
    public static string Duration(double seconds)
    {
        int minutes = (int)Math.Round(seconds / 60, MidpointRounding.AwayFromZero);
        return seconds switch
        {
            SleepStatistics.Absent => Absent,
            > 0 and < 60 => Invariant($"{seconds:0.##} s"),
            < 3600 => Invariant($"{seconds / 60:0.#} min"),
            _ => Invariant($"{minutes / 60} h {minutes % 60:00} min"),
        };
    }

    public static string Percent(double? share) => share == null ? Absent : Invariant($"{100 * share:0.0} %");

    public static double? Share(long part, long whole) => whole == 0 ? null : (double)part / whole;

    /// <summary>Such as "1 epoch" or "1,024 epochs".</summary>
    public static string Counted(long count, string noun) => Invariant($"{count:N0} {noun}{(count == 1 ? "" : "s")}");

    /// <summary>The class in report.css that holds the stage's colour.</summary>
    public static string Style(this SleepStage stage) => stage == SleepStage.Unknown ? "unknown" : stage.Name();
}
