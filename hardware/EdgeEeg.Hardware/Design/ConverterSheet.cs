using static EdgeEeg.Hardware.Design.Passives;
using static EdgeEeg.Hardware.Model.Rail;

namespace EdgeEeg.Hardware.Design;

/// <summary>
/// One ADS1299 and its capacitors (datasheet 6, 10.1.1 and 11). The first supplies the clock and the bias.
/// </summary>
internal static class ConverterSheet
{
    private const int Channels = 8;

    public static void AddTo(Circuit circuit, bool first)
    {
        Sheet sheet = circuit.AddSheet(first ? "First converter" : "Second converter", 1420, 1010);
        string name = first ? ReferenceBoard.FirstConverter : ReferenceBoard.SecondConverter;
        Box chip = sheet.Box(250, 110, name, Devices.Ads1299);
        WireAnalogSide(chip, first);
        WireDigitalSide(chip.Right(), first);

        sheet.Note(760, 110, "Analog supply", "1u at each of pins 19, 21, 22, 56 and 59, and from pin 54 to pin 53.");
        sheet.Chain(760, 165, Avdd).To(Avss, C1u, C1u, C1u, C1u, C1u, C1u, C100n).To(Ground, C10u);
        sheet.Chain(1200, 365, Avss).To(Ground, C10u);
        sheet.Note(1200, 310, "Bulk", "10u from each rail to ground.");
        sheet.Note(760, 310, "Digital supply", "1u at pin 48 and at pin 50.");
        sheet.Chain(760, 365, Logic).To(Ground, C10u, C1u, C1u, C100n);
        sheet.Note(
            760, 510, "Reference and charge pump",
            "Each chip makes its own 4.5 V. 22u keeps the 10 µF that it needs at that voltage.");
        sheet.Chain(760, 565, $"{name}_VREF").To(Avss, C22u, C100n);
        sheet.Chain(1080, 565, $"{name}_VCAP3").To(Avss, C1u, C100n);
        sheet.Note(
            760, 710, "Inputs", "The firmware takes the ears from SRB1. The N pins are on the same net, so that",
            "no setting of the multiplexer can join the wearer to a rail through them.");
        sheet.Note(
            760, 790, "GPIO", "The firmware drives these pins, to mark each frame. Never tie them straight to a rail.");
        if (first)
        {
            sheet.Note(
                760, 855, "Clock and bias",
                "This chip runs on its own oscillator and clocks the other. It drives the wearer from",
                "the mean of both chips' P and N inputs, which meet at BIASINV.");
        }
        else
        {
            sheet.Note(760, 855, "Clock", "It floats until the firmware has set up the first chip.");
            sheet.Chain(760, 910, "ADS_CLK").To(Ground, R10k);
        }
    }

    private static void WireAnalogSide(Box chip, bool first)
    {
        string name = chip.Part.Reference;
        for (int channel = 1; channel <= Channels; channel++)
        {
            chip.Wire(Invariant($"IN{channel}P"), Leads.Filtered(Leads.Scalp[channel - 1 + (first ? 0 : Channels)]));
        }

        chip.Gap().Wire("SRB1", Leads.Reference);
        for (int channel = 1; channel <= Channels; channel++)
        {
            chip.Wire(Invariant($"IN{channel}N"), Leads.Reference);
        }

        chip.Open("SRB2").Gap()
            .Wire("BIASOUT", first ? "BIASOUT" : null).Wire("BIASINV", "BIASINV").Wire("BIASREF", Ground)
            .Open("BIASIN").Gap()
            .Wire("VREFP", $"{name}_VREF").Wire("VREFN", Avss).Gap()
            .Wire("VCAP1", Tantalum100u, Avss).Wire("VCAP2", C1u, Avss).Wire("VCAP3", $"{name}_VCAP3")
            .Wire("VCAP4", C1u, Avss).Gap()
            .Open("NC");
    }

    private static void WireDigitalSide(Box chip, bool first)
    {
        chip.Wire("AVDD", Avdd).Wire("AVDD1", Avdd).Wire("AVSS", Avss).Wire("AVSS1", Avss).Wire("DVDD", Logic)
            .Wire("DGND", Ground).Wire("RESV1", Ground).Wire("DAISY_IN", Ground).Gap()
            .Wire("SCLK", "ADS_SCLK").Wire("DIN", "ADS_DIN").Wire("DOUT", "ADS_DOUT")
            .Wire("CS", first ? "ADS_CS1" : "ADS_CS2")
            .Wire("START", "ADS_START").Wire("RESET", "ADS_RESET").Wire("PWDN", "ADS_PWDN");
        if (first)
        {
            chip.Wire("DRDY", "ADS_DRDY").Wire("CLK", R33, "ADS_CLK").Wire("CLKSEL", R10k, Logic);
        }
        else
        {
            chip.Wire("DRDY", R100k, Logic).Wire("CLK", "ADS_CLK").Wire("CLKSEL", R10k, Ground);
        }

        chip.Gap().Wire("GPIO1", R10k, Ground).Wire("GPIO2", R10k, Ground).Wire("GPIO3", R10k, Ground)
            .Wire("GPIO4", R10k, Ground);
    }
}
