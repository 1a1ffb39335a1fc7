using System.Globalization;

namespace EdgeEeg.Workbench.Runs;

/// <summary>A time as a user gives it.</summary>
/// <param name="Text">As typed.</param>
/// <param name="Seconds">From the first sample, or from midnight.</param>
/// <param name="IsTimeOfDay">Which of the two.</param>
public sealed record LightsTime(string Text, double Seconds, bool IsTimeOfDay)
{
    private static readonly string[] ClockFormats =
        ["H:mm", "H:mm:ss", "H:mm:ss.FFF", "h:mm tt", "h:mmtt", "h:mm:ss tt", "h:mm:sstt"];

    /// <summary>Null if it is neither seconds nor a time of day.</summary>
    public static LightsTime? Parse(string text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double seconds)
            ? double.IsFinite(seconds) && seconds >= 0 ? new LightsTime(text, seconds, false) : null
            : TimeOnly.TryParseExact(text.Trim(), ClockFormats, CultureInfo.InvariantCulture, default, out var time)
                ? new LightsTime(text, time.ToTimeSpan().TotalSeconds, true)
                : null;
}
