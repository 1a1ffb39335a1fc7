using EdgeEeg.Ads1299;
using EdgeEeg.Emulator.Faults;
using EdgeEeg.Signal;
using EdgeEeg.Signal.Kernels;

namespace EdgeEeg.Tests.Core.Acquisition;

/// <summary>The driver on other boards than the reference: fewer chips, channels or pins, and any layout.</summary>
public class LayoutDriverTests
{
    private const string Mixed = "Cz - E1 O1 - - - - - Chin C3";

    [Theory]
    [InlineData(1, 8, "Fp1 Fp2 Cz O1 E1 E2 Chin -")]
    [InlineData(1, 6, "Cz - - - - O1")]
    [InlineData(1, 4, "Cz")]
    [InlineData(2, 4, Mixed)]
    [InlineData(2, 8, "Cz O1")]
    public void Each_channel_gets_its_own_input_through_a_brown_out(int chips, int chipChannels, string inputs)
    {
        BoardProfile board = Board(chips, inputs);
        DriverBench bench = new DriverBench(board, chipChannels: chipChannels).Started().Run(2);
        Assert.Equal((0, 0L), (bench.Driver.BrokenInputs, bench.Driver.LostFrames));
        Assert.Empty(bench.Board.Warnings);

        bench.Board.ResetChip(0);

        Assert.Equal(
            Enumerable.Range(1, board.Layout.Count - 1).Select(channel => -100.0 * board.Layout[channel].Input),
            bench.Run(6).Frames[^1].Skip(1).Select(microvolts => Math.Round(microvolts)));
        Assert.Equal((AcquisitionState.Running, 1), (bench.Driver.State, bench.Driver.Restarts));
        Assert.InRange(bench.WorstMisplacement(), 0, 2);
    }

    [Fact]
    public void Unused_inputs_are_off_and_only_EEG_on_the_skin_feeds_the_bias_drive()
    {
        const int Cz = 1 << 0, E1 = 1 << 2, O1 = 1 << 3, Chin = 1 << 9, C3 = 1 << 10, Unused = 1 << 1;
        var bench = new DriverBench(Board(2, Mixed)) { Off = C3 | Unused };
        bench.Board.BreakChannel(1);
        bench.Board.BreakChannel(9);

        Assert.Equal(Cz | O1 | C3, bench.Started().InputsIn(Register.BiasSenseP));
        Assert.Equal(Cz | O1, bench.Run(3).InputsIn(Register.BiasSenseN));
        Assert.Equal(Cz | E1 | O1 | Chin | C3, bench.InputsIn(Register.LeadOffSenseP));
        Assert.Equal(0x8160, bench.InputsIn(Register.Channel1Set));
        Assert.Equal(0x6081, bench.InputsIn(Register.Channel1Set + 1));
        Assert.Equal((1 << 3, 1 << 4), (bench.Driver.BrokenInputs, bench.Driver.LeadOff));
    }

    [Theory]
    [InlineData(1, 4, "C3 C4 O1 O2 Cz", "Cz is on input 5, which the first chip lacks, since it is an ADS1299-4")]
    [InlineData(2, 6, "C3 - - - - - - - - - - - - - Pz", "Pz is on input 15, which the second chip lacks")]
    [InlineData(1, 8, Mixed, "Chin is on input 10, which needs a second chip; change inputs, or set chips = 2")]
    public void A_label_on_an_input_that_is_not_there_is_named(
        int chips, int chipChannels, string inputs, string reason)
    {
        Acquirer driver = new DriverBench(Board(chips, inputs), chipChannels: chipChannels).Started().Driver;

        Assert.NotEqual(AcquisitionState.Running, driver.State);
        Assert.StartsWith(reason, driver.Reason);
        Assert.Contains("change inputs", driver.Reason);
    }

    [Fact]
    public void A_second_chip_that_is_not_there_is_named_with_its_setting()
    {
        var bench = new DriverBench();
        bench.Board.RemoveChip(1);

        Assert.Matches("second ADS1299 does not answer.*chips = 1", bench.Started().Driver.Reason);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    public void Any_of_START_RESET_and_PWDN_may_be_absent(int chips)
    {
        for (int absent = 1; absent < 8; absent++)
        {
            BoardProfile board = Board(chips, chips == 1 ? "Cz O1" : Mixed);
            int Pin(int bit, int pin) => ChannelMask.Contains(absent, bit) ? BoardProfile.NoPin : pin;
            (board.StartPin, board.ResetPin, board.PowerDownPin) = (Pin(0, 25), Pin(1, 26), Pin(2, 27));
            DriverBench bench = new DriverBench(board).Started().Run(1);
            Assert.Equal(0, bench.WorstMisplacement());

            bench.Driver.Stop();
            bench.Board.Transfer([0], [0], 0, 1);
            Assert.False(bench.Board.WaitForLow(board.DataReadyPin, 100_000));

            Assert.NotNull(bench.Started().Run(1).Frames[^1]);
            Assert.Equal(AcquisitionFault.None, bench.Driver.Fault);
            Assert.Empty(bench.Board.Warnings);
        }
    }

    [Fact]
    public void Impedance_is_measured_by_channel()
    {
        BoardProfile board = Board(2, "- Cz - O1 - - - - - Chin");
        DriverBench bench = new DriverBench(board).Started();
        var meter = new ImpedanceMeter(new ManagedKernels(), board);
        bench.Board.SetImpedance(9, 50_000);
        bench.Driver.InjectCurrent(true);

        while (meter.Readings == 0)
        {
            bench.Driver.Step(meter);
        }

        Assert.Equal([5, 5, 50], Enumerable.Range(0, 3).Select(channel => Math.Round(meter.Ohms(channel) / 1000.0)));
    }

    [Fact]
    public void Faults_name_the_layouts_channels_and_the_boards_chips()
    {
        BoardProfile board = Board(1, "- Cz Chin");

        Assert.Equal(0b100, FaultText.Parse("lead-off:on=chin", board).Inputs);
        Assert.Equal(0b010, FaultText.Parse("lead-off", board).Inputs);
        Assert.Equal(0b110, FaultText.Parse("mains", board).Inputs);
        Assert.Contains("Cz Chin", Assert.Throws<FormatException>(() => FaultText.Parse("mains:on=O1", board)).Message);
        Assert.Throws<FormatException>(() => FaultText.Parse("chip-reset:chip=1", board));
    }

    [Fact]
    public void The_public_driver_loses_no_frame_to_a_sink_that_takes_most_of_a_period()
    {
        // The pins of the Cerelog ESP-EEG, as docs/hardware.md has them.
        BoardProfile board = Board(1, "Fp1 Cz O1");
        (board.FirstSelectPin, board.DataReadyPin, board.GpioIsFree) = (5, 27, false);
        (board.StartPin, board.ResetPin, board.PowerDownPin) = (14, 12, 13);
        var bench = new DriverBench(board) { Off = 1 << 2 };
        var driver = new Ads1299Driver(bench.Board, bench.Board, bench.Board, board);

        driver.Start();
        for (int step = 0; step < 1000; step++)
        {
            driver.Step(bench);
            bench.Board.Delay(3000);
        }

        Assert.Equal((AcquisitionState.Running, 0), (driver.State, driver.BrokenChannels));
        Assert.Equal(Enumerable.Range(0, 1000), bench.Frames.Select(frame => (int)Math.Round(frame[0])));
    }

    private static BoardProfile Board(int chips, string inputs) =>
        new() { Chips = chips, Layout = ChannelLayout.Parse(inputs) };
}
