namespace EdgeEeg.Hardware.Design;

/// <summary>
/// The one source of the circuit. The netlist, the pictures, the parts list and the simulations come from it.
/// </summary>
internal static class ReferenceBoard
{
    public const string Name = "EdgeEeg reference board";
    public const string FirstConverter = "U1", SecondConverter = "U2", Processor = "U3", Electrodes = "J1";

    public static Circuit Build()
    {
        var circuit = new Circuit();
        InputSheet.AddTo(circuit);
        ConverterSheet.AddTo(circuit, first: true);
        ConverterSheet.AddTo(circuit, first: false);
        ProcessorSheet.AddTo(circuit);
        PowerSheet.AddTo(circuit);
        AnalogSupplySheet.AddTo(circuit);
        return circuit;
    }
}
