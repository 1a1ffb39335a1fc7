namespace EdgeEeg.Emulator.Storage;

/// <summary>A FAT32 card. By default it is as a card of 8 GB is sold, on the board's SPI bus.</summary>
[Experimental("EDGEEEG001")]
public sealed record CardOptions
{
    public int ClusterBytes { get; init; } = 32 << 10;

    /// <summary>How long it takes to read or write one sector.</summary>
    public int SectorMicroseconds { get; init; } = 1000;

    public long CapacityBytes { get; init; } = 8_000_000_000;

    /// <summary>Taken by files in other folders.</summary>
    public long OccupiedBytes { get; init; }
}
