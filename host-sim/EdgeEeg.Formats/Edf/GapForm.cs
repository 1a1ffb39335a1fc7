namespace EdgeEeg.Formats.Edf;

/// <summary>How a recording's gaps are written.</summary>
[Experimental("EDGEEEG001")]
public enum GapForm
{
    /// <summary>Continuous, with the last values held and annotated. Our reader makes them gaps again.</summary>
    Marked,

    /// <summary>The same, but every reader takes the held values for signal.</summary>
    Filled,

    /// <summary>EDF+D, which has no records in a gap. EDFlib refuses it, and MNE closes the gaps up.</summary>
    Kept,
}
