using static EdgeEeg.Tests.Core.Tables.FilterDesign;
using static EdgeEeg.Tests.Core.Tables.GeneratedFile;

namespace EdgeEeg.Tests.Core.Tables;

public class DspTablesTests
{
    [Fact]
    public void Filter_tables_are_what_their_designs_give() => Check("firmware/EdgeEeg.Signal/Dsp/FilterTables.cs", Class(
        "EdgeEeg.Signal.Dsp",
        "FilterTables",
        "Coefficients in Q2.30, laid out as the kernels take them.",
        Table("DcBlocker", "First-order high-pass at 0.16 Hz, for 250 Hz.", Sections(DcBlocker(0.16, 250)), 5),
        Table("Notch50", "Butterworth band-stop of 47-53 Hz, for 250 Hz.", Sections(Notch(50, 6, 250)), 5),
        Table("Notch60", "Butterworth band-stop of 57-63 Hz, for 250 Hz.", Sections(Notch(60, 6, 250)), 5),
        Table("HighPass", "Butterworth of order 2 at 0.5 Hz, for 200 Hz.", Sections(HighPass(2, 0.5, 200)), 5),
        Table("LowPass", "Butterworth of order 4 at 25 Hz, for 200 Hz.", Sections(LowPass(4, 25, 200)), 5),
        Table(
            "SleepChannel",
            "The DC blocker, and the lower half of the 50 Hz notch, for 100 Hz.",
            Sections([.. DcBlocker(0.16, 100), .. LowPass(2, 47, 100)]),
            5),
        Table("From250To200", "4 phases of 20 taps: flat to 75 Hz.", Q30(Polyphase(4, 20, 95.0 / 250, 5))),
        Table(
            "From250To100",
            "2 phases of 40 taps: flat to 40 Hz, and closed from 59 Hz.",
            Q30(Polyphase(2, 40, 49.0 / 250, 5))),
        Table("Cosines", "cos(2πn / 200).", Q30(Enumerable.Range(0, 200).Select(n => Math.Cos(Math.PI * n / 100))))));

    [Fact]
    public void Wavelet_tables_are_what_their_designs_give()
    {
        IEnumerable<string> orders = Enumerable.Range(2, 9).Select(order =>
            $"        {order} =>\n{List(WaveletDesign.Steps(order), 7, "        ")},\n");
        Check("firmware/EdgeEeg.Signal/Dsp/WaveletTables.cs", Class(
            "EdgeEeg.Signal.Dsp",
            "WaveletTables",
            "The lifting steps of the Daubechies wavelets. See <see cref=\"Kernels.IKernels.Lift\"/>.",
            $"    public static int[] Steps(int order) => order switch\n    {{\n{string.Concat(orders)}"
                + "        _ => throw new System.ArgumentOutOfRangeException(nameof(order)),\n    };"));
    }
}
