namespace EdgeEeg.Reports.Warnings;

/// <summary>The words by which a warning says that it puts the whole recording in doubt.</summary>
public static class Doubts
{
    public const string HighPassed = "The signal seems to have been through a high-pass filter of 1 Hz or more.";

    public const string LowPassed =
        "The signal seems to have been through a low-pass filter under 30 Hz, or was sampled too slowly.";

    public const string ShortNight = "The recording is too short to stage well";
    public const string StatedFilter = "Stages read through that are unreliable.";
    public const string WrongUnit = "if its unit is wrong, give the right one with --unit.";

    private static readonly string[] All = [WrongUnit, StatedFilter, HighPassed, LowPassed, ShortNight];

    /// <summary>The first sentence of each such warning.</summary>
    internal static IEnumerable<string> Among(IEnumerable<string> warnings) =>
        from warning in warnings.Distinct()
        where All.Any(warning.Contains)
        select $"{warning.Split(". ")[0].TrimEnd('.')}.";
}
