using EdgeEeg.Ads1299;
using EdgeEeg.Core.Analysis;
using EdgeEeg.Emulator.Board;
using EdgeEeg.Signal;
using EdgeEeg.Tests.Core.Artifacts;

namespace EdgeEeg.Tests.NanoClr;

/// <summary>Compares every sample and result, every byte on the card and the replies to the page.</summary>
public class BitForBitTests(NanoProbe probe) : IClassFixture<NanoProbe>
{
    // Ten minutes, and enough more for the first stages to be revised while running.
    private const int Seconds = 660;

    [TheoryWith(Needs.NanoClr | Needs.Data | Needs.Gcc)]
    [InlineData("Full", "Sleep", true)]
    [InlineData("Full", "Sleep", false)]
    [InlineData("Full", "Screen", true)]
    [InlineData("Full", "Screen", false)]
    [InlineData("Full", "Task", true)]
    [InlineData("Full", "Task", false)]
    [InlineData("Stock", "Sleep", false)]
    public void Real_EEG_gives_the_desktops_results_and_no_garbage(string profile, string mode, bool nativeKernels)
    {
        DesktopRun desktop = EmulatorRig.Run(
            new RealEeg(Seconds), Seconds, Enum.Parse<Profile>(profile), Enum.Parse<AnalysisMode>(mode));

        ProbeResult nano = probe.Run(desktop, nativeKernels);

        AssertSame(desktop, nano);
        Assert.Equal(0, nano.LostFrames);
    }

    [TheoryWith(Needs.NanoClr | Needs.Data | Needs.Gcc)]
    [InlineData("Full", "Sleep")]
    [InlineData("Full", "Screen")]
    [InlineData("Full", "Task")]
    [InlineData("Stock", "Sleep")]
    public void The_heap_is_within_its_budget(string profile, string mode)
    {
        DesktopRun desktop = EmulatorRig.Run(
            new RealEeg(Seconds), Seconds, Enum.Parse<Profile>(profile), Enum.Parse<AnalysisMode>(mode));

        ProbeResult nano = probe.Run(desktop, nativeKernels: desktop.Profile == Profile.Full);

        // Only a 32-bit interpreter holds the heap to its budget. On 64 bits a field takes twice the room.
        int budgetBytes = (desktop.Profile == Profile.Full ? 256 : 96) * 1024;
        Assert.InRange(nano.HeapBytes, 1, budgetBytes * NanoProbe.Bits / NanoProbe.BoardBits);
    }

    [TheoryWith(Needs.NanoClr | Needs.Data | Needs.Gcc)]
    [InlineData("Full", "Sleep", true)]
    [InlineData("Full", "Task", false)]
    [InlineData("Stock", "Sleep", false)]
    public void One_chip_with_eyes_and_chin_gives_the_desktops_results_and_no_garbage(
        string profile, string mode, bool nativeKernels)
    {
        DesktopRun desktop = EmulatorRig.Run(
            new RealEeg(70), 70, Enum.Parse<Profile>(profile), Enum.Parse<AnalysisMode>(mode),
            settings: EmulatorRig.OneChip);

        AssertSame(desktop, probe.Run(desktop, nativeKernels));
    }

    [FactWith(Needs.NanoClr | Needs.Data | Needs.Gcc)]
    public void A_Hurst_model_gives_the_desktops_results_and_no_garbage()
    {
        DesktopRun desktop = EmulatorRig.Run(
            new RealEeg(30), 30, Profile.Full, AnalysisMode.Screen, ScreenBench.UntrainedHurstModel());

        AssertSame(desktop, probe.Run(desktop, nativeKernels: true));
    }

    [TheoryWith(Needs.NanoClr | Needs.Data | Needs.Gcc)]
    [InlineData(true)]
    [InlineData(false)]
    public void Faults_give_the_desktops_gaps_and_recovery(bool full)
    {
        DesktopRun desktop = EmulatorRig.Run(new RealEeg(70), 70, full ? Profile.Full : Profile.Stock, upset: Upset);

        ProbeResult nano = probe.Run(desktop, full);

        AssertSame(desktop, nano);
        Assert.InRange(desktop.LostFrames, Samples.RateHz, 20 * Samples.RateHz);
        Assert.Equal(desktop.LostFrames, nano.LostFrames);
    }

    private static void Upset(EmulatedBoard board, int step)
    {
        Action harm = step switch
        {
            20 => () => board.CorruptNextFrames(5),
            50 => () => board.SetImpedance(RealEeg.C3, double.PositiveInfinity),
            90 => () => board.SetImpedance(RealEeg.C3, 5000),
            130 => () => board.ResetChip(1),
            200 or 210 => () => board.DataReadyStuck = step == 200,
            _ => null,
        };
        harm?.Invoke();
    }

    private static void AssertSame(DesktopRun desktop, ProbeResult nano)
    {
        Assert.NotEmpty(desktop.Notes);
        Assert.Equal(desktop.Notes.Length, nano.Notes.AsSpan().CommonPrefixLength(desktop.Notes));
        Assert.Equal(desktop.Notes.Length, nano.Notes.Length);
        Assert.Equal((0, 0), (nano.GarbageBytes, nano.Collections));
    }
}
