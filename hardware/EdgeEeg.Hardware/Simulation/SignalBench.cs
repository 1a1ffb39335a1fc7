using EdgeEeg.Hardware.Design;

namespace EdgeEeg.Hardware.Simulation;

/// <summary>Small-signal simulations of the board on a wearer, whose electrodes are plain resistors.</summary>
internal sealed class SignalBench(Circuit circuit)
{
    public const double Off = 1e12;

    private const int Gain = 24;
    private const string Channel = "v(Fp1_IN)-v(EARS)";

    public Func<string, double> ElectrodeOhms { get; init; } = _ => 5e3;

    /// <summary>
    /// Between each amplifier and BIASINV. The datasheet's text has 330 kΩ, and its figure is reported to have 220.
    /// </summary>
    public double SummingOhms { get; init; } = 330e3;

    /// <summary>Whether the bias amplifier senses the N inputs as well as the P inputs, as the driver sets.</summary>
    public bool SensesBothSides { get; init; } = true;

    /// <summary>
    /// Prints the gain in dB from the skin at Fp1 to its channel: gain0 for the first frequency, and so on.
    /// </summary>
    public string Response(params double[] frequenciesHz) => Build("eeg").Run(frequenciesHz.SelectMany((hertz, index) =>
        new[]
        {
            Invariant($"ac lin 1 {hertz} {hertz}"),
            Invariant($"let gain{index} = db({Channel})"),
            Invariant($"print gain{index}"),
        }));

    /// <summary>Prints the noise of Fp1's channel in volts rms, without that of the converter.</summary>
    public string Noise(double fromHz, double toHz) => Build("eeg").Run(
        [Invariant($"noise v(Fp1_IN,EARS) Veeg lin 100 {fromHz} {toHz}"), "let noise = onoise_total", "print noise"]);

    /// <summary>Prints, in volts rms, the hum that 230 V at 50 Hz puts on the body and into Fp1's channel.</summary>
    public string Mains() => Build("mains").Run(
        ["ac lin 1 50 50", "let common = 230*mag(v(body))", $"let hum = 230*mag({Channel})", "print common hum"]);

    /// <summary>Prints the bias loop's phase margin in degrees.</summary>
    public string BiasLoop() => Build("probe").Run(
    [
        "ac dec 50 1 1meg", "let loop = -(v(U1sensed)+v(U2sensed))/(v(U1drive)+v(U2drive))", "let size = db(loop)",
        "let turn = 180+cph(loop)*180/pi", "meas ac margin find turn when size=0 fall=last",
    ]);

    private Deck Build(string source)
    {
        int On(string name) => name == source ? 1 : 0;
        var deck = new Deck(circuit, Supplies.Of(circuit, Rail.Avdd).Nominal, -Supplies.Of(circuit, Rail.Avss).Nominal);
        deck.Add($"Veeg skin body 0 ac {On("eeg")}");
        foreach (string lead in Leads.All)
        {
            deck.Add($"Relectrode{lead} {lead} {(lead == "Fp1" ? "skin" : "body")} {ElectrodeOhms(lead)}");
        }

        // Stray capacitances of a body near house wiring, and of a battery-powered box beside it.
        deck.Add($"Vmains live earth 0 ac {On("mains")}");
        deck.Add($"Cwiring live body 2p");
        deck.Add($"Cbody body earth 200p");
        deck.Add($"Cbox earth 0 50p");
        deck.Add($"Rearth earth 0 {Off}");

        deck.Add($"Vprobe probe 0 0 ac {On("probe")}");
        foreach (Part chip in deck.Converters)
        {
            AddSensing(deck, chip);
        }

        // Datasheet 7.5: 100 kHz of gain times bandwidth.
        deck.Add($"Gbias pole 0 {deck.Converters[0].NetOf("BIASINV")} 0 1");
        deck.Add($"Rpole pole 0 1e5");
        deck.Add($"Cpole pole 0 {1 / (2 * Math.PI * 100e3)}");
        deck.Add($"Ebias {deck.Converters[0].NetOf("BIASOUT")} 0 pole 0 1");
        return deck;
    }

    // The bias amplifier senses the outputs of the channels' amplifiers. A P output alone also holds half of the
    // amplified difference, through which unequal electrodes turn the loop's phase.
    private void AddSensing(Deck deck, Part chip)
    {
        double difference = SensesBothSides ? 0 : Gain / 2.0;
        IEnumerable<string> outputs = Deck.Inputs(chip, 'P').Zip(
            Deck.Inputs(chip, 'N'), (p, n) => Invariant($"(v({p})+v({n}))/2+{difference}*(v({p})-v({n}))"));
        string name = chip.Reference;
        deck.Add($"B{name}sensed {name}sensed 0 v=({string.Join('+', outputs)})/8");
        deck.Add($"E{name}drive {name}drive {name}sensed probe 0 1");
        deck.Add($"R{name}summing {name}drive {chip.NetOf("BIASINV")} {SummingOhms / (SensesBothSides ? 16 : 8)}");
    }
}
