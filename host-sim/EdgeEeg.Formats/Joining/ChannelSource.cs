using EdgeEeg.Formats.Edf;

namespace EdgeEeg.Formats.Joining;

/// <summary>How a part's channel becomes a stretch of a joined one.</summary>
/// <param name="Channel">Its place in the part.</param>
/// <param name="Step">Its samples for each joined one. Unless it is 1, single ones are dropped or repeated.</param>
/// <param name="Factor">From its unit to the joined one's.</param>
internal sealed record ChannelSource(int Channel, double Step, double Factor)
{
    /// <summary>Set where the device had another gain or polarity in this part.</summary>
    public (SignalRange Own, SignalRange Joined)? Ranges { get; init; }

    /// <summary>The part's sample that stands for a joined one, both counted from the part's start.</summary>
    public long SampleAt(long joined) => (long)((joined + JoinedRecording.WholeSlack) * Step);

    /// <summary>An electrode that is off or railed is known by its code, so the range keeps its ends.</summary>
    public double Convert(double value)
    {
        if (Ranges is not var (own, joined))
        {
            return value * Factor;
        }

        double code = Math.Round((value - own.Scaling.Offset) / own.Scaling.Gain);
        return code == own.StoredHigh ? joined.High : code == own.StoredLow ? joined.Low : value;
    }
}
