namespace EdgeEeg.Ads1299;

/// <summary>Work that cannot wait for a long loop to end.</summary>
[Experimental("EDGEEEG001")]
public interface IPollable
{
    /// <summary>Does what is due, and returns at once if nothing is.</summary>
    void Poll();
}
