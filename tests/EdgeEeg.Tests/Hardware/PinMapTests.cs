using EdgeEeg.Ads1299;
using EdgeEeg.Device;
using EdgeEeg.Hardware.Design;
using EdgeEeg.Hardware.Model;

namespace EdgeEeg.Tests.Hardware;

/// <summary>The circuit and the board profiles against the firmware.</summary>
public class PinMapTests
{
    private static readonly Circuit Board = ReferenceBoard.Build();
    private static readonly DeviceWiring Firmware = new();

    [Theory]
    [InlineData(nameof(DeviceWiring.SpiClockPin), "U1.SCLK U2.SCLK")]
    [InlineData(nameof(DeviceWiring.SpiOutPin), "U1.DIN U2.DIN")]
    [InlineData(nameof(DeviceWiring.SpiInPin), "U1.DOUT U2.DOUT")]
    [InlineData(nameof(DeviceWiring.FirstSelectPin), "U1.CS")]
    [InlineData(nameof(DeviceWiring.SecondSelectPin), "U2.CS")]
    [InlineData(nameof(DeviceWiring.DataReadyPin), "U1.DRDY")]
    [InlineData(nameof(DeviceWiring.StartPin), "U1.START U2.START")]
    [InlineData(nameof(DeviceWiring.ResetPin), "U1.RESET U2.RESET")]
    [InlineData(nameof(DeviceWiring.PowerDownPin), "U1.PWDN U2.PWDN")]
    [InlineData(nameof(DeviceWiring.CardClockPin), "J2.CLK")]
    [InlineData(nameof(DeviceWiring.CardOutPin), "J2.CMD")]
    [InlineData(nameof(DeviceWiring.CardInPin), "J2.DAT0")]
    [InlineData(nameof(DeviceWiring.CardSelectPin), "J2.CS")]
    public void A_pin_of_the_firmware_reaches_these_and_no_others(string pin, string expected) => Assert.Equal(
        expected.Split(' '),
        Reached(NetOf(Pins(Firmware)[pin]))
            .Where(node => node.Part.Type.Glyph == Glyph.Box && node.Part.Reference != ReferenceBoard.Processor)
            .Select(node => $"{node.Part.Reference}.{node.Pin.Name}"));

    [Fact]
    public void The_button_pulls_its_pin_low_and_a_high_pin_lights_the_light()
    {
        Assert.Contains(
            Board.Parts, part => part.Type == Passives.Button && part.Joins(NetOf(Firmware.ButtonPin), Rail.Ground));
        Assert.Equal(10e3, Board.Ohms(NetOf(Firmware.ButtonPin), Rail.Logic));
        Node light = Assert.Single(Reached(NetOf(Firmware.LightPin)), node => node.Part.Type == Passives.Led);
        Assert.Equal(("A", Rail.Ground), (light.Pin.Name, light.Part.NetOf("K")));
    }

    [Fact]
    public void The_gauge_gives_half_the_cell_to_a_pin_of_ADC1()
    {
        string tap = NetOf(Firmware.BatteryPin);
        Assert.Equal(Board.Ohms(tap, Rail.Ground), Board.Ohms(tap, PowerSheet.Switched));
        Assert.InRange(Firmware.BatteryPin, 32, 39);
    }

    [Fact]
    public void The_gauges_reference_is_where_the_firmware_reads_it() => Assert.Equal(
        Board.Parts.Single(part => part.Type == Devices.GaugeReference).NetOf("OUT"),
        NetOf(CellVoltage.ReferencePin(Firmware)));

    [Fact]
    public void The_pins_are_distinct_and_clear_of_strapping_console_flash_and_PSRAM()
    {
        int[] taken = [0, 2, 5, 12, 15, 1, 3, 6, 7, 8, 9, 10, 11, 16, 17];
        Assert.Distinct(Pins(Firmware).Values);
        Assert.Empty(Pins(Firmware).Values.Intersect(taken));
        Assert.Equal(
            [nameof(DeviceWiring.BatteryPin), nameof(DeviceWiring.CardInPin), nameof(DeviceWiring.DataReadyPin)],
            Pins(Firmware).Where(pin => pin.Value >= 34).Select(pin => pin.Key).Order());
    }

    [Fact]
    public void Each_electrode_reaches_the_input_that_the_firmware_names_after_it()
    {
        Assert.False(Firmware.Inverted);
        Part[] chips = [Board[ReferenceBoard.FirstConverter], Board[ReferenceBoard.SecondConverter]];
        foreach (int input in Enumerable.Range(0, 16))
        {
            Part chip = chips[input / Frame.ChipChannels];
            Assert.Equal([Firmware.Layout[input].Label], LeadsOn(chip.NetOf($"IN{(input % Frame.ChipChannels) + 1}P")));
            Assert.Equal(["A1", "A2"], LeadsOn(chip.NetOf("SRB1")));
        }
    }

    [Fact]
    public void The_firmware_knows_the_resistance_of_a_lead() => Assert.All(Leads.Scalp, lead => Assert.Equal(
        Firmware.LeadOhms, Board.Ohms(lead, $"{lead}_CLAMP") + Board.Ohms($"{lead}_CLAMP", Leads.Filtered(lead)),
        20.0));

    [Fact]
    public void The_manual_lists_the_connector() => Assert.All(
        Board[ReferenceBoard.Electrodes].Nets,
        pin => HardwareManual.Says($"| {pin.Key.Number} | {pin.Value ?? "none"} |"));

    [Theory]
    [InlineData("ti-ads1299eegfe.txt", false)]
    [InlineData("hackeeg.txt", true)]
    public void The_firmware_reads_the_profile_of_a_ready_made_board(string name, bool inverted)
    {
        var settings = DeviceSettings.Parse(File.ReadAllBytes(Folders.Repository($"hardware/profiles/{name}")));

        Assert.Null(settings.Problem);
        Assert.Equal((inverted, false), (settings.Board.Inverted, settings.Board.GpioIsFree));
        var development =
            new DeviceWiring { ButtonPin = 0, LightPin = DeviceSettings.NoPin, BatteryPin = DeviceSettings.NoPin };
        development.PowerDownPin = name == "hackeeg.txt" ? development.PowerDownPin : DeviceSettings.NoPin;
        Assert.Equal(Pins(development), Pins(settings.Board));
    }

    private static Dictionary<string, int> Pins(DeviceWiring profile) => typeof(DeviceWiring).GetProperties()
        .Where(property => property.Name.EndsWith("Pin", StringComparison.Ordinal))
        .ToDictionary(property => property.Name, property => (int)property.GetValue(profile));

    private static string NetOf(int gpio) => Board[ReferenceBoard.Processor].NetOf($"IO{gpio}");

    private static IEnumerable<string> LeadsOn(string net) =>
        Reached(net).Where(node => node.Part.Reference == ReferenceBoard.Electrodes).Select(node => node.Pin.Name);

    /// <summary>The pins on a net, and on those that resistors lead on to, short of the rails.</summary>
    private static List<Node> Reached(string start)
    {
        ILookup<string, Node> nets = Board.Nets;
        List<string> found = [start];
        for (int next = 0; next < found.Count; next++)
        {
            string[] beyond = [.. nets[found[next]].Where(node => node.Part.Type.Glyph == Glyph.Resistor)
                .SelectMany(node => node.Part.Nets.Values).Where(net => !Rail.Is(net)).Except(found)];
            found.AddRange(beyond);
        }

        return [.. found.SelectMany(net => nets[net])];
    }
}
