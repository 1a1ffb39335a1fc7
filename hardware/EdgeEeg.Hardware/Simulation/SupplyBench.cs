using System.Text;
using EdgeEeg.Hardware.Design;

namespace EdgeEeg.Hardware.Simulation;

internal enum FailureMode
{
    /// <summary>A chip passes its input.</summary>
    Short,

    /// <summary>A chip does nothing.</summary>
    Open,
}

internal sealed record Failure(Part Part, FailureMode Mode)
{
    public override string ToString() => $"{Part.Reference} {Part.Type.Value}: {Mode}";
}

/// <summary>The rails over time: both supply sheets, and every capacitor that other sheets put on the rails.</summary>
/// <remarks>
/// Every regulator is at the top of its tolerance. It is 10 °C, since the clamps hold less well in the cold. The
/// converters draw their full current even while they would be powered down.
/// </remarks>
internal sealed class SupplyBench
{
    public const double CycleSeconds = 2.2;

    private const double ShortOhms = 0.1, PackOhms = 0.2, FuseOhms = 0.05, FerriteOhms = 0.38;
    private const double LogicLoadOhms = 18, AnalogLoadAmps = 2 * 7.14e-3;

    // Assumed: what a 6.3 V ceramic keeps at these voltages.
    private const double Derating = 0.6;

    private readonly Circuit _circuit;
    private readonly Part[] _parts;

    public SupplyBench(Circuit circuit)
    {
        _circuit = circuit;
        _parts =
        [
            .. circuit.Sheets.SelectMany(sheet => sheet.Parts.Where(part =>
                sheet.Title is PowerSheet.Title or AnalogSupplySheet.Title
                || (part.Type.Glyph == Glyph.Capacitor && part.Nets.Values.All(Rail.Is)))),
        ];
    }

    /// <summary>A part that is shorted from the start, as a second failure.</summary>
    public Part? Bypassed { get; init; }

    /// <summary>Each part shorted and open. Of equal parts side by side, one stands for all.</summary>
    public IEnumerable<Failure> SingleFailures() =>
        _parts.Where(part => part.Type != Devices.BatteryHeader)
            .DistinctBy(part => (part.Type, string.Join(' ', part.Nets.Values)))
            .SelectMany(part => Enum.GetValues<FailureMode>().Select(mode => new Failure(part, mode)));

    /// <summary>
    /// Switches on, lets the part fail within 10 µs, switches off, and then on and off again with the failed part.
    /// Prints the least, most and running volts of DVDD, AVDD, AVSS and the span between the last two.
    /// </summary>
    public string Cycle(Failure? failure, double cellVolts = Supplies.FullCellVolts) => Build(
        failure, Invariant($"pwl(0 0 1m {cellVolts})"), "pwl(0 0 2m 0 3m 1 .6 1 .601 0 1.2 0 1.201 1 1.7 1 1.701 0)",
        [
            Invariant($"tran 10m {CycleSeconds} 0 10m uic"),
            $"let dvdd = v({Node(Rail.Logic)})", $"let avdd = v({Node(Rail.Avdd)})",
            $"let avss = v({Node(Rail.Avss)})", "let span = avdd-avss",
            .. ((string[])["dvdd", "avdd", "avss", "span"]).SelectMany(name => (string[])
            [
                $"let least_{name} = vecmin({name})", $"let most_{name} = vecmax({name})",
                $"print least_{name} most_{name}", $"meas tran running_{name} find {name} at=0.49",
            ]),
            "let seconds = vecmax(time)", "print seconds",
        ]);

    /// <summary>
    /// Drains the cell slowly and charges it again. Prints the board's VBAT when it goes off, and on again.
    /// </summary>
    public string Drain() => Build(
        null, Invariant($"pwl(0 0 1m {Supplies.FullCellVolts} 1 {Supplies.FullCellVolts} 2 3.5 52 3 132 3.8)"), "1",
        [
            "tran 50m 132 0 50m uic",
            $"meas tran off find v({Node(Rail.Cell)}) when v({Node(PowerSheet.Run)})=2 fall=1",
            $"meas tran on find v({Node(Rail.Cell)}) when v({Node(PowerSheet.Run)})=0.5 rise=last",
        ]);

    private static string Node(string? net) =>
        net == Rail.Ground ? "0" : $"n_{net!.Replace("+", "", StringComparison.Ordinal)}";

    // A conductance that moves by decades as the node goes from 0 to 1 V, which the solver follows more easily.
    private static string Contact(string name, string from, string to, string closed) =>
        Invariant($"B{name} {from} {to} i=v({from},{to})*exp(-25*(1-{closed}))/{ShortOhms}");

    private string Build(Failure? failure, string cell, string powerSwitch, string[] commands)
    {
        var text = new StringBuilder($"{ReferenceBoard.Name}\n{SupplyModels.Library}\n");
        string avdd = Node(Rail.Avdd), avss = Node(Rail.Avss);
        string[] lines =
        [
            ".options temp=10 rshunt=1e9 cshunt=1e-10 method=gear abstol=1e-9 vntol=1e-5",
            $"Vcell cell 0 {cell}", $"Vswitch switch 0 {powerSwitch}", "Vfailed failed 0 pwl(0 0 0.5 0 0.50001 1)",
            Invariant($"Rlogic {Node(Rail.Logic)} 0 {LogicLoadOhms}"),
            Invariant($"Banalog {avdd} {avss} i={AnalogLoadAmps}*tanh(v({avdd},{avss}))"),
            .. _parts.SelectMany(part => Elements(part, part == failure?.Part ? failure.Mode : null)),
            ".control", .. commands, "quit", ".endc", ".end", "",
        ];
        return text.AppendJoin('\n', lines).ToString();
    }

    private IEnumerable<string> Elements(Part part, FailureMode? mode)
    {
        Dictionary<string, string> nodes = part.Type.Pins.Where(pin => part.Nets[pin] != null)
            .DistinctBy(pin => pin.Name).ToDictionary(pin => pin.Name, pin => Node(part.Nets[pin]));
        (string from, string to) = SupplyModels.PathThrough(part) ?? (part.Type.Pins[0].Name, part.Type.Pins[1].Name);
        bool isChip = part.Type.Prefix == "U";
        if (mode == FailureMode.Short || part == Bypassed)
        {
            string closed = part == Bypassed ? "1" : "v(failed)";
            yield return Contact($"short{part.Reference}", nodes[from], nodes[to], closed);
        }
        else if (mode == FailureMode.Open && !isChip)
        {
            yield return Contact("open", nodes[from], "broken", "(1-v(failed))");
            nodes[from] = "broken";
        }

        yield return Element(part, nodes, dead: mode == FailureMode.Open ? "failed" : "0");
    }

    private string Element(Part part, Dictionary<string, string> nodes, string dead)
    {
        PartType type = part.Type;
        string name = part.Reference;
        string At(params string[] pins) => string.Join(' ', pins.Select(pin => nodes[pin]));
        if (Supplies.Regulators.TryGetValue(type, out Regulator? regulator))
        {
            Tolerance output = Supplies.Of(_circuit, part.NetOf("OUT")!);
            double reference = regulator.ReferenceVolts * output.Most / output.Nominal;
            string pins = At("IN", "OUT", part.Has("FB") ? "FB" : "OUT", "EN");
            string model = reference > 0 ? $"{At("NR_SS")} {dead} positive" : $"{dead} negative";
            return Invariant(
                $"X{name} {pins} {model} ref={reference} ohms={regulator.DropoutOhms} amps={regulator.LimitAmps}");
        }

        return type.Glyph switch
        {
            Glyph.Resistor or Glyph.Capacitor =>
                Invariant($"{name} {At("1", "2")} {type.Size * (type == Passives.C100u ? Derating : 1)}"),
            Glyph.Ferrite => Invariant($"R{name} {At("1", "2")} {FerriteOhms}"),
            Glyph.Fuse => Invariant($"R{name} {At("1", "2")} {FuseOhms}"),
            Glyph.Diode => $"{name} {At("A", "K")} schottky",
            _ when type == Devices.ChargePump => $"X{name} {At("IN", "OUT")} {dead} pump",
            _ when type == Devices.CellSupervisor => $"X{name} {At("VDD", "SENSE", "RESET")} {dead} supervisor",
            _ when type == Devices.Npn => $"{name} {At("C", "B", "E")} npn",
            _ when type == Devices.PChannelFet => $"M{name} {At("D", "G", "S", "S")} pfet",
            _ when type == Devices.SlideSwitch => Contact(name, nodes["ON"], nodes["COM"], "v(switch)"),
            _ when type == Devices.BatteryHeader => Invariant($"Rpack cell {At("+")} {PackOhms}"),
            _ => throw new NotSupportedException($"{name} has no model."),
        };
    }
}
