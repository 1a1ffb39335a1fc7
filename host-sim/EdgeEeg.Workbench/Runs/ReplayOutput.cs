using EdgeEeg.Ads1299;
using EdgeEeg.Emulator.Faults;

namespace EdgeEeg.Workbench.Runs;

/// <summary>What one replay writes, and what befalls the device meanwhile.</summary>
/// <param name="Folder">For the results.</param>
public sealed record ReplayOutput(string Folder)
{
    /// <summary>The epoch that the sleep report shows in close-up. Null leaves the choice to the report.</summary>
    public int? CloseupEpoch { get; init; }

    /// <summary>For the device's own recording: a folder, a .bdf file, "" for among the results, or null.</summary>
    public string? RecordPath { get; init; }

    /// <summary>What is to go wrong on the board, once that is known.</summary>
    public Func<BoardProfile, IReadOnlyList<Fault>> Faults { get; init; } = _ => [];

    /// <summary>Whether the device's clock is set again after a power cut.</summary>
    public bool HasTimeServer { get; init; }

    public TextWriter? SpiTrace { get; init; }
}
