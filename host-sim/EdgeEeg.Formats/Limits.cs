namespace EdgeEeg.Formats;

/// <summary>Bounds well above real use, checked before anything is allocated on a file's say-so.</summary>
[Experimental("EDGEEEG001")]
public static class Limits
{
    public const int Channels = 1024;

    /// <summary>The channels, and room for times and markers.</summary>
    public const int Columns = Channels + 16;

    public const int Days = 31;
    public const double Seconds = Days * 86_400.0;
    public const double RateHz = 1_000_000;
    public const int RecordBytes = 16 << 20;
    public const int LineBytes = 2 << 20;
    public const int Markers = 500_000;
    public const int MarkerCharacters = 16 << 20;
    public const int Segments = 500_000;

    public static void CheckChannels(string path, long count)
    {
        if (count > Channels)
        {
            throw new InputException(path, $"has {count} channels, and the limit is {Channels}; export fewer");
        }
    }

    public static void CheckSeconds(string path, double seconds)
    {
        if (!(seconds <= Seconds))
        {
            throw new InputException(path, $"spans more than the limit of {Days} days; check its times, or split it");
        }
    }

    public static void CheckSegments(string path, int count)
    {
        if (count > Segments)
        {
            throw new InputException(path, $"has more than the limit of {Segments} gaps; check its times");
        }
    }

    public static void CheckRate(string path, double rateHz)
    {
        if (!(rateHz > 0 && rateHz <= RateHz))
        {
            throw new InputException(path, "has a sampling rate that is not between 0 and 1 MHz; export it again");
        }
    }
}
