using EdgeEeg.Hardware.Design;

namespace EdgeEeg.Hardware.Simulation;

/// <summary>A fault, as the changes that it makes to the simulation's parts.</summary>
internal sealed record Fault(string Name, params Change[] Changes);

internal sealed record Change(string Element, double Broken, double Sound);

/// <summary>The direct current through the wearer under one fault after another.</summary>
/// <remarks>
/// The body is 1 kΩ between any two leads, with no skin. The bias amplifier is not solved but tried at each rail, which
/// bounds whatever it would do. AVDD is at its lowest and the other rails at their largest, since the worst case is
/// a logic rail that drives the body into the other leads' clamps.
/// </remarks>
internal sealed class FaultBench
{
    private const double Short = 1, Open = 1e15;

    // The firmware's choice, and the largest that the chips offer (datasheet 9.6.1.5).
    private const double LeadOffAmps = 6e-9, MostLeadOffAmps = 24e-6;

    private readonly Circuit _circuit;
    private readonly Deck _deck;
    private readonly double _avdd;
    private readonly double _avss;
    private readonly HashSet<string> _bridges = [];

    public FaultBench(Circuit circuit)
    {
        _circuit = circuit;
        _avdd = Supplies.Of(circuit, Rail.Avdd).Least;
        _avss = -Most(Rail.Avss);
        _deck = new Deck(circuit, _avdd, _avss);
        _deck.Add($"Vlogic {Deck.NodeOf(Rail.Logic)} 0 {Most(Rail.Logic)}");
        _deck.Add($"Vhigh high 0 0");
        _deck.Add($"Bbias amplifier 0 v=v(high)*v({Rail.Avdd})+(1-v(high))*v({Rail.Avss})");
        _deck.Add($"Ramplifier amplifier {_deck.Converters[0].NetOf("BIASOUT")} 100");
        foreach (string lead in Leads.All)
        {
            _deck.Add($"Vlead{lead} {lead} {lead}_skin 0");
            _deck.Add($"Rbody{lead} {lead}_skin body 500");
        }

        // The firmware's lead-off detection.
        foreach (string input in _deck.Converters.SelectMany(chip => Deck.Inputs(chip, 'P')))
        {
            _deck.Add($"I{input} {Rail.Avdd} {input} {LeadOffAmps}");
        }

        _deck.Add($"Iears {Leads.Reference} {Rail.Avss} 0");
    }

    public static Fault None { get; } = new("no fault");

    /// <summary>Every fault of one part, or of one point behind the first resistor of a lead.</summary>
    public IEnumerable<Fault> SingleFaults()
    {
        // These include every shorted capacitor, diode and converter pin.
        string[] rails = [Rail.Avdd, Rail.Avss, Rail.Ground, Rail.Logic];
        IEnumerable<string> nets = _deck.Parts.SelectMany(part => part.Nets.Values).OfType<string>()
            .Except([.. rails, .. Leads.All]);
        foreach ((string net, string rail) in nets.SelectMany(net => rails.Select(rail => (net, rail))))
        {
            yield return new Fault($"{net} shorted to {rail}", Bridge(net, rail));
        }

        foreach (Part resistor in _deck.Parts.Where(part => part.Type.Glyph == Glyph.Resistor))
        {
            yield return new Fault(
                $"{resistor.Reference} shorted", new Change(resistor.Reference, Short, resistor.Type.Size));
            yield return new Fault(
                $"{resistor.Reference} open", new Change(resistor.Reference, Open, resistor.Type.Size));
        }

        foreach (var (chip, rail) in _deck.Converters.SelectMany(chip => rails[..3].Select(rail => (chip, rail))))
        {
            string[] inputs = [.. Deck.Inputs(chip, 'P'), Leads.Reference];
            yield return new Fault(
                $"all inputs of {chip.Reference} shorted to {rail}", [.. inputs.Select(net => Bridge(net, rail))]);
        }

        // What the other regulator of each pair leaves, as SupplyBench shows.
        yield return new Fault("AVDD unregulated", new Change("Vavdd", Most(AnalogSupplySheet.AvddGuard), _avdd));
        yield return new Fault("AVSS unregulated", new Change("Vavss", -Most(AnalogSupplySheet.AvssGuard), _avss));
        yield return new Fault("AVDD lost", new Change("Vavdd", 0, _avdd));
        yield return new Fault("AVSS lost", new Change("Vavss", 0, _avss));
        yield return new Fault("both lost", new Change("Vavdd", 0, _avdd), new Change("Vavss", 0, _avss));
    }

    /// <summary>What a destroyed or misprogrammed converter can do, which the design does not withstand.</summary>
    public Fault[] ConverterFaults()
    {
        string[] inputs = Deck.Inputs(_deck.Converters[0], 'P'), others = Deck.Inputs(_deck.Converters[1], 'P');
        Change[] Tie(string rail, params string[] nets) => [.. nets.Select(net => Bridge(net, rail))];
        Fault[] faults =
        [
            new("Two inputs on opposite rails", [.. Tie(Rail.Avdd, inputs[0]), .. Tie(Rail.Avss, inputs[1])]),
            new("One input and the ears on opposite rails",
                [.. Tie(Rail.Avdd, inputs[0]), .. Tie(Rail.Avss, Leads.Reference)]),
            new("The 24 µA lead-off current on every P and N input",
                [
                    .. Leads.Scalp.Select(lead => new Change($"I{Leads.Filtered(lead)}", MostLeadOffAmps, LeadOffAmps)),
                    new Change("Iears", Leads.Scalp.Length * MostLeadOffAmps, 0),
                ]),
            new("One chip's P inputs on AVDD, the ears on AVSS",
                [.. Tie(Rail.Avdd, inputs), .. Tie(Rail.Avss, Leads.Reference)]),
            new("One chip's inputs split between the rails",
                [.. Tie(Rail.Avdd, inputs[..5]), .. Tie(Rail.Avss, [.. inputs[5..], Leads.Reference])]),
            new("Both chips' inputs split between the rails",
                [
                    .. Tie(Rail.Avdd, [.. inputs, others[0]]),
                    .. Tie(Rail.Avss, [.. others[1..], Leads.Reference]),
                ]),
        ];
        var highestAvdd = new Change("Vavdd", Most(Rail.Avdd), _avdd);
        return [.. faults.Select(fault => fault with { Changes = [.. fault.Changes, highestAvdd] })];
    }

    /// <summary>
    /// Prints the amps that enter the body by all leads together, as low0 and high0 for the first fault, and so on.
    /// </summary>
    public string Currents(IReadOnlyList<Fault> faults)
    {
        string entering = $"({string.Join('+', Leads.All.Select(lead => $"abs(i(Vlead{lead}))"))})/2";
        string[] Measure(string name, int high) =>
            [Invariant($"alter Vhigh = {high}"), "op", $"let {name} = {entering}", $"print {name}", "destroy all"];

        return _deck.Run(faults.SelectMany((fault, index) => (string[])
        [
            .. fault.Changes.Select(change => Invariant($"alter {change.Element} = {change.Broken}")),
            .. Measure(Invariant($"low{index}"), 0),
            .. Measure(Invariant($"high{index}"), 1),
            .. fault.Changes.Select(change => Invariant($"alter {change.Element} = {change.Sound}")),
        ]));
    }

    private double Most(string rail) => Supplies.Of(_circuit, rail).Most;

    private Change Bridge(string net, string rail)
    {
        string name = $"Rbridge_{net}_{Deck.NodeOf(rail)}";
        if (_bridges.Add(name))
        {
            _deck.Add($"{name} {net} {Deck.NodeOf(rail)} {Open}");
        }

        return new Change(name, Short, Open);
    }
}
