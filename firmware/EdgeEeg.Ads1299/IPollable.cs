namespace EdgeEeg.Ads1299;

/// <summary>Work that cannot wait for a long loop to end.</summary>
internal interface IPollable
{
    /// <summary>Does what is due, and returns at once if nothing is.</summary>
    void Poll();
}
