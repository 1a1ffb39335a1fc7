using static EdgeEeg.Hardware.Design.Passives;
using static EdgeEeg.Hardware.Model.Rail;

namespace EdgeEeg.Hardware.Design;

/// <summary>From the cell to 3.3 V.</summary>
internal static class PowerSheet
{
    public const string Title = "Power";

    /// <summary>The cell's voltage while the switch is on.</summary>
    public const string Switched = "ON";

    /// <summary>High while the switch is on and the cell is not empty.</summary>
    public const string Run = "RUN";

    public const string CutOffSense = "EMPTY_SENSE";

    /// <summary>Between the two regulators.</summary>
    public const string LogicGuard = "GUARD_3V5";

    public static void AddTo(Circuit circuit)
    {
        Sheet sheet = circuit.AddSheet(Title, 1500, 1330);
        sheet.Note(
            40, 90, "Battery",
            "There is no charger and no USB: the pack is unplugged to be charged.",
            "Q1 blocks one that is wired the other way round.");
        sheet.Box(40, 170, "J4", Devices.BatteryHeader).Right().Wire("+", Fuse, "FUSED").Wire("-", Ground);
        sheet.Box(620, 170, "Q1", Devices.PChannelFet).Wire("D", "FUSED").Wire("G", Ground).Right().Wire("S", Cell);
        sheet.Box(1080, 170, "SW1", Devices.SlideSwitch).Wire("ON", Cell).Open("OFF").Right().Wire("COM", Switched);

        AddCutOff(sheet);

        sheet.Note(
            40, 620, "3.5 V, then 3.3 V",
            "Two regulators in series: if either passes its input, the other keeps the rail under the module's 3.6 V.",
            "Linear, and so quiet. 100u carries the edges of the radio's bursts. This sheet's dividers are 0.1 %.");
        sheet.Chain(40, 720, Cell).To(Ground, C22u, C1u);
        AddRegulator(sheet, 710, "U4", Cell, Run, LogicGuard).To(Ground, C22u)
            .Through(Precise34k, "U4_FB").To(Ground, Precise10k);
        AddRegulator(sheet, 930, "U5", LogicGuard, Run, Logic).To(Ground, C100u, C1u)
            .Through(Precise31k6, "U5_FB").To(Ground, Precise10k);

        sheet.Note(
            40, 1140, "Gauge", "Half the cell. Off, it draws nothing.",
            "The ESP32's converter may be 10 % off, so the firmware compares this with U12.");
        sheet.Chain(40, 1230, Switched).Through(Precise100k, "GAUGE").To(Ground, Precise100k, C100n);
    }

    /// <summary>Places a positive regulator in a row of its own, and starts the wire of its output.</summary>
    public static Chain AddRegulator(Sheet sheet, int y, string reference, string input, string enable, string output)
    {
        sheet.Box(450, y, reference, Devices.PositiveRegulator)
            .Wire("IN", input).Wire("EN", enable).Wire("SS_CTRL", Ground).Wire("GND", Ground)
            .Right().Wire("OUT", output).Wire("FB", $"{reference}_FB").Wire("NR_SS", C100n, Ground).Open("PG");
        return sheet.Chain(860, y + 20, output);
    }

    private static void AddCutOff(Sheet sheet)
    {
        sheet.Note(
            40, 300, "Cut-off",
            "U6 switches the board off at an empty cell, a little after the firmware has closed the recording.",
            "6.8M keeps it off while the cell recovers, and 1u hides the radio's bursts.");
        sheet.Chain(40, 400, Switched).To(Ground, C100n).Through(Precise787k, CutOffSense)
            .To(Ground, Precise100k, C1u);
        sheet.Chain(40, 540, Switched).Through(R100k, Run);
        sheet.Chain(300, 540, Run).Through(R6M8, CutOffSense);
        sheet.Box(900, 390, "U6", Devices.CellSupervisor)
            .Wire("VDD", Switched).Wire("MR", Switched).Wire("SENSE", CutOffSense).Wire("GND", Ground)
            .Right().Wire("RESET", Run).Open("CT");
    }
}
