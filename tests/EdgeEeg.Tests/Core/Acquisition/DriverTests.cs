using EdgeEeg.Ads1299;

namespace EdgeEeg.Tests.Core.Acquisition;

public class DriverTests
{
    private const int F7 = 4, P3 = 12, O2 = 15;

    [Theory]
    [InlineData(24, false, true, 0)]
    [InlineData(12, true, true, -0.025)]
    [InlineData(1, false, false, 0.025)]
    public void Every_frame_arrives_in_true_microvolts_with_no_misuse_of_the_chips(
        int gain, bool inverted, bool gpio, double clockError)
    {
        var profile = new BoardProfile { Gain = gain, Inverted = inverted, GpioIsFree = gpio };

        DriverBench bench = new DriverBench(profile, clockError).Started().Run(3);

        Assert.Equal(
            (AcquisitionState.Running, AcquisitionFault.None, 0),
            (bench.Driver.State, bench.Driver.Fault, bench.Driver.BrokenInputs));
        Assert.Empty(bench.Board.Warnings);
        Assert.DoesNotContain(null, bench.Frames);
        Assert.Equal(0, bench.WorstMisplacement());
        Assert.All(Enumerable.Range(1, 15), input => Assert.Equal(-100 * input, bench.Frames[^1][input], 0.6));
        Assert.Equal(4000 / (1 + clockError), bench.Clock.Period / 65536.0, 0.01);
    }

    [Fact]
    public void A_gain_that_the_chip_lacks_is_refused() =>
        Assert.Contains(
            "1, 2, 4, 6, 8, 12 or 24",
            Assert.Throws<ArgumentException>(() => new DriverBench(new BoardProfile { Gain = 16 })).Message);

    [Fact]
    public void Electrodes_that_are_off_are_named_and_the_bias_moves_without_losing_a_frame()
    {
        const int Off = (1 << F7) | (1 << O2);

        DriverBench bench = new DriverBench { Off = Off }.Started().Run(3);

        Assert.Equal((Off, 0), (bench.Driver.LeadOff, bench.Driver.LostFrames));
        Assert.Empty(bench.Board.Warnings);
    }

    [Fact]
    public void A_stall_of_any_length_leaves_a_gap_of_exactly_the_frames_missed()
    {
        var random = new Random(1);
        foreach (double clockError in new[] { -0.005, 0, 0.005 })
        {
            DriverBench bench = new DriverBench(clockError: clockError).Started().Run(2);
            for (int stall = 0; stall < 60; stall++)
            {
                bench.Board.Delay((int)Math.Pow(10, 3 + (4 * random.NextDouble())));
                bench.Run(0.3);
            }

            Assert.Equal(0, bench.WorstMisplacement());
            Assert.Equal(bench.Frames.Count(frame => frame == null), bench.Driver.LostFrames);
            Assert.InRange(bench.Driver.LostFrames, 1000, 100_000);
        }
    }

    [Fact]
    public void A_reader_that_loses_its_turn_to_other_threads_loses_frames_but_not_its_place()
    {
        var random = new Random(2);
        DriverBench bench = new DriverBench(clockError: 0.005).Started().Run(2);

        bench.Latency = () => random.Next(10) == 0 ? random.Next(30_000) : random.Next(150);

        Assert.Equal(0, bench.Run(120).WorstMisplacement());
        Assert.Equal(AcquisitionFault.None, bench.Driver.Fault);
        Assert.InRange(bench.Driver.LostFrames, 1000, 10_000);
    }

    [Theory]
    [InlineData(0.8, false)]
    [InlineData(1.5, true)]
    public void Polling_during_other_work_loses_nothing_until_the_queue_is_full(double busySeconds, bool loses)
    {
        DriverBench bench = new DriverBench(clockError: 0.02, capacity: 250).Started().Run(2);

        for (int poll = 0; poll < busySeconds * 500; poll++)
        {
            bench.Board.Delay(1880);
            bench.Capture.Poll();
        }

        Assert.Equal((0, loses), (bench.Run(2).WorstMisplacement(), bench.Driver.LostFrames > 0));
    }

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    public void A_corrupt_frame_becomes_a_gap(int chip)
    {
        DriverBench bench = new DriverBench().Started().Run(1);

        bench.Board.CorruptNextFrames(3, chip);
        bench.Run(1);

        Assert.Equal((3, 3, 0), (bench.Driver.CorruptFrames, bench.Driver.LostFrames, bench.Driver.Restarts));
        Assert.Equal(0, bench.WorstMisplacement());
    }

    [Fact]
    public void The_self_test_names_a_broken_channel_and_the_others_run()
    {
        var bench = new DriverBench();
        bench.Board.BreakChannel(P3);

        Assert.Equal(
            (AcquisitionState.Running, 1 << P3), (bench.Started().Driver.State, bench.Driver.BrokenInputs));
    }

    [Theory]
    [InlineData(nameof(AcquisitionFault.FirstChipMissing))]
    [InlineData(nameof(AcquisitionFault.SecondChipMissing))]
    [InlineData(nameof(AcquisitionFault.WrongId))]
    [InlineData(nameof(AcquisitionFault.DataReadySilent))]
    [InlineData(nameof(AcquisitionFault.CorruptFrames))]
    [InlineData(nameof(AcquisitionFault.SelfTestFailed))]
    public void A_board_that_stays_broken_is_named_and_given_up_on(string fault)
    {
        var bench = new DriverBench();
        Break(bench, fault);

        bench.Started().Run(60);

        Assert.Equal((AcquisitionState.Failed, fault), (bench.Driver.State, bench.Driver.Fault.ToString()));
        Assert.Empty(bench.Frames);
    }

    [Theory]
    [InlineData(nameof(AcquisitionFault.FirstChipMissing))]
    [InlineData(nameof(AcquisitionFault.SecondChipMissing))]
    [InlineData(nameof(AcquisitionFault.DataReadySilent))]
    [InlineData(nameof(AcquisitionFault.CorruptFrames))]
    public void A_board_that_breaks_for_a_while_recovers_with_its_times_right(string fault)
    {
        DriverBench bench = new DriverBench(clockError: 0.005).Started().Run(3);

        Break(bench, fault);
        bench.Run(3);
        string named = bench.Driver.Fault.ToString();
        bench.Board.RestoreChip(0);
        bench.Board.RestoreChip(1);
        bench.Board.DataReadyStuck = false;
        bench.Board.CorruptNextFrames(0);

        Assert.Equal(fault, named);
        AssertRecovered(bench.Run(15));
    }

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    public void A_chip_that_resets_is_set_up_again_and_its_shorted_inputs_never_pass_as_signal(int chip)
    {
        DriverBench bench = new DriverBench().Started().Run(3);

        bench.Board.ResetChip(chip);

        AssertRecovered(bench.Run(5));
        Assert.Equal((AcquisitionFault.ChipReset, 1), (bench.Driver.Fault, bench.Driver.Restarts));
    }

    [Fact]
    public void Time_goes_on_as_a_gap_after_giving_up_and_a_new_start_carries_on()
    {
        DriverBench bench = new DriverBench().Started().Run(3);
        bench.Board.RemoveChip(1);

        bench.Run(60);
        Assert.Equal(AcquisitionState.Failed, bench.Driver.State);
        Assert.InRange(bench.Frames.Count, 62 * 250, 64 * 250);

        bench.Board.RestoreChip(1);
        AssertRecovered(bench.Started().Run(3));
    }

    private static void AssertRecovered(DriverBench bench)
    {
        Assert.Equal(AcquisitionState.Running, bench.Driver.State);
        Assert.NotNull(bench.Frames[^1]);
        Assert.All(bench.Frames.OfType<double[]>(), frame => Assert.Equal(-2200, frame[7] + frame[15], 0.1));
        Assert.InRange(bench.WorstMisplacement(), 0, 2);
        Assert.Equal(bench.Frames.Count(frame => frame == null), bench.Driver.LostFrames);
    }

    private static void Break(DriverBench bench, string fault)
    {
        Action breaker = Enum.Parse<AcquisitionFault>(fault) switch
        {
            AcquisitionFault.FirstChipMissing => () => bench.Board.RemoveChip(0),
            AcquisitionFault.SecondChipMissing => () => bench.Board.RemoveChip(1),
            AcquisitionFault.WrongId => () => bench.Board.SetChipId(1, 0x92),
            AcquisitionFault.DataReadySilent => () => bench.Board.DataReadyStuck = true,
            AcquisitionFault.CorruptFrames => () => bench.Board.CorruptNextFrames(int.MaxValue),
            _ => () => Array.ForEach([.. Enumerable.Range(8, 8)], bench.Board.BreakChannel),
        };
        breaker();
    }
}
