using EdgeEeg.Ads1299;
using EdgeEeg.Core.Analysis;
using EdgeEeg.Emulator.Faults;
using EdgeEeg.Signal.Kernels;
using EdgeEeg.Workbench.Bedside;
using EdgeEeg.Workbench.Synthetic;
using Xunit.Abstractions;

namespace EdgeEeg.Tests.Core.Acquisition;

public sealed class ImpedanceMeterTests(ITestOutputHelper output)
{
    private const int O1 = 14, O2 = 15;

    private static readonly double[] Kilohms = [5, 5, 5, 6, 8, 10, 15, 20, 5, 30, 50, 75, 100, 150, 200, 5];

    [Theory]
    [InlineData("Full", 24, false, "mains:at=0,uv=0")]
    [InlineData("Stock", 12, true, "mains:at=0,uv=1000,hz=50 clock-drift:percent=0.5")]
    [InlineData(
        "Full", 24, false,
        "mains:at=0,uv=1000,hz=60 clock-drift:percent=-0.5 lost-frames:at=1,frames=3,every=1.3 chip-reset:at=9")]
    public void Every_reading_on_a_waking_head_is_within_ten_percent(
        string profile, int gain, bool inverted, string faults)
    {
        var (rig, meter) =
            Begin(faults, Enum.Parse<Profile>(profile), new BoardProfile { Gain = gain, Inverted = inverted });
        double worst = 0;
        for (int reading = 1; reading <= 20; reading++)
        {
            Read(rig, meter, reading);
            worst = Math.Max(
                worst,
                Enumerable.Range(0, 16).Max(input => Math.Abs((meter.Ohms(input) / (1000 * Kilohms[input])) - 1)));
        }

        output.WriteLine($"Worst error: {worst:P1}");
        Assert.InRange(worst, 0, 0.1);
    }

    [Fact]
    public void An_electrode_that_comes_off_reads_as_off_and_never_as_good()
    {
        var (rig, meter) = Begin("lead-off:at=2,for=2,on=O2", Profile.Full, new BoardProfile());
        Assert.Equal(ImpedanceMeter.Unknown, meter.Ohms(O2));

        int[] ohms = [.. Enumerable.Range(1, 4).Select(reading => Read(rig, meter, reading).Ohms(O2))];

        Assert.Equal([false, true, true, false], ohms.Select(value => value == ImpedanceMeter.Off));
    }

    [Theory]
    [InlineData(0)]
    [InlineData(20_000)]
    public void A_good_electrode_reads_the_same_behind_any_lead(int leadOhms)
    {
        var (rig, meter) = Begin("mains:uv=0", Profile.Full, new BoardProfile { LeadOhms = leadOhms });

        Assert.InRange(Read(rig, meter, 1).Ohms(O2), 4500, 5500);
    }

    [Theory]
    [InlineData("Full")]
    [InlineData("Stock")]
    public void No_tone_is_left_once_the_current_is_off_and_no_frame_counts_as_lost(string profile)
    {
        var (rig, meter) = Begin("mains:uv=0", Enum.Parse<Profile>(profile), new BoardProfile { LeadOhms = 0 });
        Read(rig, meter, 1);
        long lost = rig.Acquirer.LostFrames;
        rig.Clock.Delay(2_000_000);

        rig.Acquirer.InjectCurrent(false);
        meter.Reset();

        Assert.InRange(Read(rig, meter, 1).Ohms(O1), 0, 1000);
        Assert.Equal((0, 0, 0), (lost, rig.Acquirer.LostFrames, rig.Acquirer.Restarts));
        Assert.Empty(rig.Board.Emulator.Warnings);
    }

    private static (Rig, ImpedanceMeter) Begin(string faults, Profile profile, BoardProfile board)
    {
        var rig =
            new Rig(new SyntheticNight(1, 1), board, profile, null, [.. faults.Split(' ').Select(FaultText.Parse)]);
        Array.ForEach(
            [.. Enumerable.Range(0, 16)], input => rig.Board.Emulator.SetImpedance(input, 1000 * Kilohms[input]));
        var meter = new ImpedanceMeter(new ManagedKernels(), board);
        rig.Acquirer.Start();
        rig.Acquirer.Step(meter, 10);
        rig.Acquirer.InjectCurrent(true);
        meter.Reset();
        return (rig, meter);
    }

    private static ImpedanceMeter Read(Rig rig, ImpedanceMeter meter, int readings)
    {
        while (meter.Readings < readings)
        {
            Assert.NotEqual(AcquisitionState.Failed, rig.Acquirer.State);
            rig.Acquirer.Step(meter, 25);
        }

        return meter;
    }
}
