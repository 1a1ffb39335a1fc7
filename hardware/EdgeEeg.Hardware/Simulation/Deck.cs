using System.Text;
using EdgeEeg.Hardware.Design;

namespace EdgeEeg.Hardware.Simulation;

/// <summary>
/// The start of every ngspice input: the input sheet's own parts, and what the converters' pins load them with.
/// </summary>
/// <remarks>Node 0 is the board's ground. The diodes are generic silicon, not the makers' models.</remarks>
internal sealed class Deck
{
    private readonly StringBuilder _text = new();

    public Deck(Circuit circuit, double avddVolts, double avssVolts)
    {
        Parts = [.. circuit.Sheets[0].Parts.Where(part => part.Type.Glyph != Glyph.Box)];
        Converters = [.. circuit.Parts.Where(part => part.Type == Devices.Ads1299)];
        Add($"{ReferenceBoard.Name}");
        Add($".model clamp d(is=1e-14 n=1.1 cjo=2p)");
        Add($".model pin d(is=1e-14)");
        Add($"Vavdd {Rail.Avdd} 0 {avddVolts}");
        Add($"Vavss {Rail.Avss} 0 {avssVolts}");
        foreach (Part part in Parts)
        {
            AddPart(part);
        }

        // Datasheet 7.5: 20 pF and 1 GΩ. 7.1: diodes to the rails.
        foreach (Part chip in Converters)
        {
            foreach (Pin pin in chip.Type.Pins.Where(pin => pin.Name.StartsWith("IN", StringComparison.Ordinal)))
            {
                string name = chip.Reference + pin.Name, net = chip.Nets[pin]!;
                Add($"C{name} {net} 0 20p");
                Add($"R{name} {net} 0 1g");
                Add($"D{name}up {net} {Rail.Avdd} pin");
                Add($"D{name}down {Rail.Avss} {net} pin");
            }
        }
    }

    public IReadOnlyList<Part> Parts { get; }

    public IReadOnlyList<Part> Converters { get; }

    public static string NodeOf(string? net) => net switch
    {
        Rail.Ground => "0",
        Rail.Logic => "logic",
        _ => net!,
    };

    /// <summary>The nets on a converter's eight P or N pins.</summary>
    public static string[] Inputs(Part chip, char side) =>
        [.. Enumerable.Range(1, 8).Select(channel => chip.NetOf(Invariant($"IN{channel}{side}"))!)];

    public void Add(FormattableString line) => _text.Append(Invariant(line)).Append('\n');

    /// <summary>The whole input, with commands that print their results as "name = value".</summary>
    public string Run(IEnumerable<string> commands) =>
        $"{_text}.control\n{string.Join('\n', commands)}\nquit\n.endc\n.end\n";

    private void AddPart(Part part)
    {
        string[] nodes = [.. part.Type.Pins.Select(pin => NodeOf(part.Nets[pin]))];
        switch (part.Type.Glyph)
        {
            case Glyph.Resistor or Glyph.Capacitor:
                Add($"{part.Reference} {nodes[0]} {nodes[1]} {part.Type.Size}");
                break;
            case Glyph.Clamp:
                Add($"{part.Reference}down {nodes[0]} {nodes[2]} clamp");
                Add($"{part.Reference}up {nodes[2]} {nodes[1]} clamp");
                break;
            default:
                throw new NotSupportedException($"{part.Reference} has no model.");
        }
    }
}
