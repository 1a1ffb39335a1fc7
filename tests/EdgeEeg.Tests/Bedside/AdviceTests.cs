namespace EdgeEeg.Tests.Bedside;

public sealed class AdviceTests
{
    [Fact]
    public void A_fault_is_named_with_its_channels_just_while_it_lasts()
    {
        using DeviceBench bench = new DeviceBench("lead-off:at=1,on=C3+O1,for=4").Boot().Run(4);

        Assert.Equal(
            """[{"cause":"lead-off","title":"Electrodes off","channels":["C3","O1"]}]""",
            bench.Ask("GET", "screening")["faults"].ToJsonString());
        Assert.StartsWith("C3, O1. Electrode off", Advice(bench));
        Assert.Empty(bench.Run(8).Ask("GET", "screening")["faults"].AsArray());
        Assert.Empty(bench.Warnings);
    }

    [Fact]
    public void When_all_channels_fail_the_ears_come_first()
    {
        using DeviceBench bench = new DeviceBench("lead-off:at=1,on=all").Boot().Run(3);

        Assert.StartsWith("All channels fail at once: check the ear", Advice(bench));
        Assert.Contains("check the ear", (string)bench.Status["warnings"][0]["text"]);
    }

    [Fact]
    public void Hum_that_passes_the_notch_points_to_the_mains_setting()
    {
        using DeviceBench bench = new DeviceBench("mains:at=0,hz=60,uv=100").Boot();

        bench.Ask("PUT", "settings", """{"mains":50}""");
        Assert.Contains("mains is set to 50 Hz", Advice(bench.Run(8)));
        bench.Ask("PUT", "settings", """{"mains":"both"}""");
        Assert.DoesNotContain("mains is set", Advice(bench.Run(8)));
    }

    [Fact]
    public void An_electrode_check_causes_no_gap_and_shows_in_the_status()
    {
        using DeviceBench bench = new DeviceBench().Boot().Run(1);
        Assert.False((bool)bench.Status["electrodes_checked"]);

        bench.Ask("POST", "impedance");
        for (int look = 0; look < 14; look++)
        {
            Assert.DoesNotContain("gap", bench.Run(0.5).Ask("GET", "screening").ToJsonString());
        }

        Assert.True((bool)bench.Status["electrodes_checked"]);
    }

    [Fact]
    public void The_batterys_warning_says_how_long_it_has()
    {
        using DeviceBench bench = new DeviceBench("low-battery:at=1,percent=10").Boot().Run(4);

        Assert.StartsWith("The battery is low: about 1 h 10 min left.", (string)bench.Status["warnings"][0]["text"]);
    }

    private static string Advice(DeviceBench bench) =>
        string.Join(' ', bench.Ask("GET", "screening")["advice"].AsArray().Select(sentence => (string)sentence));
}
