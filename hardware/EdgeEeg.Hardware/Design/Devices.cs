namespace EdgeEeg.Hardware.Design;

/// <summary>
/// The chips and connectors, with their pins from 1 up. docs/hardware.md names the source of each pinout.
/// </summary>
/// <remarks>
/// A pin's kind follows its name: i in, o out, t tri-state, b both ways, p power in, P power out, n not connected.
/// </remarks>
internal static class Devices
{
    private const string Sot23With5 = "Package_TO_SOT_SMD:SOT-23-5", Sot23With6 = "Package_TO_SOT_SMD:SOT-23-6";

    public static PartType Ads1299 { get; } = Device(
        "U", "ADS1299", "Texas Instruments", "ADS1299IPAGR", "Package_QFP:TQFP-64_10x10mm_P0.5mm",
        "8-channel EEG converter", """
        IN8N:i IN8P:i IN7N:i IN7P:i IN6N:i IN6P:i IN5N:i IN5P:i IN4N:i IN4P:i IN3N:i IN3P:i IN2N:i IN2P:i IN1N:i IN1P:i
        SRB1 SRB2 AVDD:p AVSS:p AVDD:p AVDD:p AVSS:p VREFP VREFN VCAP4 NC:n VCAP1 NC:n VCAP2 RESV1:i AVSS:p
        DGND:p DIN:i PWDN:i RESET:i CLK:b START:i CS:i SCLK:i DAISY_IN:i GPIO1:b
        DOUT:t GPIO2:b GPIO3:b GPIO4:b DRDY:o DVDD:p
        DGND:p DVDD:p DGND:p CLKSEL:i AVSS1:p AVDD1:p VCAP3 AVDD:p AVSS:p AVSS:p AVDD:p
        BIASREF:i BIASINV BIASIN BIASOUT:o NC:n
        """);

    /// <summary>The pins of the flash and the PSRAM (IO6 to IO11, IO16, IO17) are the module's NC pads.</summary>
    public static PartType Wrover { get; } = Device(
        "U", "ESP32-WROVER-E", "Espressif", "ESP32-WROVER-E-N8R8", "PCM_Espressif:ESP32-WROVER-E",
        "Processor and radio", """
        GND:p 3V3:p EN:i IO36:i IO39:i IO34:i IO35:i IO32:b IO33:b IO25:b IO26:b IO27:b IO14:b IO12:b GND:p IO13:b
        NC:n NC:n NC:n NC:n NC:n NC:n IO15:b IO2:b IO0:b IO4:b NC:n NC:n IO5:b IO18:b IO19:b NC:n IO21:b RXD:b TXD:b
        IO22:b IO23:b GND:p GND:p
        """);

    public static PartType PositiveRegulator { get; } = Device(
        "U", "TPS7A91", "Texas Instruments", "TPS7A9101DSKR", "Package_DFN_QFN:Texas_S-PDSO-N10_EP1.2x2mm",
        "Adjustable 1 A linear regulator with soft start",
        "OUT:P OUT FB:i GND:p PG SS_CTRL:i EN:i NR_SS IN:p IN:p GND:p");

    public static PartType NegativeRegulator { get; } = Device(
        "U", "TPS72301", "Texas Instruments", "TPS72301DBVR", Sot23With5, "Adjustable negative linear regulator",
        "GND:p IN:p EN:i FB:i OUT:P");

    public static PartType AvssRegulator { get; } = Device(
        "U", "TPS72325", "Texas Instruments", "TPS72325DBVR", Sot23With5, "-2.5 V linear regulator",
        "GND:p IN:p EN:i NR OUT:P");

    public static PartType ChargePump { get; } = Device(
        "U", "TPS60403", "Texas Instruments", "TPS60403DBVR", Sot23With5, "Unregulated inverter at 250 kHz",
        "OUT:P IN:p CN GND:p CP");

    public static PartType CellSupervisor { get; } = Supervisor("TPS3808G01", "Adjustable supervisor");

    public static PartType LogicSupervisor { get; } = Supervisor("TPS3808G30", "2.79 V supervisor");

    public static PartType GaugeReference { get; } = Device(
        "U", "MCP1501-18", "Microchip", "MCP1501T-18E/CHY", Sot23With6, "1.8 V reference 0.1 %",
        "OUT:o GND:p GND:p SHDN:i GND:p VDD:p");

    public static PartType Npn { get; } = Device(
        "Q", "MMBT3904", "Diodes", "MMBT3904-7-F", "Package_TO_SOT_SMD:SOT-23", "NPN transistor", "B:i E C");

    public static PartType PChannelFet { get; } = Device(
        "Q", "AO3401A", "Alpha & Omega", "AO3401A", "Package_TO_SOT_SMD:SOT-23", "P-channel MOSFET", "G:i S D");

    public static PartType SlideSwitch { get; } = Device(
        "SW", "power", "C&K", "OS102011MS2QN1", "Button_Switch_THT:SW_Slide_1P2T_CK_OS102011MS2Q", "Slide switch",
        "ON COM OFF");

    public static PartType BatteryHeader { get; } = Device(
        "J", "battery", "JST", "S2B-PH-K-S(LF)(SN)", "Connector_JST:JST_PH_S2B-PH-K_1x02_P2.00mm_Horizontal",
        "For a protected 3.7 V lithium pack", "+ -");

    public static PartType CardSocket { get; } = Device(
        "J", "microSD", "Molex", "47219-2001", "Connector_Card:microSD_HC_Molex_47219-2001",
        "Hinged socket, which no push can open", "DAT2:b CS:i CMD:i VDD:p CLK:i VSS:p DAT0:t DAT1:b SHELL");

    public static PartType ProgrammingPads { get; } = Device(
        "J", "programming", "Tag-Connect", "TC2030-IDC-NL", "Connector:Tag-Connect_TC2030-IDC-NL_2x03_P1.27mm_Vertical",
        "Bare pads; the part number is that of the cable", "EN NC:n TXD GND RXD IO0");

    public static PartType ElectrodeHeader { get; } = Device(
        "J", "electrodes", "Würth Elektronik", "61202021721", "Connector_IDC:IDC-Header_2x10_P2.54mm_Horizontal",
        "Keyed 2 x 10 box header, angled", string.Join(' ', [.. Leads.All, "NC:n"]));

    private static PartType Supervisor(string value, string description) => Device(
        "U", value, "Texas Instruments", $"{value}DBVR", Sot23With6, description, "RESET GND:p MR:i CT SENSE:i VDD:p");

    private static PartType Device(
        string prefix, string value, string maker, string number, string footprint, string description, string pins) =>
        new(prefix, Glyph.Box, value, maker, number, footprint, description,
            [.. pins.Split(' ', '\n').Select(ParsePin)]);

    private static Pin ParsePin(string text, int index)
    {
        string[] halves = text.Split(':');
        return new Pin(index + 1, halves[0], halves.ElementAtOrDefault(1) switch
        {
            null => PinKind.Passive,
            "i" => PinKind.Input,
            "o" => PinKind.Output,
            "t" => PinKind.TriState,
            "b" => PinKind.Bidirectional,
            "p" => PinKind.PowerIn,
            "P" => PinKind.PowerOut,
            "n" => PinKind.NoConnect,
            _ => throw new ArgumentException($"The pin {text} is of no known kind."),
        });
    }
}
