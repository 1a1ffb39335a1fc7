namespace EdgeEeg.Formats.Hypnograms;

/// <summary>A scorer's stage. AASM's N1 and N2 are S1 and S2; its N3 is S3 and S4 undivided.</summary>
[Experimental("EDGEEEG001")]
public enum ScoredStage
{
    Wake,
    S1,
    S2,
    S3,
    S4,
    N3,
    Rem,

    /// <summary>Also movement time.</summary>
    Unscored,
}
