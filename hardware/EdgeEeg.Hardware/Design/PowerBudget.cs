namespace EdgeEeg.Hardware.Design;

internal sealed record Load(string Name, double MeanMilliamps, double PeakMilliamps, string Source);

/// <summary>
/// What the board draws. The regulators are linear, so each milliamp at a rail is one from the cell.
/// </summary>
internal sealed class PowerBudget
{
    /// <summary>What is left of a pack's rating after age, and the firmware's early stop.</summary>
    public const double UsableShare = 0.8;

    /// <summary>
    /// The most that the gauge is off near an empty cell: 7 mV from its divider and reference, 20 mV from the slope of
    /// the ESP32's converter, and an estimate of 23 mV for its noise and bends.
    /// </summary>
    public const double GaugeErrorVolts = 0.05;

    // Estimates: the pack with its protection, the fuse and Q1. The gauge sits behind them.
    private const double SourceOhms = 0.2 + 0.05 + 0.07;

    private readonly double _leastLogicVolts;

    public PowerBudget(Circuit circuit)
    {
        int chips = circuit.Parts.Count(part => part.Type == Devices.Ads1299);
        int regulators = circuit.Parts.Count(part => part.Type == Devices.PositiveRegulator);
        Tolerance logic = Supplies.Of(circuit, Rail.Logic);
        double pulls = circuit.Parts.Where(IsPull).Sum(part => 1000 * logic.Nominal / part.Type.Size);
        _leastLogicVolts = logic.Least;
        Loads =
        [
            new("ESP32, radio always listening", 112, 380, "Espressif's figures for ESP32 modules, rounded up"),
            new("Processor and PSRAM at work", 40, 40, "Estimate"),
            new("Card", 15, 100, "Estimate; cards differ widely"),
            new("Converters, analog", chips * 2 * 7.14, chips * 2 * 7.14,
                "Datasheet: 7.14 mA a chip, drawn once for each rail"),
            new("Converters, digital", chips, chips, "Datasheet"),
            new("Pull resistors", pulls / 2, pulls, "The circuit, with half of them conducting"),
            new("Positive regulators", regulators * 2.1, regulators * 4, "Datasheet of their 2 A twin, the TPS7A92"),
            new("Light, negative supply and dividers", 4, 4, "Estimate"),
        ];
    }

    public IReadOnlyList<Load> Loads { get; }

    public double MeanMilliamps => Loads.Sum(load => load.MeanMilliamps);

    public double PeakMilliamps => Loads.Sum(load => load.PeakMilliamps);

    public double MilliampHoursFor(double hours) => MeanMilliamps * hours / UsableShare;

    /// <summary>
    /// The 3.3 V rail with every peak at once and no help from capacitors, given the voltage at the gauge.
    /// </summary>
    public double LogicVoltsInBurst(double cellVolts)
    {
        double regulatorOhms = 2 * Supplies.Regulators[Devices.PositiveRegulator].DropoutOhms;
        double dropMillivolts = ((PeakMilliamps - MeanMilliamps) * SourceOhms) + (PeakMilliamps * regulatorOhms);
        return Math.Min(_leastLogicVolts, cellVolts - (dropMillivolts / 1000));
    }

    private static bool IsPull(Part part) => part.Type == Passives.R10k && part.Nets.Values.Any(Rail.Is);
}
