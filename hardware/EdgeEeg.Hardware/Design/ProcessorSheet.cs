using static EdgeEeg.Hardware.Design.Passives;
using static EdgeEeg.Hardware.Model.Rail;

namespace EdgeEeg.Hardware.Design;

/// <summary>The ESP32 module, and the card, button and light around it.</summary>
internal static class ProcessorSheet
{
    public static void AddTo(Circuit circuit)
    {
        Sheet sheet = circuit.AddSheet("Processor", 1500, 1420);
        sheet.Box(200, 110, ReferenceBoard.Processor, Devices.Wrover)
            .Wire("3V3", Logic).Wire("GND", Ground).Gap()
            .Wire("EN", "EN").Wire("IO0", "BOOT").Wire("TXD", "TXD").Wire("RXD", R1k, "RXD").Gap()
            .Open("IO2", "IO5", "IO12", "IO15", "NC")
            .Right()
            .Wire("IO18", R33, "ADS_SCLK").Wire("IO23", "ADS_DIN").Wire("IO19", "ADS_DOUT").Wire("IO21", "ADS_CS1")
            .Wire("IO22", "ADS_CS2").Wire("IO34", "ADS_DRDY").Wire("IO25", "ADS_START").Wire("IO26", "ADS_RESET")
            .Wire("IO27", "ADS_PWDN").Gap()
            .Wire("IO14", R33, "SD_CLK").Wire("IO13", "SD_MOSI").Wire("IO35", "SD_MISO").Wire("IO4", "SD_CS").Gap()
            .Wire("IO32", "BUTTON").Wire("IO33", "LIGHT").Wire("IO36", "GAUGE")
            .Wire("IO39", "GAUGE_REF");
        sheet.Note(
            40, 720, "Strapping pins",
            "IO2, IO5, IO12 and IO15 keep their own pulls. IO12 high would starve the flash.");

        sheet.Note(40, 790, "Supply, reset and boot", "22u and 100n at pin 2. EN rises 10 ms after U13 lets it go.");
        sheet.Chain(40, 900, Logic).To(Ground, C22u, C100n);
        sheet.Chain(290, 900, "EN").To(Logic, R10k).To(Ground, C1u);
        sheet.Chain(530, 900, "BOOT").To(Logic, R10k);

        sheet.Note(
            40, 1040, "Until the firmware runs",
            "The converters are off, in reset and not selected. A missing chip reads as zeros.");
        Pull(sheet, 40, Logic, "ADS_CS1", "ADS_CS2", "ADS_DRDY");
        Pull(sheet, 400, Ground, "ADS_PWDN", "ADS_RESET", "ADS_START");
        Pull(sheet, 760, Ground, "ADS_SCLK", "ADS_DIN", "ADS_DOUT");

        AddCard(sheet);
        AddPanel(sheet);
        AddMonitors(sheet);
    }

    private static void AddCard(Sheet sheet)
    {
        sheet.Box(900, 110, "J2", Devices.CardSocket)
            .Wire("CLK", "SD_CLK").Wire("CMD", "SD_MOSI").Wire("DAT0", "SD_MISO").Wire("CS", "SD_CS")
            .Right().Wire("VDD", Logic).Wire("DAT1", R10k, Logic).Wire("DAT2", R10k, Logic).Wire("VSS", Ground)
            .Wire("SHELL", Ground);
        sheet.Note(760, 285, "Card", "On a bus of its own: any clock on the converters' bus clears their DRDY.");
        sheet.Chain(1160, 345, Logic).To(Ground, C10u, C100n);
        int y = 345;
        foreach (string net in (string[])["SD_MOSI", "SD_MISO", "SD_CS"])
        {
            sheet.Chain(760, y, net).Through(R10k, Logic);
            y += 36;
        }
    }

    private static void AddPanel(Sheet sheet)
    {
        sheet.Note(760, 490, "Button and light");
        sheet.Chain(760, 580, "BUTTON").To(Logic, R10k).To(Ground, Button, C100n);
        sheet.Chain(1120, 580, "LIGHT").Through(R1k, "LIGHT_ANODE").To(Ground, Led);

        sheet.Note(
            760, 720, "Programming",
            "Put J3 inside the case, far from J1. Pull the electrode plug before the case is opened.",
            "It carries no power: the battery runs the board.");
        sheet.Box(900, 820, "J3", Devices.ProgrammingPads)
            .Wire("EN", "EN").Wire("TXD", "TXD").Wire("RXD", "RXD").Right().Open("NC").Wire("GND", Ground)
            .Wire("IO0", "BOOT");
    }

    private static void AddMonitors(Sheet sheet)
    {
        sheet.Note(40, 1230, "Brown-out", "Holds the module in reset below 2.79 V, however slowly the supply moves.");
        sheet.Box(200, 1290, "U13", Devices.LogicSupervisor)
            .Wire("VDD", Logic).Wire("SENSE", Logic).Wire("MR", Logic).Wire("GND", Ground)
            .Right().Wire("RESET", "EN").Open("CT");
        sheet.Chain(500, 1300, Logic).To(Ground, C100n);

        sheet.Note(760, 1230, "The gauge's reference", "What GAUGE is with the cell at 3.6 V. No capacitor on OUT.");
        sheet.Box(900, 1290, "U12", Devices.GaugeReference).Wire("VDD", Logic).Wire("SHDN", Logic)
            .Right().Wire("OUT", "GAUGE_REF").Wire("GND", Ground);
        sheet.Chain(1260, 1300, Logic).To(Ground, C100n);
    }

    private static void Pull(Sheet sheet, int x, string rail, params string[] nets)
    {
        for (int row = 0; row < nets.Length; row++)
        {
            sheet.Chain(x, 1100 + (36 * row), nets[row]).Through(R10k, rail);
        }
    }
}
