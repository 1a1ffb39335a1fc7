namespace EdgeEeg.Formats;

/// <summary>An annotation, event or trigger, timed on the clock from the recording's first sample.</summary>
[Experimental("EDGEEEG001")]
public readonly record struct Marker(double OnsetSeconds, double DurationSeconds, string Text)
{
    /// <summary>The same marker on a clock whose second lasts this long.</summary>
    public Marker InUnitsOf(double seconds) => new(OnsetSeconds / seconds, DurationSeconds / seconds, Text);
}
