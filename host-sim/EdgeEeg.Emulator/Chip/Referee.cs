namespace EdgeEeg.Emulator.Chip;

/// <summary>Decides whether a misuse of one chip stops the run or is only noted.</summary>
/// <param name="warnings">Gets each warning once, so that it does not grow with the night.</param>
internal sealed class Referee(string chipName, List<string> warnings)
{
    private readonly HashSet<string> _said = [];

    /// <summary>
    /// Set while the hardware is broken behind the driver's back. Rules that it could keep only by knowing the chip's
    /// state then give warnings. The others still throw.
    /// </summary>
    public bool DriverIsBlind { get; set; }

    public ChipFaultException Fault(ChipFault fault, string what) => new(fault, Sentence(what));

    /// <summary>Reports a broken rule that depends on the chip's state. Returns only if the driver is blind.</summary>
    public void FaultUnlessBlind(ChipFault fault, string what)
    {
        if (!DriverIsBlind)
        {
            throw Fault(fault, what);
        }

        Warn(what);
    }

    public void Warn(string what)
    {
        if (_said.Add(what))
        {
            warnings.Add(Sentence(what));
        }
    }

    private string Sentence(string what) => $"{chipName}: {what}.";
}
