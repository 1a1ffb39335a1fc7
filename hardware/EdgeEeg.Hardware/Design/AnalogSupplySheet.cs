using static EdgeEeg.Hardware.Design.Passives;
using static EdgeEeg.Hardware.Model.Rail;

namespace EdgeEeg.Hardware.Design;

/// <summary>From 3.3 V to ±2.5 V, so that no one failure takes the converters past their limits.</summary>
internal static class AnalogSupplySheet
{
    public const string Title = "Analog supply";

    /// <summary>Between the two regulators of a rail.</summary>
    public const string AvddGuard = "GUARD_2V8", AvssGuard = "GUARD_N2V8";

    private const string PumpIn = "PUMP_IN", PumpOut = "PUMP_OUT", AvssIsUp = "AVDD_EN";

    public static void AddTo(Circuit circuit)
    {
        Sheet sheet = circuit.AddSheet(Title, 1500, 1560);
        AddNegativeRail(sheet);

        sheet.Note(
            40, 830, "AVSS first",
            "Q2 holds AVDD off unless AVSS is below about −1.5 V. AVDD would otherwise lift AVSS",
            "towards its +0.2 V limit at switch-on, and past it through a short between the rails.");
        sheet.Chain(40, 930, Logic).Through(R100k, "AVSS_SENSE").To(Avss, R75k);
        sheet.Box(560, 920, "Q2", Devices.Npn).Wire("B", "AVSS_SENSE").Wire("E", Ground).Right().Wire("C", AvssIsUp);
        sheet.Chain(960, 930, Logic).Through(R100k, AvssIsUp);

        sheet.Note(
            40, 1060, "+2.8 V, then +2.5 V",
            "If either regulator passes its input, the other keeps AVDD within 5.5 V of AVSS. Each ramps for 13 ms.");
        sheet.Chain(40, 1150, Logic).To(Ground, C10u);
        PowerSheet.AddRegulator(sheet, 1130, "U10", Logic, AvssIsUp, AvddGuard).To(Ground, C22u)
            .Through(Precise24k9, "U10_FB").To(Ground, Precise10k);
        PowerSheet.AddRegulator(sheet, 1340, "U11", AvddGuard, AvssIsUp, Avdd).To(Ground, C10u)
            .Through(Precise21k, "U11_FB").To(Ground, Precise10k);
        sheet.Note(40, 1340, "Clamp", "AVSS pulls AVDD down", "while it starts.");
        sheet.Chain(40, 1430, Ground).Through(Schottky, Avdd);
    }

    private static void AddNegativeRail(Sheet sheet)
    {
        sheet.Note(
            40, 90, "−3.3 V",
            "The pump runs free and starts into a load. If it passes its input, the diode takes that to ground.");
        sheet.Chain(40, 170, Logic).Through(Ferrite, PumpIn).To(Ground, C10u, C100n);
        sheet.Box(560, 160, "U7", Devices.ChargePump).Wire("IN", PumpIn).Wire("GND", Ground)
            .Right().Wire("OUT", PumpOut).Wire("CP", C1u, "FLY").Wire("CN", "FLY");
        sheet.Chain(1000, 170, PumpOut).To(Ground, C10u, Schottky);

        sheet.Note(
            40, 330, "−2.8 V, then −2.5 V",
            "If either regulator passes its input, the other keeps AVSS above −3 V, and within 5.5 V of AVDD.",
            "The regulators' dividers are 0.1 %.");
        sheet.Box(450, 410, "U8", Devices.NegativeRegulator)
            .Wire("IN", PumpOut).Wire("EN", PumpOut).Wire("GND", Ground)
            .Right().Wire("OUT", AvssGuard).Wire("FB", "U8_FB");
        sheet.Chain(860, 420, AvssGuard).To(Ground, C10u).Through(Precise59k, "U8_FB").To(Ground, Precise42k2);
        sheet.Box(450, 580, "U9", Devices.AvssRegulator)
            .Wire("IN", AvssGuard).Wire("EN", AvssGuard).Wire("GND", Ground)
            .Right().Wire("OUT", Avss).Wire("NR", C100n, Ground);
        sheet.Chain(860, 590, Avss).To(Ground, C100u, Schottky);
        sheet.Chain(1140, 590, Avss).To(Ground, Schottky);
        sheet.Note(
            860, 700, "Two diodes, so that one may fail",
            "They hold AVSS under +0.2 V while AVDD drains. 100u holds it above −3 V",
            "if AVDD is shorted to ground, a step that the converters' capacitors pass on.");
    }
}
