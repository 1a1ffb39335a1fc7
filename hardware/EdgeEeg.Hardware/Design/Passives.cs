namespace EdgeEeg.Hardware.Design;

/// <summary>The small parts.</summary>
internal static class Passives
{
    /// <summary>The tolerance of the resistors that set a rail, a threshold or the gauge.</summary>
    public const double PreciseError = 0.001;

    private const string C0603 = "C_0603_1608Metric", C0805 = "C_0805_2012Metric", C1206 = "C_1206_3216Metric";

    private static readonly Pin[] Ends = [new(1, "1"), new(2, "2")];
    private static readonly Pin[] AnodeAndCathode = [new(2, "A"), new(1, "K")];

    public static PartType R33 { get; } = Resistor("33", 33, "33R");

    public static PartType R1k { get; } = Resistor("1k", 1e3, "1K");

    public static PartType R4k99 { get; } = Resistor("4.99k", 4.99e3, "4K99");

    public static PartType R10k { get; } = Resistor("10k", 10e3, "10K");

    public static PartType R75k { get; } = Resistor("75k", 75e3, "75K");

    public static PartType R100k { get; } = Resistor("100k", 100e3, "100K");

    public static PartType R6M8 { get; } = Resistor("6.8M", 6.8e6, "6M8");

    public static PartType Precise10k { get; } = PreciseResistor("10k", 10e3, "10K");

    public static PartType Precise21k { get; } = PreciseResistor("21k", 21e3, "21K");

    public static PartType Precise24k9 { get; } = PreciseResistor("24.9k", 24.9e3, "24K9");

    public static PartType Precise31k6 { get; } = PreciseResistor("31.6k", 31.6e3, "31K6");

    public static PartType Precise34k { get; } = PreciseResistor("34k", 34e3, "34K");

    public static PartType Precise42k2 { get; } = PreciseResistor("42.2k", 42.2e3, "42K2");

    public static PartType Precise59k { get; } = PreciseResistor("59k", 59e3, "59K");

    public static PartType Precise100k { get; } = PreciseResistor("100k", 100e3, "100K");

    public static PartType Precise787k { get; } = PreciseResistor("787k", 787e3, "787K");

    public static PartType Surge15k { get; } = SurgeResistor("15k", 15e3, "1502");

    public static PartType Surge150k { get; } = SurgeResistor("150k", 150e3, "1503");

    public static PartType C47p { get; } =
        Capacitor("47p", 47e-12, "Murata", "GRM1885C1H470JA01D", C0603, "C0G 50 V 5 %");

    public static PartType C150p { get; } =
        Capacitor("150p", 150e-12, "Murata", "GRM1885C1H151JA01D", C0603, "C0G 50 V 5 %");

    public static PartType C100n { get; } = Capacitor("100n", 100e-9, "Samsung", "CL10B104KB8NNNC", C0603, "X7R 50 V");

    public static PartType C1u { get; } = Capacitor("1u", 1e-6, "Samsung", "CL10A105KB8NNNC", C0603, "X5R 50 V");

    public static PartType C10u { get; } = Capacitor("10u", 10e-6, "Samsung", "CL21A106KAYNNNE", C0805, "X5R 25 V");

    public static PartType C22u { get; } = Capacitor("22u", 22e-6, "Samsung", "CL21A226MAQNNNE", C0805, "X5R 25 V");

    public static PartType C100u { get; } = Capacitor("100u", 100e-6, "Samsung", "CL31A107MQHNNNE", C1206, "X5R 6.3 V");

    public static PartType Tantalum100u { get; } = new(
        "C", Glyph.PolarCapacitor, "100u", "Kyocera AVX", "TAJB107K006RNJ",
        "Capacitor_Tantalum_SMD:CP_EIA-3528-21_Kemet-B",
        "Tantalum 6.3 V; a ceramic here would turn movement into noise", [new(1, "+"), new(2, "-")]);

    public static PartType Ferrite { get; } = new(
        "FB", Glyph.Ferrite, "600R", "Murata", "BLM18AG601SN1D", "Inductor_SMD:L_0603_1608Metric", "Ferrite bead",
        Ends);

    public static PartType Fuse { get; } = new(
        "F", Glyph.Fuse, "1.5A", "Littelfuse", "046601.5NR", "Fuse:Fuse_1206_3216Metric", "Fast fuse", Ends);

    public static PartType Schottky { get; } = new(
        "D", Glyph.Diode, "DFLS220L", "Diodes", "DFLS220L-7", "Diode_SMD:D_PowerDI-123",
        "Schottky diode; a smaller one drops more than 0.2 V", AnodeAndCathode);

    public static PartType Led { get; } = new(
        "D", Glyph.Led, "green", "Lite-On", "LTST-C191KGKT", "LED_SMD:LED_0603_1608Metric", "LED", AnodeAndCathode);

    public static PartType Button { get; } = new(
        "SW", Glyph.Button, "button", "Omron", "B3U-1000P", "Button_Switch_SMD:SW_SPST_B3U-1000P", "Push button", Ends);

    public static PartType ClampDiodes { get; } = new(
        "D", Glyph.Clamp, "BAV199", "Nexperia", "BAV199,215", "Package_TO_SOT_SMD:SOT-23",
        "Two low-leakage diodes; a BAV99 leaks too much", [new(1, "A1"), new(2, "K2"), new(3, "K1A2")]);

    private static PartType Resistor(string value, double ohms, string code) => new(
        "R", Glyph.Resistor, value, "Yageo", $"RC0603FR-07{code}L", "Resistor_SMD:R_0603_1608Metric", "Resistor 1 %",
        Ends)
    { Size = ohms };

    private static PartType PreciseResistor(string value, double ohms, string code) =>
        Resistor(value, ohms, code) with { PartNumber = $"RT0603BRD07{code}L", Description = "Resistor 0.1 %" };

    private static PartType SurgeResistor(string value, double ohms, string code) => new(
        "R", Glyph.Resistor, value, "Panasonic", $"ERJ-P08F{code}V", "Resistor_SMD:R_1206_3216Metric",
        "Anti-surge resistor 1 %; limits the current through the wearer", Ends)
    { Size = ohms };

    private static PartType Capacitor(
        string value, double farads, string maker, string number, string footprint, string kind) =>
        new("C", Glyph.Capacitor, value, maker, number, $"Capacitor_SMD:{footprint}", $"Capacitor {kind}", Ends)
        { Size = farads };
}
