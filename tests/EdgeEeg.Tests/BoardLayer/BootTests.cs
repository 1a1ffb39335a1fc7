using System.Text;
using EdgeEeg.Device;
using EdgeEeg.Emulator.Storage;

namespace EdgeEeg.Tests.BoardLayer;

public class BootTests
{
    [Theory]
    [BothProfiles]
    public void A_new_device_says_what_the_manual_promises_and_leaves_its_files(string profile)
    {
        using var bench = new BoardBench(profile);
        bench.Card.Store.Delete("settings.txt");
        bench.Card.Store.Delete("token.txt");

        bench.Boot();

        Assert.Equal(
            ["EdgeEeg has read its settings and models.", "Both chips run, and every channel passed the self-test."],
            bench.Module.Output);
        Assert.Contains("wifi_name =", Encoding.UTF8.GetString(bench.Card.Get("settings.txt")));
        Assert.Matches("^[0-9a-z-]{20,}", Encoding.UTF8.GetString(bench.Card.Get("token.txt")));
        Assert.Empty(bench.Module.Chips.Emulator.Warnings);
        Assert.Empty(bench.Module.FlashWrites);
        bench.RunUntil(() => bench.Module.Pins.LightIsOn, 3).RunUntil(() => !bench.Module.Pins.LightIsOn, 3);
    }

    [Theory]
    [BothProfiles]
    public void The_button_records_and_stages_two_minutes(string profile)
    {
        using BoardBench bench = new BoardBench(profile).Boot();

        Assert.True(bench.HoldButton().IsRecording);
        Assert.False(bench.Run(120).HoldButton().IsRecording);

        Assert.Equal(4, (int)bench.Status["epochs"]);
        Assert.Matches("^(W|N1|N2|N3|R|REM)$", (string)bench.Status["stage"]);
        var files = bench.Ask("GET", "recordings")["recordings"].AsArray();
        Assert.InRange(files.Sum(file => (int)file["seconds"]), 123, 126);
        Assert.Equal(profile == "full", (long)bench.Status["lost_frames"] == 0);
        Assert.Empty(bench.Module.Chips.Emulator.Warnings);
    }

    [Fact]
    public void A_missing_chip_is_named_and_the_page_still_answers()
    {
        using var bench = new BoardBench("full");
        bench.Module.Chips.Emulator.RemoveChip(1);

        bench.Boot();

        Assert.Contains(bench.Module.Output, line => line.Contains("No signal") && line.Contains("second"));
        Assert.NotEqual("running", (string)bench.Status["signal"]["state"]);
    }

    [Theory]
    [InlineData("pin_light = 39", "Pin 39 ")]
    [InlineData("pin_button = 8", "Pin 8 ")]
    public void A_pin_that_the_module_refuses_is_named(string setting, string named)
    {
        var card = new CardModel(new CardOptions());
        card.Put("settings.txt", Encoding.UTF8.GetBytes(setting));
        using BoardBench bench = new BoardBench("stock", card).SwitchOn();

        Assert.Equal(HaltCause.Reboot, bench.RunUntilHalt());
        Assert.Contains(named, Assert.Single(bench.Module.Output));
    }

    [Theory]
    [BothProfiles]
    public void A_recording_outlasts_a_chips_reset_and_a_power_cut(string profile)
    {
        using BoardBench bench = new BoardBench(profile, faults: ["chip-reset:at=20", "power-cut:at=40,for=2"]).Boot();
        bench.HoldButton().Run(25);
        Assert.Equal(1, (int)bench.Status["signal"]["restarts"]);

        Assert.Equal(HaltCause.PowerCut, bench.RunUntilHalt());

        bench.Run(20);
        Assert.True(bench.IsRecording && (bool)bench.Status["resumed"]);
    }

    [Theory]
    [BothProfiles]
    public void A_converter_that_is_a_tenth_off_reads_the_battery_and_an_empty_one_ends_the_recording(string profile)
    {
        using BoardBench bench = new BoardBench(profile).Boot().HoldButton();
        bench.Module.AdcScale = profile == "full" ? 1.1 : 0.9;
        bench.Module.BatteryMillivolts = Charge.Millivolts(60);
        Assert.InRange((int)bench.Run(3).Status["battery"]["percent"], 57, 63);
        int warnings = bench.Warnings.Length;

        bench.Module.BatteryMillivolts = Charge.Millivolts(10);
        Assert.Equal(warnings + 1, bench.Run(3).Warnings.Length);
        Assert.True(bench.Run(30).IsRecording);

        bench.Module.BatteryMillivolts = Charge.Millivolts(1);
        Assert.False(bench.Run(10).IsRecording);
        Assert.Equal(409, bench.Finish(bench.Begin("POST", "recording")).Status);
    }
}
