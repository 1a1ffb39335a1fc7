using EdgeEeg.Ads1299;

namespace EdgeEeg.Tests.Core.Acquisition;

public class BiasDriveTests
{
    private const int F7 = 4, P3 = 12, O2 = 15;

    private const int Off = (1 << F7) | (1 << O2), Broken = 1 << P3;

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Both_sides_of_each_channel_on_the_skin_feed_the_bias_drive(bool inverted)
    {
        DriverBench bench = new DriverBench(new BoardProfile { Inverted = inverted }) { Off = Off }.Started();

        AssertSensed(0xFFFF, bench);
        AssertSensed(0xFFFF & ~Off, bench.Run(3));
        Assert.Empty(bench.Board.Warnings);
    }

    [Fact]
    public void A_channel_that_failed_the_self_test_never_feeds_the_bias_drive()
    {
        var bench = new DriverBench { Off = Off };
        bench.Board.BreakChannel(P3);

        AssertSensed(0xFFFF & ~Broken, bench.Started());
        AssertSensed(0xFFFF & ~Broken & ~Off, bench.Run(3));

        bench.Driver.Stop();
        AssertSensed(0xFFFF & ~Broken, bench.Started());
    }

    private static void AssertSensed(int inputs, DriverBench bench) =>
        Assert.Equal((inputs, inputs), (bench.InputsIn(Register.BiasSenseP), bench.InputsIn(Register.BiasSenseN)));
}
