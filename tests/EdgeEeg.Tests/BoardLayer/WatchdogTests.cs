namespace EdgeEeg.Tests.BoardLayer;

public class WatchdogTests
{
    [Theory]
    [InlineData("full", "InManagedCode", "Watchdog")]
    [InlineData("full", "InNativeCall", "Watchdog")]
    [InlineData("stock", "InManagedCode", "Reboot")]
    public void A_hung_loop_is_reset_after_two_minutes_and_the_recording_resumes(string profile, string hang, string by)
    {
        using BoardBench bench = new BoardBench(profile).Boot().HoldButton().Run(130);
        double hungAt = bench.Seconds;

        bench.Module.HangLoop(Enum.Parse<Hang>(hang));

        Assert.Equal(by, bench.RunUntilHalt().ToString());
        Assert.InRange(bench.Seconds - hungAt, 119, 126);
        Assert.True((bool)bench.Run(20).Status["resumed"]);
    }

    [Fact]
    public void On_a_stock_image_a_hung_native_call_stays_hung_as_the_manual_says()
    {
        using BoardBench bench = new BoardBench("stock").Boot();

        bench.Module.HangLoop(Hang.InNativeCall);

        Assert.Empty(bench.Run(600).Module.Halts);
    }

    [Fact]
    public void While_the_loop_hangs_an_order_is_refused_in_time()
    {
        using BoardBench bench = new BoardBench("full").Boot();
        bench.HangLoop();

        HttpCall order = bench.Finish(bench.Begin("POST", "recording"));

        Assert.Equal(503, order.Status);
    }

    [Theory]
    [BothProfiles]
    public void A_debugger_may_stop_the_loop_for_long(string profile)
    {
        using BoardBench bench = new BoardBench(profile).Boot();
        bench.Module.DebuggerIsAttached = true;

        bench.Run(1).HangLoop();

        Assert.Empty(bench.Run(600).Module.Halts);
    }

    [Theory]
    [BothProfiles]
    public void The_watchdog_returns_when_the_debugger_has_gone(string profile)
    {
        using var bench = new BoardBench(profile);
        bench.Module.DebuggerIsAttached = true;
        bench.Boot().Module.DebuggerIsAttached = false;

        bench.Run(1).HangLoop();

        Assert.NotEqual(HaltCause.PowerCut, bench.RunUntilHalt(130));
    }
}
