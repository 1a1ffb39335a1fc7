using EdgeEeg.Emulator.Chip;
using static EdgeEeg.Tests.Simulator.Board.Bench;

namespace EdgeEeg.Tests.Simulator.Board;

public class BrokenHardwareTests
{
    private readonly Bench _bench = new(new FormulaSource((_, _) => 100));

    [Fact]
    public void A_missing_chip_reads_as_zeros()
    {
        _bench.Board.RemoveChip(1);

        Assert.Equal([0], _bench.Prepare().Read(1, Id));
        var frame = _bench.Run().NextFrame();
        Assert.Equal([0xC00000, 0], [frame.Status(0), frame.Status(1)]);
    }

    [Fact]
    public void Without_the_first_chip_there_is_no_DRDY_and_no_clock()
    {
        _bench.Prepare().Run().Board.RemoveChip(0);

        Assert.False(_bench.WaitForData());
        Assert.Equal([0], _bench.Command(1, Sdatac).Read(1, Id));
        Assert.Contains("no clock", Assert.Single(_bench.Board.Warnings));
    }

    [Fact]
    public void A_restored_chip_has_forgotten_its_registers()
    {
        _bench.Prepare().Board.RemoveChip(1);
        _bench.Board.RestoreChip(1);

        Assert.Equal([0x3E, 0x96, 0xC0, 0x60], _bench.Command(1, Sdatac).Read(1, Id, 4));
    }

    [Fact]
    public void A_chip_can_be_another_part()
    {
        _bench.Board.SetChipId(0, 0x3C);

        Assert.Equal([0x3C], _bench.WakeFirst().Read(0, Id));
    }

    [Fact]
    public void A_brown_out_wipes_the_signature_and_the_data_without_blaming_the_driver()
    {
        _bench.Prepare().WriteBoth(Gpio, 0xA0).Run().NextFrame();
        _bench.Board.ResetChip(1);

        var frame = _bench.NextFrames(6)[^1];

        Assert.Equal([0xC0000A, 0xC00000], [frame.Status(0), frame.Status(1)]);
        Assert.Equal([100, 0], [Math.Round(frame.Microvolts(0)), frame.Microvolts(8)]);
        Assert.Contains(_bench.Board.Warnings, warning => warning.Contains("reference off"));
    }

    [Fact]
    public void A_brown_out_of_the_first_chip_stops_the_second()
    {
        _bench.Prepare().Run().NextFrame();
        _bench.Board.ResetChip(0);

        Assert.Equal(0, _bench.NextFrame().Status(1));
    }

    [Fact]
    public void The_rules_hold_again_once_the_driver_has_reset_the_chips()
    {
        _bench.Prepare().Board.ResetChip(0);
        _bench.Board.Write(_bench.Profile.ResetPin, false);
        _bench.Wait(5).Board.Write(_bench.Profile.ResetPin, true);

        AssertFault(ChipFault.RegisterAccessInContinuousMode, () => _bench.Wait(10).Read(0, Id));
    }

    [Fact]
    public void Conversions_go_on_behind_a_stuck_DRDY()
    {
        _bench.Prepare().Run().NextFrame();

        _bench.Board.DataReadyStuck = true;
        Assert.False(_bench.WaitForData(40_000));
        _bench.Board.DataReadyStuck = false;

        Assert.Equal(11, _bench.Board.FramesPlayed);
        Assert.Equal(0xC00000, _bench.NextFrame().Status(0));
    }

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    public void Just_so_many_frames_are_corrupted(int chip)
    {
        _bench.Prepare().Run().NextFrame();
        _bench.Board.CorruptNextFrames(2, chip);

        Assert.Equal([false, false, true], _bench.NextFrames(3).Select(frame => frame.Status(chip) >> 20 == 0xC));
    }

    [Fact]
    public void A_broken_channel_misses_even_the_test_signal()
    {
        _bench.Board.BreakChannel(11);

        var frame = _bench.Prepare(0x65).WriteBoth(Config2, 0xD3).Run().NextFrame();

        Assert.Equal([11], Enumerable.Range(0, 16).Where(input => frame.Code(input) == 0));
    }

    [Fact]
    public void An_infinite_impedance_takes_the_electrode_off_until_it_is_finite_again()
    {
        _bench.Prepare().WriteBoth(LoffSensP, 0xFF).WriteBoth(Config4, 0x02).Run();

        _bench.Board.SetImpedance(2, double.PositiveInfinity);
        Assert.Equal(0xC04000, _bench.NextFrame().Status(0));
        _bench.Board.SetImpedance(2, 10_000);
        Assert.Equal(100, _bench.NextFrame().Microvolts(2), tolerance: MicrovoltsPerCode);
    }

    [Fact]
    public void There_are_two_chips_and_16_inputs()
    {
        Assert.Throws<ArgumentOutOfRangeException>("chip", () => _bench.Board.ResetChip(2));
        Assert.Throws<ArgumentOutOfRangeException>("input", () => _bench.Board.BreakChannel(16));
        Assert.Throws<ArgumentOutOfRangeException>("input", () => _bench.Board.SetImpedance(-1, 5000));
        Assert.Throws<ArgumentOutOfRangeException>("ohms", () => _bench.Board.SetImpedance(0, double.NaN));
    }
}
