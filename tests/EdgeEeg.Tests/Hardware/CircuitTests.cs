using EdgeEeg.Hardware.Design;
using EdgeEeg.Hardware.Export;
using EdgeEeg.Hardware.Model;
using EdgeEeg.Tests.Core.Tables;

namespace EdgeEeg.Tests.Hardware;

/// <summary>The electrical rules, and what the datasheets ask for.</summary>
public class CircuitTests
{
    private static readonly Circuit Board = ReferenceBoard.Build();

    [Fact]
    public void The_generated_files_are_those_of_the_circuit() =>
        Assert.All(Outputs.Of(Board), file => GeneratedFile.Check($"hardware/{file.Key}", file.Value));

    [Fact]
    public void Every_pin_is_wired_or_left_open_on_purpose()
    {
        Assert.Equal(64, Board[ReferenceBoard.FirstConverter].Type.Pins.Length);
        Assert.Equal(39, Board[ReferenceBoard.Processor].Type.Pins.Length);
        Assert.Distinct(Board.Parts.Select(part => part.Reference));
        Assert.Empty(PinsWhere((part, pin) => !part.Nets.ContainsKey(pin)));
    }

    [Fact]
    public void No_input_or_supply_pin_is_open_and_no_reserved_pin_is_wired()
    {
        Assert.Empty(PinsWhere((part, pin) => pin.Kind is PinKind.Input or PinKind.PowerIn && part.Nets[pin] == null));
        Assert.Empty(PinsWhere((part, pin) => pin.Kind == PinKind.NoConnect && part.Nets[pin] != null));
    }

    [Fact]
    public void Every_net_joins_two_parts_and_has_at_most_one_output()
    {
        Assert.Empty(Board.Nets.Where(net => net.DistinctBy(node => node.Part).Count() < 2).Select(net => net.Key));
        Assert.Empty(
            Board.Nets.Where(net => net.Count(node => node.Pin.Kind is PinKind.Output or PinKind.PowerOut) > 1)
                .Select(net => net.Key));
    }

    [Fact]
    public void No_net_is_told_from_another_by_case_alone() =>
        Assert.Distinct(Board.Nets.Select(net => net.Key), StringComparer.OrdinalIgnoreCase);

    [Fact]
    public void No_digital_input_of_a_converter_floats_before_the_firmware_runs()
    {
        string[] low = ["PWDN", "RESET", "START", "SCLK", "DIN", "DOUT", "GPIO1", "GPIO2", "GPIO3", "GPIO4"];
        foreach (Part chip in Converters())
        {
            Assert.All(low, pin => Assert.Equal(10e3, Board.Ohms(chip.NetOf(pin), Rail.Ground)));
            Assert.Equal(10e3, Board.Ohms(chip.NetOf("CS"), Rail.Logic));
            Assert.Equal(Rail.Ground, chip.NetOf("DAISY_IN"));
            Assert.Equal(Rail.Ground, chip.NetOf("RESV1"));
        }
    }

    [Fact]
    public void The_first_converter_clocks_the_second_and_alone_drives_the_bias()
    {
        Part first = Converters()[0], second = Converters()[1];
        Assert.Equal(10e3, Board.Ohms(first.NetOf("CLKSEL"), Rail.Logic));
        Assert.Equal(10e3, Board.Ohms(second.NetOf("CLKSEL"), Rail.Ground));
        Assert.Equal(33, Board.Ohms(first.NetOf("CLK"), second.NetOf("CLK")));
        Assert.Equal(10e3, Board.Ohms(second.NetOf("CLK"), Rail.Ground));
        Assert.Equal(first.NetOf("BIASINV"), second.NetOf("BIASINV"));
        Assert.Null(second.NetOf("BIASOUT"));
    }

    [Theory]
    [InlineData("VCAP1", "100u")]
    [InlineData("VCAP2", "1u")]
    [InlineData("VCAP3", "1u 100n")]
    [InlineData("VCAP4", "1u")]
    [InlineData("VREFP", "22u 100n")]
    public void Each_converter_has_its_own_capacitors_to_AVSS(string pin, string values) => Assert.All(
        Converters(),
        chip => Assert.Equal(
            values.Split(' '),
            Board.Parts.Where(part => part.Joins(chip.NetOf(pin), Rail.Avss)).Select(part => part.Type.Value)));

    [Fact]
    public void The_analog_supply_stays_in_the_converters_range()
    {
        Tolerance avdd = Supplies.Of(Board, Rail.Avdd), avss = Supplies.Of(Board, Rail.Avss);
        Assert.InRange(avdd.Least + avss.Least, 4.75, 5.25);
        Assert.InRange(avdd.Most + avss.Most, 4.75, 5.25);
    }

    [Fact]
    public void Each_guard_regulator_leaves_the_next_one_room_to_regulate()
    {
        const double LeastNegativeInputVolts = 2.7, AnalogHeadroomVolts = 0.2;
        double burstDropout = new PowerBudget(Board).PeakMilliamps / 1000
            * Supplies.Regulators[Devices.PositiveRegulator].DropoutOhms;
        double Room(string guard, string rail) => Supplies.Of(Board, guard).Least - Supplies.Of(Board, rail).Most;

        Assert.Equal(burstDropout, Room(PowerSheet.LogicGuard, Rail.Logic), 0.01);
        Assert.InRange(Room(AnalogSupplySheet.AvddGuard, Rail.Avdd), AnalogHeadroomVolts, 1);
        Assert.InRange(Supplies.Of(Board, AnalogSupplySheet.AvssGuard).Least, LeastNegativeInputVolts, 3);
    }

    [Fact]
    public void The_wearer_touches_nothing_but_one_surge_resistor_a_lead() => Assert.All(
        Board[ReferenceBoard.Electrodes].Nets.Values.OfType<string>(),
        lead => Assert.Contains(
            Assert.Single(Board.Nets[lead], node => node.Part.Reference != ReferenceBoard.Electrodes).Part.Type,
            new[] { Passives.Surge15k, Passives.Surge150k }));

    private static Part[] Converters() => [Board[ReferenceBoard.FirstConverter], Board[ReferenceBoard.SecondConverter]];

    private static IEnumerable<string> PinsWhere(Func<Part, Pin, bool> wrong) =>
        Board.Parts.SelectMany(
            part => part.Type.Pins.Where(pin => wrong(part, pin)).Select(pin => $"{part.Reference} {pin.Name}"));
}
