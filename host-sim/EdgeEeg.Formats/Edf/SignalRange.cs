namespace EdgeEeg.Formats.Edf;

/// <summary>The physical and digital limits with which a channel is written.</summary>
/// <param name="Low">The value of <paramref name="StoredLow"/>.</param>
/// <param name="High">
/// The value of <paramref name="StoredHigh"/>; below <paramref name="Low"/> for a negative gain.
/// </param>
/// <param name="StoredLow">The digital minimum.</param>
/// <param name="StoredHigh">The digital maximum.</param>
internal readonly record struct SignalRange(double Low, double High, int StoredLow, int StoredHigh)
{
    public Scaling Scaling => Scaling.Through(StoredLow, Low, StoredHigh, High);

    /// <summary>What is held until a channel has its first value.</summary>
    public int StoredMiddle => (StoredLow + StoredHigh) / 2;

    /// <summary>
    /// The source's own limits where they can be kept, which loses nothing; else the tightest that fit.
    /// </summary>
    /// <returns>Null for values that no header can hold.</returns>
    public static SignalRange? For(Channel channel, ChannelStatistics statistics, int sampleBytes)
    {
        int highest = (1 << ((8 * sampleBytes) - 1)) - 1;
        var (min, max) = statistics.Count > 0 ? (statistics.Min, statistics.Max) : (0, 0);
        if (channel.EdfRange is { } own && own.StoredLow >= -highest - 1 && own.StoredHigh <= highest
            && own.StoredLow < own.StoredHigh
            && EdfField.Round(own.Low) == own.Low && EdfField.Round(own.High) == own.High && own.Holds(min)
            && own.Holds(max))
        {
            return own;
        }

        double low = EdfField.Round(min, MidpointRounding.ToNegativeInfinity);
        double high = EdfField.Round(max, MidpointRounding.ToPositiveInfinity);
        high = high == low ? EdfField.Round(low + 1) : high;
        return low < high ? new SignalRange(low, high, -highest - 1, highest) : null;
    }

    private bool Holds(double value) => Math.Round((value - Scaling.Offset) / Scaling.Gain) is var stored
        && stored >= StoredLow && stored <= StoredHigh;
}
