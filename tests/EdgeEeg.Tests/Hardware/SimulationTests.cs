using System.Numerics;
using EdgeEeg.Hardware.Design;
using EdgeEeg.Hardware.Model;
using EdgeEeg.Hardware.Simulation;
using static EdgeEeg.Tests.Hardware.Ngspice;

namespace EdgeEeg.Tests.Hardware;

public class SimulationTests
{
    private static readonly Circuit Board = ReferenceBoard.Build();

    [FactWith(Needs.Ngspice)]
    public void The_input_filter_passes_the_EEG_and_damps_what_the_modulator_would_fold_onto_it()
    {
        Dictionary<string, double> gains = Simulate(new SignalBench(Board).Response(0.1, 100, 31e3, 1.024e6));

        Assert.InRange(gains["gain0"], -0.01, 0);
        Assert.InRange(gains["gain1"], -0.01, 0);
        Assert.Equal(-3, gains["gain2"], 0.1);
        Assert.Equal(LadderDecibels(1.024e6), gains["gain3"], 0.2);
        HardwareManual.Says($"−3 dB at 31 kHz, and −{-gains["gain3"]:0} dB at the modulator's 1.024 MHz");
    }

    [FactWith(Needs.Ngspice)]
    public void The_noise_is_that_of_the_resistors()
    {
        const double Boltzmann = 1.380649e-23, Kelvin = 300, LeadOhms = 25e3;

        double volts = Simulate(new SignalBench(Board).Noise(0.5, 65))["noise"];

        Assert.Equal(Math.Sqrt(4 * Boltzmann * Kelvin * (LeadOhms + (LeadOhms / 2)) * 64.5), volts, 5e-9);
        HardwareManual.Says($"{volts * 1e6:0.00} µV rms from 0.5 to 65 Hz");
    }

    [TheoryWith(Needs.Ngspice)]
    [InlineData("All 5 kΩ", "Fp1", 5e3, 70)]
    [InlineData("This one 20 kΩ", "Fp1", 20e3, 55)]
    [InlineData("This one 50 kΩ", "Fp1", 50e3, 48)]
    [InlineData("One ear off", "A1", SignalBench.Off, 55)]
    public void Mains_is_rejected_with_unequal_electrodes(string name, string odd, double ohms, double leastDecibels)
    {
        Dictionary<string, double> volts =
            Simulate(new SignalBench(Board) { ElectrodeOhms = lead => lead == odd ? ohms : 5e3 }.Mains());

        double decibels = 20 * Math.Log10(volts["common"] / volts["hum"]);
        Assert.InRange(decibels, leastDecibels, 110);
        HardwareManual.Says($"| {name} | {decibels:0} dB | {volts["hum"] * 1e6:0.0} µV |");
    }

    [FactWith(Needs.Ngspice)]
    public void The_bias_loop_is_stable_with_good_and_poor_electrodes()
    {
        double least = LeastBiasMargin(bothSides: true);

        Assert.InRange(least, 45, 180);
        HardwareManual.Says($"phase margin is {least:0}° or more");
    }

    [FactWith(Needs.Ngspice)]
    public void The_bias_loop_would_oscillate_if_it_sensed_only_the_P_inputs()
    {
        double least = LeastBiasMargin(bothSides: false);

        Assert.InRange(least, -180, 0);
        HardwareManual.Says($"it would fall to −{-least:0}°");
    }

    [FactWith(Needs.Ngspice)]
    public void No_single_fault_sends_50_microamps_through_the_wearer()
    {
        var bench = new FaultBench(Board);
        Fault[] single = [.. bench.SingleFaults()], all = [FaultBench.None, .. single];

        Dictionary<string, double> amps = Simulate(bench.Currents(all));

        double[] microamps = [.. all.Select((_, index) => 1e6 * Math.Max(amps[$"low{index}"], amps[$"high{index}"]))];
        Assert.InRange(microamps[0], 16 * 6e-3, 10);
        Assert.All(single.Zip(microamps[1..]), result => Assert.InRange(result.Second, 0, 50));

        // By Ohm's law, 5 V across a lead, the body and the bias resistors.
        double toAvdd = microamps[Array.FindIndex(all, fault => fault.Name == "Fp1_IN shorted to AVDD")];
        Assert.Equal(5 / (20e3 + 1e3 + 300e3) * 1e6, toAvdd, 0.5);
        HardwareManual.Says($"| No fault | {microamps[0]:0.0} µA |");
        HardwareManual.Says($"| An input shorted to AVDD | {toAvdd:0} µA |");
        HardwareManual.Says(
            $"The worst of {single.Length} single faults: 3.3 V on a lead's clamp | {microamps[1..].Max():0} µA |");
    }

    [FactWith(Needs.Ngspice)]
    public void The_manual_gives_the_currents_of_a_destroyed_converter()
    {
        var bench = new FaultBench(Board);
        Fault[] faults = bench.ConverterFaults();

        Dictionary<string, double> amps = Simulate(bench.Currents(faults));

        double Microamps(int index) => 1e6 * Math.Max(amps[$"low{index}"], amps[$"high{index}"]);
        Assert.All(faults, (fault, index) => HardwareManual.Says($"| {fault.Name} | **{Microamps(index):0} µA** |"));
    }

    private static double LeastBiasMargin(bool bothSides) => (
        from summingOhms in new[] { 220e3, 330e3 }
        from scalp in new[] { 5e3, 100e3 }
        from ears in new[] { 5e3, 100e3 }
        from bias in new[] { 5e3, 100e3 }
        let bench = new SignalBench(Board)
        {
            SensesBothSides = bothSides,
            SummingOhms = summingOhms,
            ElectrodeOhms = lead => lead == Leads.Bias ? bias : Leads.Ears.Contains(lead) ? ears : scalp,
        }
        select Simulate(bench.BiasLoop())["margin"]).Min();

    // The two RC sections by hand, with the electrode, the clamp's 2 pF diodes under bias and the chip's 20 pF.
    private static double LadderDecibels(double hertz)
    {
        var s = new Complex(0, 2 * Math.PI * hertz);
        Complex inner = 1 + (s * 4.99e3 * 170e-12), current = (s * 170e-12) + (s * 49e-12 * inner);
        return -20 * Math.Log10((inner + (20e3 * current)).Magnitude);
    }
}
