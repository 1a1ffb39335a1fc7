namespace EdgeEeg.Formats;

/// <summary>What the user knows about a file that does not say it itself.</summary>
[Experimental("EDGEEEG001")]
public sealed record ReadOptions(double? RateHz = null, string? Unit = null);
