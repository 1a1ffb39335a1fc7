using EdgeEeg.Emulator.Storage;

namespace EdgeEeg.Tests.BoardLayer;

public class OneChipTests
{
    private const int SecondSelectPin = 22;

    [Theory]
    [InlineData("full", "hackeeg-one.txt")]
    [InlineData("stock", "hackeeg-one.txt")]
    [InlineData("full", "ti-ads1299eegfe-one.txt")]
    [InlineData("stock", "ti-ads1299eegfe-one.txt")]
    public void A_ready_made_board_records_with_its_profile_and_opens_no_second_select(string profile, string name)
    {
        var card = new CardModel(new CardOptions());
        card.Put("settings.txt", File.ReadAllBytes(Folders.Repository($"hardware/profiles/{name}")));
        using var bench = new BoardBench(profile, card);

        bench.SwitchOn().Run(10).HoldButton().Run(35);

        Assert.Equal(
            ["EdgeEeg has read its settings and models.", "The chip runs, and every channel passed the self-test."],
            bench.Module.Output);
        Assert.InRange(bench.Device.Recorder.Frames - bench.Device.Recorder.LostFrames, 30 * 250, 40 * 250);
        Assert.False(bench.Module.Pins.IsReserved(SecondSelectPin));
        Assert.Empty(bench.Module.Chips.Emulator.Warnings);
    }
}
