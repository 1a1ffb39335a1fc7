namespace EdgeEeg.Reports;

/// <summary>What the driver counted over the whole run.</summary>
/// <param name="Frames">All frames that were due, received or not.</param>
/// <param name="LostFrames">Those that never reached the analysis.</param>
/// <param name="CorruptFrames">Those read with a wrong status word.</param>
/// <param name="Restarts">How often the chips had to be set up again.</param>
public sealed record AcquisitionTotals(long Frames, long LostFrames, long CorruptFrames, int Restarts);
