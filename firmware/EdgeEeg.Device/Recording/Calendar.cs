namespace EdgeEeg.Device.Recording;

/// <summary>Dates and milliseconds from 1970. Months and days count from 1, and times are rounded to seconds.</summary>
internal static class Calendar
{
    private const int DaySeconds = 86_400, FirstYear = 1970;

    // The start of 2100, which is the first fourth year that is no leap year.
    private const long EndMilliseconds = 4_102_444_800_000;

    /// <returns>The second of the day.</returns>
    public static int Split(long milliseconds, out int year, out int month, out int day)
    {
        long seconds = (milliseconds + 500) / 1000;
        int days = (int)(seconds / DaySeconds), years = ((4 * days) + 2) / 1461, months = 1;
        days -= DaysBefore(FirstYear + years);
        while (days >= DaysIn(FirstYear + years, months))
        {
            days -= DaysIn(FirstYear + years, months++);
        }

        year = FirstYear + years;
        month = months;
        day = days + 1;
        return (int)(seconds % DaySeconds);
    }

    public static long Milliseconds(int year, int month, int day, int secondOfDay)
    {
        long days = DaysBefore(year) + day - 1;
        for (int earlier = 1; earlier < month; earlier++)
        {
            days += DaysIn(year, earlier);
        }

        return ((days * DaySeconds) + secondOfDay) * 1000;
    }

    /// <summary>Such as 2027-01-31T23:00:00; null for a date that is negative, which stands for unknown.</summary>
    public static string? Text(long milliseconds, int offsetMinutes = 0)
    {
        if (milliseconds is < 0 or >= EndMilliseconds)
        {
            return null;
        }

        int time = Split(milliseconds + (offsetMinutes * 60_000L), out int year, out int month, out int day);
        return year.ToString() + Pair("-", month) + Pair("-", day) + Pair("T", time / 3600) + Pair(":", time / 60 % 60)
            + Pair(":", time % 60);
    }

    private static string Pair(string before, int value) => before + value.ToString("D2");

    private static int DaysBefore(int year) => (365 * (year - FirstYear)) + ((year - FirstYear + 1) / 4);

    private static int DaysIn(int year, int month) =>
        month == 2 ? (year % 4 == 0 ? 29 : 28) : 31 - ((month - 1) % 7 % 2);
}
