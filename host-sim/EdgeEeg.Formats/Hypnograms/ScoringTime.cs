using System.Globalization;
using System.Text.RegularExpressions;
using EdgeEeg.Formats.Text;

namespace EdgeEeg.Formats.Hypnograms;

internal enum TimeKind
{
    /// <summary>A bare number, in the unit of its column.</summary>
    Number,
    Elapsed,
    Clock,

    /// <summary>A bare h:mm:ss.</summary>
    ClockOrElapsed,
}

/// <summary>A time as scoring programs write it.</summary>
/// <param name="Seconds">From the start, or from midnight.</param>
/// <param name="Day">The number of its date, read day first. Null if it has no valid one.</param>
/// <param name="OtherDay">The same, read month first.</param>
internal readonly partial record struct ScoringTime(
    double Seconds, TimeKind Kind, int? Day = null, int? OtherDay = null)
{
    /// <summary>EDF's years of two digits begin with 1985.</summary>
    private const int FirstShortYear = 85;

    public bool MayBeClock => Kind is TimeKind.Clock or TimeKind.ClockOrElapsed;

    public IEnumerable<int> Days => new[] { Day, OtherDay }.OfType<int>();

    public static ScoringTime Of(DateTime moment) =>
        new(moment.TimeOfDay.TotalSeconds, TimeKind.Clock, DateOnly.FromDateTime(moment).DayNumber);

    /// <summary>Null for a cell that is no time. An impossible date leaves the time of day.</summary>
    public static ScoringTime? Parse(string? cell)
    {
        if (cell is not { Length: > 0 and <= Numbers.LongestCell })
        {
            return null;
        }

        if (Numbers.Parse(cell) is double number)
        {
            return double.IsFinite(number) ? new ScoringTime(number, TimeKind.Number) : null;
        }

        if (Pattern().Match(cell) is not { Success: true } match)
        {
            return null;
        }

        double Part(string name) => Numbers.Parse(match.Groups[name].Value) ?? 0;
        bool Has(string name) => match.Groups[name].Success;

        if (Part("m") >= 60 || Part("s") >= 61 || (!Has("s") && !Has("half") && !Has("a")))
        {
            return null;
        }

        double hours = Has("half") ? (Part("h") % 12) + (match.Groups["half"].Value is "p" or "P" ? 12 : 0) : Part("h");
        double seconds = (hours * 3600) + (Part("m") * 60) + Part("s");
        if (!Has("a"))
        {
            return new ScoringTime(
                seconds, Has("elapsed") ? TimeKind.Elapsed : Has("half") ? TimeKind.Clock : TimeKind.ClockOrElapsed);
        }

        int first = (int)Part("a"), last = (int)Part("c");
        int middle = DateTime.TryParseExact(
            match.Groups["b"].Value, "MMM", CultureInfo.InvariantCulture, default, out DateTime named)
            ? named.Month
            : (int)Part("b");
        int year = last >= 100 ? last : last + (last >= FirstShortYear ? 1900 : 2000);

        // MNE dates the annotations of a recording without a start so.
        return (first, middle, last) == (1970, 1, 1) ? new ScoringTime(seconds, TimeKind.Elapsed)
            : match.Groups["a"].Length == 4 ? new ScoringTime(seconds, TimeKind.Clock, DayOf(first, middle, last))
            : new ScoringTime(seconds, TimeKind.Clock, DayOf(year, middle, first), DayOf(year, first, middle));
    }

    /// <summary>Seconds after an earlier time: by their dates, or else on the day that is nearest.</summary>
    public double Since(ScoringTime earlier)
    {
        double seconds = Seconds - earlier.Seconds;
        int? days = new[] { Day - earlier.Day, OtherDay - earlier.OtherDay }
            .Where(count => count is >= -Limits.Days and <= Limits.Days).MinBy(count => Math.Abs(count!.Value));

        // Some programs keep the evening's date after midnight.
        return days is null or 0
            ? Math.IEEERemainder(seconds, ClockTime.DaySeconds)
            : seconds + (days.Value * ClockTime.DaySeconds);
    }

    private static int? DayOf(int year, int month, int day) =>
        year > 0 && month is >= 1 and <= 12 && day >= 1 && day <= DateTime.DaysInMonth(year, month)
            ? new DateOnly(year, month, day).DayNumber
            : null;

    [GeneratedRegex(
        @"^(?:(?<elapsed>0\+|0 days )|(?<a>[0-9]{1,4})[-./ ](?<b>[0-9]{1,2}|[a-z]{3})[-./ ](?<c>[0-9]{1,4})[-t,\s]+)?"
        + @"(?<h>[0-9]{1,3})[:.](?<m>[0-9]{2})(?:[:.](?<s>[0-9]{2}(?:[.,][0-9]+)?))?"
        + @"\s*(?:(?<half>[ap])\.?\s?m\.?|z|[-+][0-9]{2}:?[0-9]{2})?$",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Pattern();
}
