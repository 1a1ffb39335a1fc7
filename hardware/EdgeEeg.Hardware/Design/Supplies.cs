namespace EdgeEeg.Hardware.Design;

internal readonly record struct Tolerance(double Least, double Nominal, double Most);

/// <summary>A linear regulator's figures. A negative one has a negative reference.</summary>
/// <param name="ReferenceVolts">What it holds its FB pin at, or its output if it has no such pin.</param>
/// <param name="Accuracy">As a share of the output.</param>
/// <param name="DropoutOhms">Its resistance when fully on.</param>
/// <param name="LimitAmps">Assumed: the datasheets' figures were not seen.</param>
internal sealed record Regulator(double ReferenceVolts, double Accuracy, double DropoutOhms, double LimitAmps);

/// <summary>The rails and thresholds in volts, from the parts' limits and the circuit's dividers.</summary>
internal static class Supplies
{
    public const double FullCellVolts = 4.2;

    /// <summary>The TPS3808G01's threshold, and that of the TPS3808G30 that holds the module in reset.</summary>
    public const double CutOffSenseVolts = 0.405, ResetVolts = 2.79, SupervisorAccuracy = 0.02;

    /// <summary>TI gives 2 % for the TPS723 family. The adjustable one is allowed more here.</summary>
    public static IReadOnlyDictionary<PartType, Regulator> Regulators { get; } = new Dictionary<PartType, Regulator>
    {
        [Devices.PositiveRegulator] = new(0.8, 0.01, 0.2, 2),
        [Devices.NegativeRegulator] = new(-1.186, 0.03, 1.4, 0.4),
        [Devices.AvssRegulator] = new(-2.5, 0.02, 1.4, 0.4),
    };

    /// <summary>How far a regulator's output lies from ground, on either side.</summary>
    public static Tolerance Of(Circuit circuit, string rail)
    {
        Part part = circuit.Parts.Single(part => Regulators.ContainsKey(part.Type) && part.NetOf("OUT") == rail);
        Regulator regulator = Regulators[part.Type];
        double ratio = part.Has("FB")
            ? circuit.Ohms(rail, part.NetOf("FB")) / circuit.Ohms(part.NetOf("FB"), Rail.Ground)
            : 0;
        return Divided(Math.Abs(regulator.ReferenceVolts), regulator.Accuracy, ratio);
    }

    /// <summary>The falling cell's voltage at which the board switches off.</summary>
    public static Tolerance CutOff(Circuit circuit)
    {
        double feedback = circuit.Ohms(PowerSheet.Switched, PowerSheet.Run)
            + circuit.Ohms(PowerSheet.Run, PowerSheet.CutOffSense);
        double top = Parallel(circuit.Ohms(PowerSheet.Switched, PowerSheet.CutOffSense), feedback);
        return Divided(CutOffSenseVolts, SupervisorAccuracy, top / circuit.Ohms(PowerSheet.CutOffSense, Rail.Ground));
    }

    /// <summary>The voltage that the cell needs to switch the board on.</summary>
    public static Tolerance CutIn(Circuit circuit)
    {
        double bottom = Parallel(
            circuit.Ohms(PowerSheet.CutOffSense, Rail.Ground), circuit.Ohms(PowerSheet.CutOffSense, PowerSheet.Run));
        return Divided(
            CutOffSenseVolts, SupervisorAccuracy, circuit.Ohms(PowerSheet.Switched, PowerSheet.CutOffSense) / bottom);
    }

    private static double Parallel(double one, double other) => one * other / (one + other);

    private static Tolerance Divided(double reference, double accuracy, double ratio)
    {
        const double Spread = (1 + Passives.PreciseError) / (1 - Passives.PreciseError);
        return new(
            reference * (1 - accuracy) * (1 + (ratio / Spread)), reference * (1 + ratio),
            reference * (1 + accuracy) * (1 + (ratio * Spread)));
    }
}
