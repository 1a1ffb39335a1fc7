namespace EdgeEeg.Formats;

/// <summary>A stretch recorded without a break. The time between two segments is a gap.</summary>
/// <param name="OnsetSeconds">On the clock, from the recording's first sample.</param>
/// <param name="DurationSeconds">Its length.</param>
/// <param name="StoredSeconds">The length of all that is stored before it.</param>
/// <param name="IsCalibration">A test signal, which is neither replayed nor converted.</param>
[Experimental("EDGEEEG001")]
public readonly record struct Segment(
    double OnsetSeconds, double DurationSeconds, double StoredSeconds = 0, bool IsCalibration = false)
{
    public double EndSeconds => OnsetSeconds + DurationSeconds;
}
