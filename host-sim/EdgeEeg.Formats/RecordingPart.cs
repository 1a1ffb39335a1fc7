namespace EdgeEeg.Formats;

/// <summary>Where one file lies on the time line of a joined recording.</summary>
/// <param name="Path">The file as the user named it.</param>
/// <param name="OnsetSeconds">From the recording's first sample.</param>
/// <param name="DurationSeconds">Its own gaps included.</param>
/// <param name="FollowsUnknownGap">Whether the gap before it is only a stand-in, so that it truly began later.</param>
[Experimental("EDGEEEG001")]
public sealed record RecordingPart(string Path, double OnsetSeconds, double DurationSeconds, bool FollowsUnknownGap)
{
    /// <summary>In a device's file, a mask of the channels that failed the self-test before this part.</summary>
    public int BrokenChannels { get; init; }
}
