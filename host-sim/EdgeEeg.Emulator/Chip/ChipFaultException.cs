namespace EdgeEeg.Emulator.Chip;

/// <summary>The driver did something that the datasheet forbids or leaves undefined. The message says what.</summary>
public sealed class ChipFaultException : Exception
{
    internal ChipFaultException(ChipFault fault, string message)
        : base(message) => Fault = fault;

    internal ChipFault Fault { get; }
}
