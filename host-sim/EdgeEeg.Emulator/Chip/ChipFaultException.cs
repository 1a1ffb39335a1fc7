namespace EdgeEeg.Emulator.Chip;

/// <summary>The driver did something that the datasheet forbids or leaves undefined.</summary>
internal sealed class ChipFaultException(ChipFault fault, string message) : Exception(message)
{
    public ChipFault Fault { get; } = fault;
}
