namespace EdgeEeg.Formats.Edf;

/// <summary>One signal of an EDF or BDF header.</summary>
/// <param name="Label">Trimmed.</param>
/// <param name="Unit">Trimmed; empty if the signal has no usable scale.</param>
/// <param name="Scaling">From the physical and digital limits.</param>
/// <param name="Samples">In each record.</param>
/// <param name="Offset">Of its first byte in a record.</param>
internal sealed record EdfSignal(string Label, string Unit, Scaling Scaling, int Samples, int Offset)
{
    public string Transducer { get; init; } = "";

    public string Prefiltering { get; init; } = "";

    /// <summary>The limits as stated, if they are usable.</summary>
    public SignalRange? Range { get; init; }

    public bool IsAnnotations => Label.ToUpperInvariant() is "EDF ANNOTATIONS" or "BDF ANNOTATIONS";

    /// <summary>BioSemi's trigger line: the low 16 bits are the trigger, the top 8 the amplifier's state.</summary>
    public bool IsStatus => Label.Equals("Status", StringComparison.OrdinalIgnoreCase);
}
