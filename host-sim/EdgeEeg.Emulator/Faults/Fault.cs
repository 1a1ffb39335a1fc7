namespace EdgeEeg.Emulator.Faults;

[Experimental("EDGEEEG001")]
public enum FaultKind
{
    LeadOff,
    Impedance,
    ElectrodePop,
    Mains,
    ClockDrift,
    CorruptFrames,
    LostFrames,
    ChipReset,
    SlowCard,
    FullCard,
    RemovedCard,
    SectorTime,
    LowBattery,
    PowerCut,
}

/// <summary>One thing to go wrong. Times are true seconds from the signal's first frame.</summary>
[Experimental("EDGEEEG001")]
public sealed record Fault(FaultKind Kind)
{
    public double At { get; init; }

    public double For { get; init; } = double.PositiveInfinity;

    public double Every { get; init; } = double.PositiveInfinity;

    /// <summary>It does not begin again from here on.</summary>
    public double Until { get; init; } = double.PositiveInfinity;

    /// <summary>A mask of the board's inputs, as an electrode source numbers them.</summary>
    public int Inputs { get; init; }

    /// <summary>Microvolts, kilohms, frames, percent or milliseconds, as the kind has it.</summary>
    public double Size { get; init; }

    public double Hz { get; init; }

    public int Chip { get; init; }

    public int ClusterKilobytes { get; init; }

    /// <summary>Whether it would go unnoticed while nothing is recorded.</summary>
    public bool NeedsRecording =>
        Kind is FaultKind.SlowCard or FaultKind.FullCard or FaultKind.RemovedCard or FaultKind.SectorTime;

    /// <summary>When it last began, or NaN if it has not yet.</summary>
    public double LatestOnset(double seconds) =>
        seconds < At ? double.NaN
        : double.IsInfinity(Every) ? At
        : At + (Every * Math.Min(Math.Floor((seconds - At) / Every), Math.Ceiling((Until - At) / Every) - 1));

    public bool IsActive(double seconds) => seconds - LatestOnset(seconds) < For;
}

/// <summary>The board has lost its power. Whatever the firmware held in memory is gone.</summary>
[Experimental("EDGEEEG001")]
public sealed class PowerCutException() : Exception("The power was cut.");
