namespace EdgeEeg.Emulator.Board;

/// <summary>How an emulated board differs from an ideal one.</summary>
public sealed class BoardOptions
{
    /// <summary>Which part is fitted: 4 for the ADS1299-4, 6 for the ADS1299-6, or 8.</summary>
    public int ChannelsPerChip { get; init; } = 8;

    /// <summary>Chooses the noise.</summary>
    public int Seed { get; init; }

    /// <summary>Whether the amplifiers add the datasheet's noise.</summary>
    public bool Noise { get; init; } = true;

    /// <summary>How much too fast the chips' clock runs: at 0.005 they convert 251.25 times a second.</summary>
    public double ClockError { get; init; }

    /// <summary>Added to every electrode that is on the skin.</summary>
    public double ElectrodeOffsetMicrovolts { get; init; }
}
