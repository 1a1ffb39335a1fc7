using EdgeEeg.Ads1299;
using EdgeEeg.Signal;

namespace EdgeEeg.Tests.Core.Acquisition;

public class BiasDriveTests
{
    private const int Off = (1 << Montage.F7) | (1 << Montage.O2), Broken = 1 << Montage.P3;

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Both_sides_of_each_channel_on_the_skin_feed_the_bias_drive(bool inverted)
    {
        DriverBench bench = new DriverBench(new BoardProfile { Inverted = inverted }) { Off = Off }.Started();

        AssertSensed(Montage.All, bench);
        AssertSensed(Montage.All & ~Off, bench.Run(3));
        Assert.Empty(bench.Board.Warnings);
    }

    [Fact]
    public void A_channel_that_failed_the_self_test_never_feeds_the_bias_drive()
    {
        var bench = new DriverBench { Off = Off };
        bench.Board.BreakChannel(Montage.P3);

        AssertSensed(Montage.All & ~Broken, bench.Started());
        AssertSensed(Montage.All & ~Broken & ~Off, bench.Run(3));

        bench.Driver.Stop();
        AssertSensed(Montage.All & ~Broken, bench.Started());
    }

    private static void AssertSensed(int inputs, DriverBench bench) =>
        Assert.Equal((inputs, inputs), (bench.InputsIn(Register.BiasSenseP), bench.InputsIn(Register.BiasSenseN)));
}
